package cut

import (
	"fmt"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/text"
)

// Parse reads a cut of r, such as "2,1,3".
func Parse(r *run.Run, source string) (Cut, error) {
	whole := make(Cut, r.Size())
	for p := range whole {
		whole[p] = r.Len(p)
	}
	return ParseWithin(whole, r.Processes(), source)
}

// ParseWithin reads a cut of processes that have so many events in all.
func ParseWithin(whole Cut, processes []string, source string) (Cut, error) {
	example := make(Cut, len(whole))
	for p := range example {
		example[p] = (whole[p] + 1) / 2
	}
	counts, err := text.Numbers(source)
	if err != nil {
		return nil, fmt.Errorf("%w; a cut counts the events of each process, as in %s", err, example)
	}
	if len(counts) != len(whole) {
		return nil, fmt.Errorf("a cut has one count for each of %s, as in %s; this has %d", text.And(processes), example, len(counts))
	}
	for p, count := range counts {
		if count > whole[p] {
			return nil, fmt.Errorf("%s has %s, so its count goes from 0 to %d, not to %d", processes[p], text.Count(whole[p], "event"), whole[p], count)
		}
	}
	return counts, nil
}

// String writes the cut as 2,1,3.
func (c Cut) String() string { return strings.Trim(clock.Vector(c).String(), "[]") }
