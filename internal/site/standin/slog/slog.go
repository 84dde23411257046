// Package slog stands in for log/slog in the engine, which only reports a search's panic.
package slog

import "log"

func Error(message string, pairs ...any) { log.Println(message, pairs) }
