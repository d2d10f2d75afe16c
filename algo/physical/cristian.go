package physical

import (
	"errors"
	"fmt"
	"slices"

	"dslab/algo/exact"
)

// A Sample is a server's time, and how long it took to ask for it.
type Sample struct {
	RoundTrip, Server exact.Number
}

// An Estimate is a value that is off by at most Error, either way.
type Estimate struct {
	Value, Error exact.Number
}

// Best gives the place of the sample with the least round trip. That one leaves the least doubt.
func Best(samples []Sample) int {
	least := slices.MinFunc(samples, func(a, b Sample) int { return a.RoundTrip.Compare(b.RoundTrip) })
	return slices.IndexFunc(samples, func(s Sample) bool { return s.RoundTrip.Equals(least.RoundTrip) })
}

// Cristian estimates the server's time as its reply arrives (Cristian, 1989). The reply took
// at least fastest, and at most the round trip less fastest. The guess is the middle of that.
func Cristian(samples []Sample, fastest exact.Number) (Estimate, error) {
	if len(samples) == 0 {
		return Estimate{}, errors.New("there is no sample")
	}
	best := samples[Best(samples)]
	half := best.RoundTrip.Half()
	switch {
	case half.Sign() < 0:
		return Estimate{}, fmt.Errorf("the round trip %s is negative: a reply cannot come before its request", best.RoundTrip)
	case fastest.Sign() < 0:
		return Estimate{}, fmt.Errorf("the minimum %s is negative: no message arrives before it is sent", fastest)
	case fastest.Compare(half) > 0:
		return Estimate{}, fmt.Errorf("the minimum %s is above half the round trip %s; it is the least time for one way", fastest, best.RoundTrip)
	}
	return Estimate{Value: best.Server.Plus(half), Error: half.Minus(fastest)}, nil
}

// LongestRoundTrip gives the round trip up to which the error stays within a target.
func LongestRoundTrip(target, fastest exact.Number) exact.Number {
	return target.Plus(fastest).Times(exact.Int(2))
}
