// Package rule is the language of lines 5 to 12 of the algorithm: what a process
// does with the values that it has read. docs/rules.md describes it.
//
// [Parse] scans, parses and compiles a text into a [Rule], which can
//
//   - print itself in canonical form ([Rule.String], [Rule.Lines]),
//   - judge a whole pass ([Rule.Judge]) and say why ([Rule.Explain]),
//   - and judge a pass one read at a time, for searches ([Rule.Digester]).
//
// A *sim.Rule converts to a *Rule and back: (*rule.Rule)(config.ActiveRule()).
package rule
