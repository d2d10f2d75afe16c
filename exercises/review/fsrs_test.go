package review

import (
	"math"
	"slices"
	"testing"
)

// The figures are those that the reference implementation, py-fsrs 6, publishes in its tests.
func TestFSRSMatchesPublishedValues(t *testing.T) {
	var m memory
	for i, days := range []float64{0, 0, 1, 3, 8, 21} {
		m = m.after([]grade{again, good}[min(i, 1)], days)
	}
	if math.Abs(m.Stability-53.62691) > 1e-4 || math.Abs(m.Difficulty-6.3574867) > 1e-4 {
		t.Errorf("got %+v", m)
	}

	// Each test comes when it is due. A 0 is a learning step, on the same day.
	want := []float64{0, 2, 11, 46, 163, 498, 0, 0, 2, 4, 7, 12, 21}
	m, intervals := memory{}, []float64{0}
	for i, g := range []grade{good, good, good, good, good, good, again, again, good, good, good, good, good} {
		m = m.after(g, intervals[i])
		intervals = append(intervals, min(1, want[i])*math.Round(m.Stability))
	}
	if !slices.Equal(intervals[1:], want) {
		t.Errorf("the intervals are %v", intervals[1:])
	}
	if recall := m.recall(m.Stability); math.Abs(recall-0.9) > 1e-12 {
		t.Errorf("recall after one interval is %v", recall)
	}
}
