package trace

import (
	"fmt"
	"slices"

	"dslab/algo/clock"
	"dslab/algo/run"
)

// Of gives the trace that a run's processes would have logged.
func Of(r *run.Run) (*Trace, error) {
	t, stamps := &Trace{Hosts: r.Processes(), entries: make([][]Entry, r.Size())}, clock.Vectors(r, 1)
	for _, e := range r.Events() {
		t.entries[e.Process] = append(t.entries[e.Process], Entry{Text: r.Name(e), Clock: stamps[e]})
	}
	return t, t.link()
}

// Excerpt makes a run of some events, in which any two stand as they do in the whole trace.
// So one of its messages may stand for a chain through events that are left out.
// Its processes are P1, P2 and so on, and origins says which event of the trace each of its events is.
func (t *Trace) Excerpt(events []run.Event, name func(nth int) string) (r *run.Run, origins map[run.Event]run.Event, err error) {
	events = slices.Clone(events)
	slices.SortFunc(events, func(a, b run.Event) int { return slices.Compare([]int{a.Process, a.Index}, []int{b.Process, b.Index}) })
	var processes []run.Process
	origins, places := map[run.Event]run.Event{}, map[run.Event]run.Event{}
	for i, e := range events {
		if i == 0 || events[i-1].Process != e.Process {
			processes = append(processes, run.Process{Name: fmt.Sprintf("P%d", len(processes)+1)})
		}
		p := len(processes) - 1
		place := run.Event{Process: p, Index: len(processes[p].Actions)}
		origins[place], places[e], processes[p].Actions = e, place, append(processes[p].Actions, run.Action{Name: name(i)})
	}
	action := func(e run.Event) *run.Action { return &processes[places[e].Process].Actions[places[e].Index] }
	before := func(a, b run.Event) bool { return t.Relate(a, b) == run.Before }
	slices.SortFunc(events, func(a, b run.Event) int { return t.Entry(a).Column - t.Entry(b).Column })
	messages := 0
	for _, a := range events {
		for _, b := range events {
			if a.Process != b.Process && before(a, b) && !slices.ContainsFunc(events, func(x run.Event) bool { return before(a, x) && before(x, b) }) {
				messages++
				message := fmt.Sprintf("m%d", messages)
				action(a).Sends, action(b).Receives = append(action(a).Sends, message), append(action(b).Receives, message)
			}
		}
	}
	r, err = run.New(processes)
	return r, origins, err
}
