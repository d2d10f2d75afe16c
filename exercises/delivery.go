package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
)

// lastArrival gives the world before the scenario's last step, which must be an arrival, and its packet there.
func lastArrival(after *sim.World) (before *sim.World, f *sim.Flight, err error) {
	if after.Last() == nil || after.Last().Step.Verb != sim.Arrive {
		return nil, nil, errors.New("the scenario must end with an arrival")
	}
	before = after.Before()
	f, err = before.Flight(after.Last().Step)
	return before, f, err
}

// receivingRule quotes the lines of the listing that deal with an arrival.
func receivingRule(a sim.Algorithm) string {
	lines := keep(a.Listing, func(l sim.Line) bool { return !strings.HasPrefix(l.Text, "to ") })
	return "The rule: " + strings.ReplaceAll(strings.Join(each(lines, func(l sim.Line) string { return strings.TrimSpace(l.Text) }), "; "), ":;", ":") + "."
}

func sortedNames(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }

// addSenderOnlySlip works the arrivals as if only the order of each sender's own messages mattered.
func addSenderOnlySlip(q *Question, w *sim.World, p int, delivered, arrivals []sim.Message, write func([]string) answer) {
	rule, says := "sender-entry-only", "You checked each sender's own order only. A message also waits for what its sender had delivered."
	if w.Algorithm.Typed {
		rule, says = "always-fifo", "You kept strict FIFO order, but some of these types may overtake."
	} else if !slices.Contains(w.Algorithm.Promises, sim.Causal) {
		return
	}
	ready := func(m sim.Message) bool {
		return !slices.ContainsFunc(w.SentBy(m.From)[:m.Count-1], func(earlier sim.Sent) bool { return earlier.IsFor(p) && !slices.Contains(delivered, earlier.Message) })
	}
	already := len(delivered)
	var held []sim.Message
	for _, m := range keep(arrivals, func(m sim.Message) bool { return m.IsFor(p) }) {
		held = append(held, m)
		for i := slices.IndexFunc(held, ready); i >= 0; i = slices.IndexFunc(held, ready) {
			delivered, held = append(slices.Clip(delivered), held[i]), slices.Delete(held, i, i+1)
		}
	}
	q.slip(rule, says, write(w.Names(delivered[already:]))...)
}

func arrivalsAt(w *sim.World, p int) []sim.Packet {
	records := keep(w.History(), func(r *sim.Record) bool {
		return r.Step.Verb == sim.Arrive && r.Step.Process == p && r.Packet.Control == ""
	})
	return each(records, func(r *sim.Record) sim.Packet { return r.Packet.Packet })
}

func messagesOf(packets []sim.Packet) []sim.Message {
	return each(packets, func(packet sim.Packet) sim.Message { return packet.Message })
}

// tellArrivals tells what process p does at each arrival, up to the one that brings its upTo-th delivery.
func tellArrivals(w *sim.World, p, upTo int) string {
	var parts []string
	for _, r := range w.History() {
		if r.Step.Verb != sim.Arrive || r.Step.Process != p || upTo <= 0 {
			continue
		}
		name := w.Label(r.Packet.Packet)
		switch delivered := w.Names(r.Delivered); {
		case len(delivered) == 1 && delivered[0] == name:
			parts = append(parts, name+" is delivered")
		case len(delivered) > 0 && delivered[0] == name:
			parts = append(parts, fmt.Sprintf("%s is delivered and frees %s", name, strings.Join(delivered[1:], ", then ")))
		case len(delivered) > 0:
			parts = append(parts, fmt.Sprintf("%s frees %s", name, strings.Join(delivered, ", then ")))
		case holds(r.State.Show(w.Processes), r.Packet.Packet):
			parts = append(parts, name+" is held")
		}
		upTo -= len(r.Delivered)
	}
	return strings.Join(parts, "; ") + "."
}

// whenHeld says what a message was waiting for at p, just after the given number of deliveries there.
func whenHeld(w *sim.World, p int, message string, deliveries int) string {
	why := ""
	for _, then := range w.Replay() {
		for i, h := range then.View(p).Held {
			if w.Label(h.Packet) == message && (why == "" || len(then.Delivered(p)) <= deliveries) {
				why = waits(then, p)[i]
			}
		}
	}
	return why
}
