// Package editor draws the rule as a text to change, and its report card.
package editor
