package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/dice"
)

var (
	channelOrdersKind   = ordersKind("channel-orders", "Say whether a run is FIFO and causal", "bss", "unordered", [][]sim.Property{nil, {sim.Causal}, {sim.FIFO, sim.Causal}})
	broadcastOrdersKind = ordersKind("broadcast-orders", "Say which orders a broadcast run has", "broadcast-orders", "basic-broadcast",
		[][]sim.Property{nil, {sim.Total}, {sim.Causal, sim.Total}, {sim.FIFO, sim.Causal, sim.Total}, {sim.FIFO, sim.Causal}})
)

// ordersKind deals evenly among the given sets of broken orders.
func ordersKind(id, title, lesson, algorithm string, cases [][]sim.Property) Kind {
	return Kind{
		ID: id, Title: title, Lesson: lesson, version: 1,
		needs: needs{world: true},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			want := cases[d.Deal(slices.Repeat([]int{2}, len(cases))...)]
			stage, messages := direct(d, algorithm, 3), 2+min(level, 2)
			if stage.Algorithm.Family == sim.Broadcast {
				messages = 2 + level/2
				if slices.Contains(want, sim.FIFO) && !slices.Contains(want, sim.Total) {
					stage, messages = direct(d, "sequencer", 3), 2 // with basic broadcast, a sender is always FIFO itself
				}
			}
			for range messages {
				p := d.Below(3)
				stage.arrive(p, d.Below(3))
				stage.send(dice.Pick(d, stage.Sends(p)))
			}
			for len(stage.InFlight()) > 0 {
				stage.arrive(d.Below(3), 1)
			}
			broken := each(stage.Violations(sim.FIFO, sim.Causal, sim.Total), func(v sim.Violation) sim.Property { return v.Property })
			busy := slices.ContainsFunc([]int{0, 1, 2}, func(p int) bool { return len(stage.Delivered(p)) > 1 })
			return setup{world: stage.World}, busy && small(stage.World) && slices.Equal(broken, want)
		},
		build: buildOrders,
	}
}

func buildOrders(s setup) (*Question, error) {
	w, checks := s.world, orderChecks
	if w.Algorithm.Family != sim.Broadcast {
		checks = checks[:2]
	}
	names := each(checks, func(c orderCheck) string { return string(c.property) })
	kept := keep(names, func(name string) bool { return w.Violations(sim.Property(name)) == nil })
	q := &Question{Prompt: "Which orders do the deliveries of this run satisfy? Mark all that hold.", Scene: drawWorld(w, nobody).Scene, Form: Pick{Items: names}}
	explain := func(name string) (string, Scene) {
		if broken := w.Violations(sim.Property(name)); broken != nil {
			return whyBroken(w, broken[0]), showBroken(w, broken[0])
		}
		return checks[slices.Index(names, name)].holds, q.Scene
	}
	why, evidence := "Nothing is delivered out of turn, by any of these orders.", q.Scene
	if i := slices.IndexFunc(names, func(name string) bool { return !slices.Contains(kept, name) }); i >= 0 {
		why, evidence = explain(names[i])
		why = fmt.Sprintf("Not %s: %s", names[i], why)
	}
	q.rightSet(kept, why, evidence, explain)
	if slices.Contains(kept, "fifo") {
		q.slipSet("fifo-is-causal", "FIFO order is only about messages of one sender. Causal order asks for more.", append(slices.Clip(kept), "causal"))
	}
	if slices.Contains(kept, "total") {
		q.slipSet("total-is-strongest", "Total order does not imply the others: all may agree on a wrong order.", names)
	}
	q.Hints = []string{
		"FIFO: one sender's messages keep their order. Causal: so does a message sent after another was sent or delivered." + either(len(checks) > 2, " Total: all deliver in one order.", ""),
		"Take each pair of messages that one process delivers. Did the send of one lead to the send of the other?",
		"The deliveries are " + deliveriesInWords(w) + ".",
	}
	return q, nil
}

func deliveriesInWords(w *sim.World) string {
	var parts []string
	for p, name := range w.Processes {
		parts = append(parts, name+": "+writeItems(w.Names(w.Delivered(p))))
	}
	return strings.Join(parts, "; ")
}
