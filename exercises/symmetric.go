package exercises

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

const symmetric = "symmetric-total"

func needsSymmetric(w *sim.World) error {
	if w.Algorithm.ID != symmetric {
		return errors.New("the scenario's algorithm must be " + symmetric)
	}
	return nil
}

func timesOf(w *sim.World, p int) clock.Vector {
	ts, _ := text.Numbers(w.View(p).Variables[0].Value)
	return ts
}

func symmetricScenario(d *dice.Dice, level int) (setup, bool) {
	stage, target := deliveryScenario(d, symmetric, level)
	stage.arrive(target, d.Between(1, 1+level))
	return setup{world: stage.World, at: target}, small(stage.World)
}

var symmetricTimesKind = Kind{
	ID: "symmetric-ts", Title: "Work out ts after an arrival", Lesson: symmetric, version: 1,
	needs: needs{world: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, lucky := symmetricScenario(d, level)
		return s, lucky && (level == Levels || slices.Contains(s.world.Last().Lines, "release"))
	},
	build: func(s setup) (*Question, error) { return timesQuestion(s.world) },
}

func timesQuestion(after *sim.World) (*Question, error) {
	before, f, err := lastArrival(after)
	if err = cmp.Or(err, needsSymmetric(after)); err != nil {
		return nil, err
	}
	p, t := f.To, f.Header.Stamp()[0]
	old, ts := timesOf(before, p), timesOf(after, p)
	q := &Question{
		Prompt: fmt.Sprintf("%s. Now %s arrives. What is %s's ts afterwards?", variables(before, p), describe(before, f.Packet), after.Processes[p]),
		Scene:  drawWorld(before, nobody).arriving(f).Scene, Form: Fields{[]Field{vectorField("ts", len(ts))}},
	}
	why := fmt.Sprintf("The entry of the sender, %s, becomes %d.", after.Processes[f.From], t)
	switch lines := after.Last().Lines; {
	case !slices.Contains(lines, "release"):
		why = fmt.Sprintf("It has overtaken an earlier packet of %s, so the FIFO layer holds it, and ts stays.", after.Processes[f.From])
	case len(keep(lines, func(label string) bool { return label == "release" })) > 1+len(keep(lines, func(label string) bool { return label == "raise" })):
		why = fmt.Sprintf("It also frees a later packet of %s from the FIFO layer, and both are handled in turn.", after.Processes[f.From])
	case slices.Contains(lines, "raise"):
		why += fmt.Sprintf(" That is above %s's own %d, so its own entry rises too.", after.Processes[p], old[p])
	default:
		why += " Its own entry stays."
	}
	q.oneRight(ts.String(), func(given string) (string, Scene) {
		return why + either(given == ts.String(), " "+told(after), ""), Scene{}
	})
	if unraised := old.Tick(f.From, t-old[f.From]); ts[p] > old[p] {
		q.slip("own-entry-stays", "You left its own entry behind.", unraised.String())
		q.slip("tick-on-delivery", "The own entry rises to T, and does not tick past it.", ts.Tick(p, 1).String())
	}
	q.Hints = []string{receivingRule(after.Algorithm), "At most two entries change: the sender's and the receiver's own. But FIFO order comes first.", why}
	return q, nil
}

var symmetricWaitsKind = Kind{
	ID: "symmetric-waits", Title: "Say whom a pending message waits for", Lesson: symmetric, version: 1,
	needs: needs{world: true, at: true, message: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		stage := direct(d, symmetric, 3+level/2)
		for range 1 + level {
			p := d.Below(len(stage.Processes))
			stage.arrive(p, d.Below(2))
			stage.send(stage.Sends(p)[0])
		}
		p := d.Below(len(stage.Processes))
		stage.arrive(p, d.Between(1, 3))
		if held := stage.Held(p); len(held) > 0 && small(stage.World) && len(stage.History()) < 9 {
			return setup{world: stage.World, at: p, message: stage.NameOf(held[0])}, true
		}
		return setup{}, false
	},
	build: buildSymmetricWaits,
}

