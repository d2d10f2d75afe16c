package run

// A causal shuffle puts all events in one line, keeping each process's order and each
// send before its receive. The shuffles are exactly the total orders that extend →.
// No process can tell two of them apart: it sees the same events in the same order.

// Awaited gives a message that e receives and that is not sent yet,
// when each process p has taken done[p] steps.
func (r *Run) Awaited(e Event, done []int) (Message, bool) {
	for _, m := range r.Received(e) {
		if m.Send.Index >= done[m.Send.Process] {
			return m, true
		}
	}
	return Message{}, false
}

// Enabled gives the events that can happen next, when each process p has taken done[p] steps.
func (r *Run) Enabled(done []int) []Event {
	var enabled []Event
	for p, steps := range done {
		if steps == r.Len(p) {
			continue
		}
		if _, waits := r.Awaited(Event{p, steps}, done); !waits {
			enabled = append(enabled, Event{p, steps})
		}
	}
	return enabled
}

// Shuffle plays the run to its end. At each step, choose picks one of n enabled events.
func (r *Run) Shuffle(choose func(n int) int) []Event {
	var order []Event
	done := make([]int, r.Size())
	for enabled := r.Enabled(done); len(enabled) > 0; enabled = r.Enabled(done) {
		e := enabled[choose(len(enabled))]
		order = append(order, e)
		done[e.Process]++
	}
	return order
}

// Order gives one shuffle, always the same.
func (r *Run) Order() []Event {
	return r.Shuffle(func(int) int { return 0 })
}

// Misplaced finds the first event in order that stands ahead of one of its causes.
// An order of all events that has none is a shuffle.
func (r *Run) Misplaced(order []Event) (event, cause Event, found bool) {
	happened := map[Event]bool{}
	for _, e := range order {
		for _, cause := range r.Causes(e) {
			if !happened[cause] {
				return e, cause, true
			}
		}
		happened[e] = true
	}
	return Event{}, Event{}, false
}
