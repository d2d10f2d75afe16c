// Package trace rebuilds a run from the vector clocks that a real system logged.
//
// A log says nothing about messages, and may leave events out. But a → b exactly when
// V(a) < V(b), so the clocks are enough. A trace answers every question from them, without
// walking the graph, and so stays quick at any size.
package trace

import (
	"slices"
	"sort"

	"dslab/algo/clock"
	"dslab/algo/cut"
	"dslab/algo/run"
)

// A Trace is one execution of a log. It never changes, and what it gives out is for reading only.
type Trace struct {
	Label string
	Hosts []string // in the order of their first lines

	entries  [][]Entry // for each host, by its own count
	order    []run.Event
	messages int
}

// An Entry is one logged event.
type Entry struct {
	Line   int    // of its clock
	Text   string // what happened
	Record string // all that the log has on it
	Clock  clock.Vector

	// The direct edges to other processes: those that no longer chain implies.
	Senders, Receivers []run.Event
	Column             int // its place in Order

	searched string
}

// Size is the number of processes.
func (t *Trace) Size() int { return len(t.Hosts) }

// Len is the number of logged events of process p.
func (t *Trace) Len(p int) int { return len(t.entries[p]) }

// Messages is the number of direct edges between processes.
func (t *Trace) Messages() int { return t.messages }

// Order gives every event, each after its causes.
func (t *Trace) Order() []run.Event { return t.order }

// Entry gives what is known of e.
func (t *Trace) Entry(e run.Event) *Entry { return &t.entries[e.Process][e.Index] }

// count is e's own entry. It runs ahead of e's place where events were not logged.
func (t *Trace) count(e run.Event) int { return t.Entry(e).Clock[e.Process] }

// knows reports whether a is b, or lies in its past.
func (t *Trace) knows(b, a run.Event) bool { return t.count(a) <= t.Entry(b).Clock[a.Process] }

// first gives the first event of p that passes a test which all later ones pass too, or the place after p's last.
func (t *Trace) first(p int, test func(run.Event) bool) run.Event {
	return run.Event{Process: p, Index: sort.Search(t.Len(p), func(i int) bool { return test(run.Event{Process: p, Index: i}) })}
}

// Relate says how a stands to b.
func (t *Trace) Relate(a, b run.Event) run.Relation {
	return t.Entry(a).Clock.CompareOwn(a.Process, t.Entry(b).Clock, b.Process)
}

// History is the cut that holds e and its past.
func (t *Trace) History(e run.Event) cut.Cut {
	history := make(cut.Cut, t.Size())
	for p := range history {
		history[p] = t.first(p, func(x run.Event) bool { return !t.knows(e, x) }).Index
	}
	return history
}

// Cones counts the events before e and after it. The rest are concurrent with it.
func (t *Trace) Cones(e run.Event) (past, future int) {
	for p, known := range t.History(e) {
		past += known
		future += t.Len(p) - t.first(p, func(x run.Event) bool { return t.knows(x, e) }).Index
	}
	return past - 1, future - 1 // e was counted in both
}

// Chain gives a path from a to b, or nil unless a → b. Each step is a message, or a stretch of one process.
// It follows the news of a backwards: to the first event of each process that had it, and on to who brought it.
func (t *Trace) Chain(a, b run.Event) []run.Event {
	if t.Relate(a, b) != run.Before {
		return nil
	}
	heard := func(e run.Event) bool { return t.knows(e, a) }
	var chain []run.Event
	for e := b; ; {
		first := t.first(e.Process, heard)
		if chain = append(chain, e, first); first == a {
			slices.Reverse(chain)
			return slices.Compact(chain)
		}
		senders := t.Entry(first).Senders
		e = senders[slices.IndexFunc(senders, heard)]
	}
}

// An Edge is a message.
type Edge struct {
	Send, Receive run.Event
}

// Crossing gives the messages with one end on each side of a cut. It is consistent if there are no orphans.
func (t *Trace) Crossing(c cut.Cut) (orphans, inTransit []Edge) {
	for _, receive := range t.order {
		for _, send := range t.Entry(receive).Senders {
			if c.Contains(receive) && !c.Contains(send) {
				orphans = append(orphans, Edge{send, receive})
			} else if c.Contains(send) && !c.Contains(receive) {
				inTransit = append(inTransit, Edge{send, receive})
			}
		}
	}
	return orphans, inTransit
}

// Latest gives the largest consistent cut within c: the events whose whole past is in c.
func (t *Trace) Latest(c cut.Cut) cut.Cut {
	latest := make(cut.Cut, len(c))
	for p := range latest {
		latest[p] = t.first(p, func(e run.Event) bool { return !clock.Vector(t.History(e)).AtMost(clock.Vector(c)) }).Index
	}
	return latest
}
