package trace

import (
	"strings"

	"dslab/algo/run"
)

// Search gives the events whose records hold some words, in any case, from left to right.
// Clocks are not searched, since each names most hosts.
func (t *Trace) Search(words string) []run.Event {
	words = strings.ToLower(words)
	var found []run.Event
	for _, e := range t.order {
		if strings.Contains(t.Entry(e).searched, words) {
			found = append(found, e)
		}
	}
	return found
}

// Near gives the event of process p that is drawn nearest to a column.
func (t *Trace) Near(p, column int) run.Event {
	after := t.first(p, func(e run.Event) bool { return t.Entry(e).Column >= column })
	before, exists := after.Previous()
	if after.Index == t.Len(p) || exists && column-t.Entry(before).Column < t.Entry(after).Column-column {
		return before
	}
	return after
}
