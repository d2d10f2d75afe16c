// Package physical synchronises hardware clocks over messages that take an unknown time.
// All its arithmetic is exact. Times may be in any one unit.
package physical

import "dslab/algo/exact"

// A Clock is off by Offset at real time 0, and gains Drift in each unit of real time.
type Clock struct {
	Offset, Drift exact.Number
}

// Read gives what the clock shows at real time t.
func (c Clock) Read(t exact.Number) exact.Number { return t.Plus(c.Offset).Plus(t.Times(c.Drift)) }

// Skew gives how far clock c is ahead of another at real time t.
func (c Clock) Skew(other Clock, t exact.Number) exact.Number { return c.Read(t).Minus(other.Read(t)) }

// ResyncPeriod gives how long two clocks can run before they may differ by skew.
// Each drifts by at most drift, but one may gain while the other loses.
func ResyncPeriod(skew, drift exact.Number) exact.Number { return skew.Over(drift).Half() }
