// Package algo is the root of the engine, which has a package for each subject.
//
// A run is a value (package run), and happens-before comes from its graph alone.
// That relation judges the clocks (package clock), the cuts (package cut) and the
// protocols (packages sim and protocol): they never judge themselves.
// Nothing here does I/O, reads the time or rolls its own dice.
package algo

import "embed"

//go:embed run/causality.go run/shuffle.go
//go:embed clock/lamport.go clock/timestamp.go clock/vector.go clock/compare.go
//go:embed cut/cut.go cut/configuration.go
//go:embed order/order.go protocol/*.go
//go:embed clock/direct.go clock/size.go cut/latest.go lattice/lattice.go memory/memory.go temporal/temporal.go
//go:embed physical/*.go
var sources embed.FS

// Source gives the Go text of a file that a lesson shows, such as "clock/vector.go".
func Source(path string) (string, error) {
	data, err := sources.ReadFile(path)
	return string(data), err
}
