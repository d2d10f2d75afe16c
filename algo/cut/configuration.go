package cut

import (
	"slices"

	"dslab/algo/run"
)

// A cut also names a configuration: each process is in its state after that many
// events, and the channels hold the messages in transit. A transition lets one
// enabled event happen. The configurations that can be reached are the consistent cuts.

// Initial is the configuration in which nothing has happened.
func Initial(r *run.Run) Cut { return make(Cut, r.Size()) }

// After gives the configuration once e, the next event of its process, has happened.
func (c Cut) After(e run.Event) Cut {
	next := slices.Clone(c)
	next[e.Process]++
	return next
}

// Terminal reports whether no event is enabled.
func (c Cut) Terminal(r *run.Run) bool { return len(r.Enabled(c)) == 0 }

// Initiators gives the processes that start by themselves: their first event
// receives nothing. A run with exactly one is centralised.
func Initiators(r *run.Run) []int {
	var initiators []int
	for _, e := range r.Enabled(Initial(r)) {
		initiators = append(initiators, e.Process)
	}
	return initiators
}

// Synchronously plays the run with each send joined to its receive in one transition.
// It gives the configuration in which that stops, and whether the run is over there.
// Each event must handle at most one message, and each message have one receive.
func Synchronously(r *run.Run) (end Cut, finished bool) {
	c := Initial(r)
	for moved := true; moved; {
		moved = false
		for _, e := range r.Enabled(c) {
			sent := r.Sent(e)
			if len(sent) == 0 {
				c, moved = c.After(e), true
			} else if receive := sent[0].Receives[0]; c[receive.Process] == receive.Index {
				c, moved = c.After(e).After(receive), true // both sides are ready
			}
		}
	}
	return c, c.Terminal(r)
}
