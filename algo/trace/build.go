package trace

import (
	"cmp"
	"fmt"
	"slices"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/text"
)

// link sorts each host's entries and finds the messages, or says why no system could have logged these clocks.
func (t *Trace) link() error {
	for p, entries := range t.entries {
		slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(a.Clock[p], b.Clock[p]) })
		for i := range entries {
			if err := t.checkStep(run.Event{Process: p, Index: i}); err != nil {
				return err
			}
			t.order = append(t.order, run.Event{Process: p, Index: i})
		}
	}
	// Whatever happens before an event has a smaller sum.
	sums := make([][]int, t.Size())
	for _, e := range t.order {
		sums[e.Process] = append(sums[e.Process], sum(t.Entry(e).Clock))
	}
	bySum := func(a, b run.Event) int {
		return cmp.Or(cmp.Compare(sums[a.Process][a.Index], sums[b.Process][b.Index]), a.Process-b.Process)
	}
	slices.SortFunc(t.order, bySum)
	for _, e := range t.order {
		if err := t.findSenders(e, bySum); err != nil {
			return err
		}
	}
	t.arrange()
	return nil
}

func sum(v clock.Vector) (total int) {
	for _, entry := range v {
		total += entry
	}
	return total
}

// checkStep holds e's clock against the one before it on its host.
func (t *Trace) checkStep(e run.Event) error {
	entry, host := t.Entry(e), text.Quote(t.Hosts[e.Process])
	if t.count(e) == 0 {
		return text.AtLine(entry.Line, fmt.Errorf("the host %s is missing from its own clock; its first event has {%[1]s:1}", host))
	}
	previous, exists := e.Previous()
	if !exists {
		return nil
	}
	before := t.Entry(previous)
	if t.count(previous) == t.count(e) {
		return text.AtLine(entry.Line, fmt.Errorf("%s has its own count %d here and on line %d, but every event ticks; if the file holds several executions, part them with --delimiter",
			host, t.count(e), before.Line))
	}
	if q, found := exceeds(before.Clock, entry.Clock); found {
		return text.AtLine(entry.Line, fmt.Errorf("at %s, the entry for %s falls to %d, from %d on line %d; a clock never forgets",
			host, text.Quote(t.Hosts[q]), entry.Clock[q], before.Clock[q], before.Line))
	}
	return nil
}

// exceeds finds an entry in which v is larger than w.
func exceeds(v, w clock.Vector) (int, bool) {
	for q := range v {
		if v[q] > w[q] {
			return q, true
		}
	}
	return 0, false
}

// findSenders explains each entry that rises at e. The latest news goes first, and may account for the rest.
func (t *Trace) findSenders(e run.Event, bySum func(a, b run.Event) int) error {
	entry, explained := t.Entry(e), make(clock.Vector, t.Size())
	if previous, exists := e.Previous(); exists {
		copy(explained, t.Entry(previous).Clock)
	}
	var news []run.Event
	for q := range explained {
		if q == e.Process || entry.Clock[q] == explained[q] {
			continue
		}
		if latest, logged := t.first(q, func(x run.Event) bool { return !t.knows(e, x) }).Previous(); logged {
			news = append(news, latest)
		}
	}
	slices.SortFunc(news, bySum)
	for _, send := range slices.Backward(news) {
		if t.count(send) <= explained[send.Process] {
			continue
		}
		if err := t.checkEdge(send, e); err != nil {
			return text.AtLine(entry.Line, err)
		}
		sender := t.Entry(send)
		explained, t.messages = explained.Merge(sender.Clock), t.messages+1
		entry.Senders, sender.Receivers = append(entry.Senders, send), append(sender.Receivers, e)
	}
	return nil
}

func (t *Trace) checkEdge(send, receive run.Event) error {
	sender, receiver := t.Entry(send), t.Entry(receive)
	name := func(p int) string { return text.Quote(t.Hosts[p]) }
	if t.knows(send, receive) {
		return fmt.Errorf("a causal cycle: this event of %s knows the one of %s on line %d, which knows this one", name(receive.Process), name(send.Process), sender.Line)
	}
	if q, found := exceeds(sender.Clock, receiver.Clock); found {
		return fmt.Errorf("knowledge is not transitive: this event knows the one of %s on line %d, which has %d for %s, yet it has only %d",
			name(send.Process), sender.Line, sender.Clock[q], name(q), receiver.Clock[q])
	}
	return nil
}

// arrange picks the order of the columns. It heads for the receive of the oldest message in flight, so that few are drawn at once.
func (t *Trace) arrange() {
	done, order := make([]int, t.Size()), make([]run.Event, 0, len(t.order))
	undone := func(e run.Event) bool { return e.Index >= done[e.Process] }
	for _, start := range t.order {
		for awaited := []run.Event{start}; len(awaited) > 0; awaited = awaited[1:] {
			for goals := []run.Event{awaited[0]}; len(goals) > 0; {
				goal := goals[len(goals)-1]
				if !undone(goal) {
					goals = goals[:len(goals)-1]
					continue
				}
				next := run.Event{Process: goal.Process, Index: done[goal.Process]}
				entry := t.Entry(next)
				if i := slices.IndexFunc(entry.Senders, undone); i >= 0 {
					goals = append(goals, entry.Senders[i])
					continue
				}
				entry.Column, order, awaited = len(order), append(order, next), append(awaited, entry.Receivers...)
				done[next.Process]++
			}
		}
	}
	t.order = order
}
