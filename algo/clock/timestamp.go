package clock

import (
	"cmp"
	"slices"

	"dslab/algo/run"
)

// TotalOrder sorts all events by (Lamport stamp, process).
//
// No two events tie, since the stamps of one process all differ. The order extends →,
// since a → b gives a the smaller stamp. Between concurrent events it is arbitrary,
// but every process works out the same one.
func TotalOrder(r *run.Run) []run.Event {
	stamps := Lamport(r, 1)
	events := r.Events()
	slices.SortFunc(events, func(a, b run.Event) int {
		return cmp.Or(
			cmp.Compare(stamps[a], stamps[b]),
			cmp.Compare(a.Process, b.Process),
		)
	})
	return events
}
