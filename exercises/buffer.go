package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var (
	fifoBufferKind       = bufferKind("fifo-buffer", "fifo", "fifo")
	symmetricPendingKind = bufferKind("symmetric-pending", "symmetric-total", "symmetric-total")
)

func bufferKind(id, algorithm, lesson string) Kind {
	return Kind{
		ID: id, Title: "Say what is held, under " + algorithm, Lesson: lesson, version: 1,
		needs: needs{world: true, at: true},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			stage, target := deliveryScenario(d, algorithm, level)
			stage.arrive(target, d.Between(2, 4))
			return setup{world: stage.World, at: target}, small(stage.World) && len(stage.Held(target)) > 0 && (level == 1 || len(stage.Delivered(target)) > 0)
		},
		build: buildBuffer,
	}
}

func buildBuffer(s setup) (*Question, error) {
	w, p := s.world, s.at
	held, arrived := w.Names(w.Held(p)), w.Names(messagesOf(arrivalsAt(w, p)))
	all := each(keep(w.History(), func(r *sim.Record) bool { return r.Step.Verb == sim.Arrive && r.Step.Process == p }), func(r *sim.Record) string { return describe(w, r.Packet.Packet) })
	if len(all) == 0 {
		return nil, errors.New("something must arrive at the process")
	}
	q := &Question{
		Prompt: fmt.Sprintf("Under %s, %s has received %s. Which messages does it still hold back?", w.Algorithm.ID, w.Processes[p], strings.Join(all, ", ")),
		Scene:  drawWorld(w, p).Scene, Form: Pick{Items: sortedNames(sentNames(w.Messages()))},
	}
	q.rightSet(held, strings.Join(append([]string{text.Capital(variables(w, p)) + "."}, waits(w, p)[:min(1, len(held))]...), " "), drawWorld(w, nobody).Scene, func(item string) (string, Scene) {
		evidence := drawWorld(w, p).light(item).Scene
		switch {
		case slices.Contains(held, item):
			return whenHeld(w, p, item, len(w.Delivered(p))), evidence
		case slices.Contains(w.Names(w.Delivered(p)), item):
			return "It has been delivered by now. In the order of arrival: " + tellArrivals(w, p, slices.Index(w.Names(w.Delivered(p)), item)+1), evidence
		}
		return fmt.Sprintf("It has not reached %s, and only what has arrived can be held.", w.Processes[p]), evidence
	})
	q.slipSet("arrival-is-delivery", "Arriving is not yet being delivered.", nil)
	q.slipSet("no-retry", "After each arrival, the held packets are tried again.", keep(arrived, func(name string) bool { return whenHeld(w, p, name, 0) != "" }))
	q.Hints = []string{
		receivingRule(w.Algorithm),
		"Take the arrivals one by one, and after each deliver all that you can.",
		fmt.Sprintf("By now %s has delivered: %s.", w.Processes[p], writeItems(w.Names(w.Delivered(p)))),
	}
	return q, nil
}
