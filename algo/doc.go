// Package algo is the root of the engine, which has a package for each subject.
//
// A run is a value (package run), and happens-before comes from its graph alone.
// That relation judges the clocks (package clock), the cuts (package cut) and the
// protocols (packages sim and protocol): they never judge themselves.
// Nothing here does I/O, reads the time or rolls its own dice.
package algo

import (
	"embed"
	"io/fs"
)

//go:embed run/causality.go run/shuffle.go
//go:embed clock/*.go cut/*.go lattice/*.go memory/*.go order/*.go physical/*.go protocol/*.go stable/*.go temporal/*.go
var sources embed.FS

// HasSource reports whether Source has a file.
func HasSource(path string) bool {
	info, err := fs.Stat(sources, path)
	return err == nil && !info.IsDir()
}

// Source gives the Go text of a file that a lesson shows, such as "clock/vector.go".
func Source(path string) (string, error) {
	data, err := sources.ReadFile(path)
	return string(data), err
}
