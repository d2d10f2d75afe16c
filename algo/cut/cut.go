// Package cut slices a run into a past and a future.
package cut

import (
	"slices"

	"dslab/algo/clock"
	"dslab/algo/run"
)

// A Cut says how many events of each process have happened.
type Cut []int

// Contains reports whether e is inside the cut.
func (c Cut) Contains(e run.Event) bool { return e.Index < c[e.Process] }

// Consistent reports whether the cut is closed under →. It keeps each process's
// order by its shape, so only a message can break it.
func (c Cut) Consistent(r *run.Run) bool { return len(c.Orphans(r)) == 0 }

// Orphans gives the messages that are received inside the cut but sent outside it.
func (c Cut) Orphans(r *run.Run) []run.Message {
	var orphans []run.Message
	for _, m := range r.Messages() {
		if !c.Contains(m.Send) && slices.ContainsFunc(m.Receives, c.Contains) {
			orphans = append(orphans, m)
		}
	}
	return orphans
}

// InTransit gives the messages that are sent inside the cut, and have
// a receive outside it or none at all. They do the cut no harm.
func (c Cut) InTransit(r *run.Run) []run.Message {
	outside := func(e run.Event) bool { return !c.Contains(e) }
	var inTransit []run.Message
	for _, m := range r.Messages() {
		if c.Contains(m.Send) && (len(m.Receives) == 0 || slices.ContainsFunc(m.Receives, outside)) {
			inTransit = append(inTransit, m)
		}
	}
	return inTransit
}

// Frontier gives the vector stamp of each process's last event inside the cut.
func (c Cut) Frontier(r *run.Run) []clock.Vector {
	stamps := clock.Vectors(r, 1)
	frontier := make([]clock.Vector, len(c))
	for p, count := range c {
		frontier[p] = make(clock.Vector, len(c))
		copy(frontier[p], stamps[run.Event{Process: p, Index: count - 1}])
	}
	return frontier
}

// KnowsTooMuch is the test by vector clocks. A cut is inconsistent exactly when one
// process of its frontier has heard of more of another's events than that one has taken.
func KnowsTooMuch(frontier []clock.Vector) (knower, subject int, found bool) {
	for j := range frontier {
		for i := range frontier {
			if frontier[j][i] > frontier[i][i] {
				return j, i, true
			}
		}
	}
	return 0, 0, false
}
