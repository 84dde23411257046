// Package pages has whole pages and their dialogs.
package pages
