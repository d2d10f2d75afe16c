package physical

import (
	"errors"
	"slices"

	"dslab/algo/exact"
)

// A Discard is a rule for outliers. It says which clocks to leave out of the average; the first is the master's.
type Discard func(clocks []exact.Number) (dropped []int)

// None leaves no clock out.
func None([]exact.Number) []int { return nil }

// Extremes leaves out one least clock and one greatest.
func Extremes(clocks []exact.Number) []int {
	places := make([]int, len(clocks))
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(a, b int) int { return clocks[a].Compare(clocks[b]) })
	return slices.Compact([]int{places[0], places[len(places)-1]})
}

// Beyond leaves out each clock that differs from the master's by more than a threshold.
func Beyond(threshold exact.Number) Discard {
	return func(clocks []exact.Number) (dropped []int) {
		for i, clock := range clocks {
			if clock.Minus(clocks[0]).Abs().Compare(threshold) > 0 {
				dropped = append(dropped, i)
			}
		}
		return dropped
	}
}

// A Consensus is what the master works out.
type Consensus struct {
	Average     exact.Number
	Dropped     []int
	Adjustments []exact.Number // what each clock has to add
}

// Berkeley brings clocks to their average (Gusella and Zatti, 1989). The master sends each
// an adjustment and not a time, since an adjustment is no worse for arriving late.
func Berkeley(clocks []exact.Number, discard Discard) (Consensus, error) {
	if len(clocks) == 0 {
		return Consensus{}, errors.New("there is no clock")
	}
	c := Consensus{Dropped: discard(clocks)}
	var kept []exact.Number
	for i, clock := range clocks { // the master's own counts like any other
		if !slices.Contains(c.Dropped, i) {
			kept = append(kept, clock)
		}
	}
	if len(kept) == 0 {
		return Consensus{}, errors.New("nobody is left after discarding; give more clocks, or discard none")
	}
	c.Average = exact.Mean(kept)
	for _, clock := range clocks { // an outlier is corrected too
		c.Adjustments = append(c.Adjustments, c.Average.Minus(clock))
	}
	return c, nil
}
