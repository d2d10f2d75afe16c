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

// flushChannel draws messages of random types on one channel.
func flushChannel(d *dice.Dice, level int) *sim.World {
	stage := direct(d, "flush", 2)
	for range 3 + level {
		stage.send(stage.Sends(0)[dice.Pick(d, []sim.FlushType{sim.OF, sim.OF, sim.OF, sim.FF, sim.BF, sim.TF})])
	}
	return stage.World
}

// channelOf gives the messages of a scenario that uses one flush channel, and a line that lists them.
func channelOf(w *sim.World) ([]sim.Sent, Scene, error) {
	sent := w.Messages()
	if !w.Algorithm.Typed || len(sent) < 2 || slices.ContainsFunc(sent, func(s sim.Sent) bool { return s.From != sent[0].From || s.To != sent[0].To }) {
		return nil, Scene{}, errors.New("the scenario must send at least two messages, all on one flush channel")
	}
	return sent, Scene{Facts: text.Table([][]string{
		append([]string{"sent, in order"}, sentNames(sent)...),
		append([]string{"type"}, each(sent, func(s sim.Sent) string { return s.Type.String() })...),
	})}, nil
}

// precedes is the transitive closure of what the types forbid.
func precedes(sent []sim.Sent, a, b sim.Sent) bool {
	return a.Flushes(b.Message) || slices.ContainsFunc(sent, func(via sim.Sent) bool { return a.Flushes(via.Message) && precedes(sent, via, b) })
}

func whyFlushes(a, b sim.Sent) string {
	if b.Type.OvertakesNothing() {
		return fmt.Sprintf("%s is %s, which overtakes nothing", b.Name, b.Type)
	}
	return fmt.Sprintf("%s is %s, which nothing overtakes", a.Name, a.Type)
}

const flushIdea = "FF and TF overtake nothing. Nothing overtakes BF and TF. All other pairs are free."

var flushAllowedKind = Kind{
	ID: "flush-allowed", Title: "Judge a delivery order on a flush channel", Lesson: "flush", version: 1,
	needs: needs{world: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		stage := &director{d, flushChannel(d, level)}
		order := stage.Messages()
		for range 2 {
			i := d.Below(len(order) - 1)
			order[i], order[i+1] = order[i+1], order[i]
		}
		for _, m := range order {
			stage.take(sim.Step{Verb: sim.Arrive, Process: 1, Peer: sim.Anyone, Name: m.Name})
		}
		allowed := slices.Equal(stage.Names(stage.Delivered(1)), sentNames(order))
		return setup{world: stage.World}, !slices.Equal(order, stage.Messages()) && allowed == evenly(d)
	},
	build: buildFlushAllowed,
}

// buildFlushAllowed asks about the order in which the scenario's messages arrive.
func buildFlushAllowed(s setup) (*Question, error) {
	sent, scene, err := channelOf(s.world)
	if err != nil {
		return nil, err
	}
	order := each(arrivalsAt(s.world, sent[0].To), func(packet sim.Packet) sim.Sent { return sent[packet.Message.Count-1] })
	if len(order) != len(sent) {
		return nil, errors.New("every message must arrive")
	}
	var swaps, faults []string
	for i, early := range order {
		for _, late := range keep(order[i+1:], func(m sim.Sent) bool { return m.Count < early.Count }) {
			swaps = append(swaps, fmt.Sprintf("%s (%s) overtakes %s (%s)", early.Name, early.Type, late.Name, late.Type))
			if late.Flushes(early.Message) {
				faults = append(faults, fmt.Sprintf("%s would overtake %s, but %s.", early.Name, late.Name, whyFlushes(late, early)))
			}
		}
	}
	q := &Question{Prompt: fmt.Sprintf("May a flush channel deliver these in the order %s?", strings.Join(sentNames(order), ", ")), Scene: scene, Form: yesOrNo("the types allow it", "they do not")}
	why := append(faults, fmt.Sprintf("Only this happens, and the types allow it: %s.", text.And(swaps)))[0]
	q.oneRight(yesIf(faults == nil), func(string) (string, Scene) { return why, scene })
	q.slip("always-fifo", "That is not the order of sending, but a flush channel need not be FIFO.", "no")
	q.Hints = []string{flushIdea, "Find each pair that has changed places, and look at its two types.", "Here " + text.And(swaps) + "."}
	return q, nil
}

var flushPredecessorsKind = Kind{
	ID: "flush-predecessors", Title: "List a message's immediate predecessors", Lesson: "flush", version: 1,
	needs: needs{world: true, message: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		w := flushChannel(d, level)
		sent := w.Messages()
		last := sent[len(sent)-1]
		return setup{world: w, message: last.Name}, len(keep(sent, func(m sim.Sent) bool { return precedes(sent, m, last) })) >= level
	},
	build: buildFlushPredecessors,
}

func buildFlushPredecessors(s setup) (*Question, error) {
	sent, scene, err := channelOf(s.world)
	if err != nil {
		return nil, err
	}
	m := sent[slices.Index(sentNames(sent), s.message)]
	if m.Count == 1 {
		return nil, errors.New("the message must not be the first")
	}
	before := keep(sent, func(a sim.Sent) bool { return precedes(sent, a, m) })
	between := func(a sim.Sent) []sim.Sent {
		return keep(before, func(via sim.Sent) bool { return precedes(sent, a, via) })
	}
	immediate := keep(before, func(a sim.Sent) bool { return between(a) == nil })
	q := &Question{
		Prompt: fmt.Sprintf("Which messages are immediate predecessors of %s? They must be delivered before it, with no message that must come between.", m.Name),
		Scene:  scene, Form: Pick{Items: sentNames(sent[:m.Count-1])},
	}
	all := fmt.Sprintf("%s must be delivered after: %s.", m.Name, text.And(sentNames(before)))
	q.rightSet(sentNames(immediate), all+" Of those, the immediate ones are the last: no other has to follow them.", scene, func(item string) (string, Scene) {
		switch a := sent[slices.Index(sentNames(sent), item)]; {
		case !slices.Contains(before, a):
			return fmt.Sprintf("%s (%s) may overtake %s (%s).", m.Name, m.Type, a.Name, a.Type), scene
		case between(a) != nil:
			return fmt.Sprintf("It does precede %s, but %s must come between.", m.Name, between(a)[0].Name), scene
		default:
			return whyFlushes(a, m) + ", and nothing must come between the two.", scene
		}
	})
	q.slipSet("all-predecessors", "Those are all its predecessors, not just the immediate ones.", sentNames(before))
	q.slipSet("always-fifo", "You took the message sent just before it, as on a FIFO channel.", []string{sent[m.Count-2].Name})
	q.Hints = []string{flushIdea, "First find all that must be delivered before it. Then drop each that must precede another of those.", all}
	return q, nil
}