func buildSymmetricWaits(s setup) (*Question, error) {
	w, p := s.world, s.at
	if err := needsSymmetric(w); err != nil {
		return nil, err
	}
	held := keep(w.View(p).Held, func(h sim.Held) bool { return w.Label(h.Packet) == s.message })
	ts := timesOf(w, p)
	if len(held) == 0 || ts[held[0].Packet.From] < held[0].Packet.Header.Stamp()[0] {
		return nil, errors.New("the message must be pending at the process")
	}
	t := held[0].Packet.Header.Stamp()[0]
	q := &Question{
		Prompt: fmt.Sprintf("%s. From which processes must it hear before it can deliver %s?", variables(w, p), s.message),
		Scene:  drawWorld(w, nobody).Scene, Form: Pick{Items: w.Processes},
	}
	q.rightSet(each(held[0].For, func(k int) string { return w.Processes[k] }), fmt.Sprintf("While an entry is below %d, that process could still send a message stamped %[1]d or less. The rule waits that out.", t), q.Scene,
		func(item string) (string, Scene) {
			entry := ts[slices.Index(w.Processes, item)]
			return fmt.Sprintf("Its entry in ts is %d, which %s T\u00a0=\u00a0%d.", entry, either(entry < t, "is still below", "has reached"), t), q.Scene
		})
	q.slipSet("waits-for-all", "It need not hear again from those who have got far enough.", keep(w.Processes, func(name string) bool { return name != w.Processes[p] }))
	q.Hints = []string{
		"A message can go once T ≤ ts[k] for every k. Then nothing with a smaller stamp can still come.",
		fmt.Sprintf("%s has T = %d.", s.message, t),
		fmt.Sprintf("Which entries of %s are below %d?", ts, t),
	}
	return q, nil
}

var symmetricOrderKind = Kind{
	ID: "symmetric-order", Title: "Predict the total order under " + symmetric, Lesson: symmetric, version: 1,
	needs: needs{world: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		stage := direct(d, symmetric, 3)
		for range 3 + level/3 {
			p := d.Below(3)
			stage.arrive(p, d.Below(2))
			stage.send(stage.Sends(p)[0])
		}
		end, err := stage.Apply(sim.Step{Verb: sim.Drain})
		// The diagram does not tell a packet that the FIFO layer holds from one whose T has been taken in.
		overtaken := slices.ContainsFunc(stage.History(), func(r *sim.Record) bool { return r.Step.Verb == sim.Arrive && !slices.Contains(r.Lines, "release") })
		return setup{world: stage.World, stamped: level == 1}, err == nil && !overtaken && small(stage.World) && !slices.IsSorted(end.Names(end.Delivered(0)))
	},
	build: buildSymmetricOrder,
}

func buildSymmetricOrder(s setup) (*Question, error) {
	w := s.world
	end, err := w.Apply(sim.Step{Verb: sim.Drain})
	if err = cmp.Or(err, needsSymmetric(w)); err != nil {
		return nil, err
	}
	order, names := end.Names(end.Delivered(0)), sentNames(w.Messages())
	if len(order) < 2 || len(order) != len(names) {
		return nil, errors.New("at least two messages must be sent, and all be delivered")
	}
	pairs, times := map[string]string{}, map[string]int{}
	for _, r := range keep(w.History(), func(r *sim.Record) bool { return r.Step.Verb == sim.Cast }) {
		times[r.Step.Name] = r.Sent[0].Header.Stamp()[0]
		pairs[r.Step.Name] = fmt.Sprintf("%s\u00a0(%d,\u00a0%s)", r.Step.Name, times[r.Step.Name], w.Processes[r.Step.Process])
	}
	listed := func(names []string) string {
		return strings.Join(each(names, func(name string) string { return pairs[name] }), ", ")
	}
	q := &Question{
		Prompt: "Under " + symmetric + ", once all has arrived, in which order will every process have delivered these?" + either(s.stamped, " Their pairs (T, sender) are "+listed(names)+".", ""),
		Scene:  drawWorld(w, nobody).Scene, Form: Pick{Items: sortedNames(names), Ordered: true, Count: len(names)},
	}
	q.rightSequence(order, func(given answer) (string, Scene) {
		if n := commonStart(given, order); n < len(order) {
			return fmt.Sprintf("You put %s ahead of %s. The smaller T goes first, and on a tie the lower sender.", pairs[given[n]], pairs[order[n]]), drawWorld(w, nobody).light(given[n], order[n]).Scene
		}
		return "By (T, sender): " + listed(order) + ".", q.Scene
	})
	q.slip("left-is-before", "That is the order of sending on the page, which no process can see.", names...)
	q.Hints = []string{
		"Everyone delivers in the order of (T, sender), whatever the order of arrival.",
		"A broadcast's T is one more than the largest T that its sender has sent or taken in before.",
		"The pairs are " + listed(names) + ".",
	}
	return q, nil
}
