// Package e2e has no code of its own. Its tests play the whole product in
// Chromium, and its benchmarks load it over loopback.
package e2e
