package run

import "slices"

// Happens-before (Lamport, 1978) is the least transitive relation in which each event
// comes before the next one of its process, and each send before its receive.
// So a → b exactly when the run's graph has a path from a to b.

// A Relation says how one event stands to another.
type Relation string

// The four ways in which a can stand to b.
const (
	Before     Relation = "before"     // a → b
	After      Relation = "after"      // b → a
	Concurrent Relation = "concurrent" // a ∥ b
	Same       Relation = "same"
)

// Relate says how a stands to b.
func (r *Run) Relate(a, b Event) Relation {
	switch {
	case a == b:
		return Same
	case r.HappensBefore(a, b):
		return Before
	case r.HappensBefore(b, a):
		return After
	}
	return Concurrent
}

// HappensBefore reports whether a → b. No event happens before itself.
func (r *Run) HappensBefore(a, b Event) bool {
	return a != b && a.Index < r.History(b)[a.Process]
}

// History counts, for each process, its events that are e or lead to e.
// A count is enough: with an event, all earlier ones of its process lead to e too.
func (r *Run) History(e Event) []int {
	counts := make([]int, r.Size())
	for todo := []Event{e}; len(todo) > 0; todo = todo[1:] {
		p, last := todo[0].Process, todo[0].Index
		for ; counts[p] <= last; counts[p]++ {
			for _, m := range r.Received(Event{p, counts[p]}) {
				todo = append(todo, m.Send)
			}
		}
	}
	return counts
}

// Related gives every event x that stands to e in the given way:
// Before gives the past of e, and After its future.
func (r *Run) Related(relation Relation, e Event) []Event {
	return slices.DeleteFunc(r.Events(), func(x Event) bool { return r.Relate(x, e) != relation })
}

// Causes gives the events one step before e: its predecessor, and the sends that it receives.
func (r *Run) Causes(e Event) []Event {
	var causes []Event
	if previous, exists := e.Previous(); exists {
		causes = append(causes, previous)
	}
	for _, m := range r.Received(e) {
		causes = append(causes, m.Send)
	}
	return causes
}

// Chain gives a shortest path from a to b, both included, or nil unless a → b.
// It searches backwards from b, breadth first.
func (r *Run) Chain(a, b Event) []Event {
	next := map[Event]Event{}
	for todo := []Event{b}; len(todo) > 0; todo = todo[1:] {
		for _, cause := range r.Causes(todo[0]) {
			if _, seen := next[cause]; !seen {
				next[cause] = todo[0]
				todo = append(todo, cause)
			}
		}
	}
	if _, reached := next[a]; !reached {
		return nil
	}
	chain := []Event{a}
	for e := a; e != b; e = next[e] {
		chain = append(chain, next[e])
	}
	return chain
}

// Link gives the message that goes from a straight to b, if there is one.
func (r *Run) Link(a, b Event) (Message, bool) {
	for _, m := range r.Received(b) {
		if m.Send == a {
			return m, true
		}
	}
	return Message{}, false
}

// ConcurrentPairs counts the pairs of events in which neither happens before the other.
func (r *Run) ConcurrentPairs() int {
	events := r.Events()
	pairs := len(events) * (len(events) - 1) / 2
	for _, e := range events {
		for _, count := range r.History(e) {
			pairs -= count
		}
		pairs++ // e is in its own history, but makes no pair with itself
	}
	return pairs
}
