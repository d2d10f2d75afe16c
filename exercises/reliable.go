package exercises

import (
	"errors"
	"fmt"
	"slices"

	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var whoDeliversKind = Kind{
	ID: "who-delivers", Title: "Predict who delivers after a crash", Lesson: "reliable-broadcast", version: 1,
	needs: needs{world: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		stage := direct(d, either(d.Deal(3, 7) == 0, "basic-broadcast", "reliable-broadcast"), min(2+level, 4))
		sender := d.Below(len(stage.Processes))
		stage.send(stage.Sends(sender)[0])
		stage.take(sim.Step{Verb: sim.Crash, Process: sender})
		for i := range d.Between(level, 2+level) {
			if steps := stage.Enabled(); len(steps) > 0 {
				stage.take(dice.Pick(d, steps))
			}
			if last := stage.Last(); level == Levels && i < 2 && len(last.Delivered) > 0 && d.Below(2) == 0 {
				stage.take(sim.Step{Verb: sim.Crash, Process: last.Step.Process})
			}
		}
		lost := slices.ContainsFunc(stage.History(), func(r *sim.Record) bool { return r.Step.Verb == sim.Lose })
		return setup{world: stage.World}, lost && small(stage.World)
	},
	build: buildWhoDelivers,
}

func buildWhoDelivers(s setup) (*Question, error) {
	w, end := s.world, s.world
	if len(w.Messages()) != 1 || w.Algorithm.Family != sim.Broadcast {
		return nil, errors.New("the scenario must broadcast one message")
	}
	for len(end.InFlight()) > 0 {
		f, verb := end.InFlight()[0], sim.Arrive
		if end.Crashed(f.From) {
			verb = sim.Lose
		}
		var err error
		if end, err = end.Apply(end.StepFor(verb, f)); err != nil {
			return nil, err
		}
	}
	name := w.Messages()[0].Name
	correct := keep(w.Processes, func(p string) bool { return !w.Crashed(slices.Index(w.Processes, p)) })
	delivering := func(w *sim.World) []string {
		return keep(correct, func(p string) bool { return len(w.Delivered(slices.Index(w.Processes, p))) > 0 })
	}
	q := &Question{
		Prompt: fmt.Sprintf("This is %s. From now on, all packets of crashed processes are lost, and all others arrive. Which correct processes have delivered %s in the end?", w.Algorithm.ID, name),
		Scene:  drawWorld(w, nobody).Scene, Form: Pick{Items: correct},
	}
	why := "Nobody passes a message on, so only those who have it already will ever have it."
	if relays := slices.Contains(w.Algorithm.Promises, sim.Agreement); relays && delivering(w) == nil {
		why = "No correct process has it, and all that is on its way comes from crashed ones. So none delivers it, which is agreement too."
	} else if relays {
		why = fmt.Sprintf("%s is correct and relayed it before delivering, so its copies reach every other correct process.", delivering(w)[0])
	}
	q.rightSet(delivering(end), why, q.Scene, func(string) (string, Scene) { return why, q.Scene })
	q.slipSet("no-relay", "You counted only those who have it so far.", delivering(w))
	q.slipSet("always-delivered", "Nothing promises that a crashed sender's message gets through.", correct)
	q.Hints = []string{receivingRule(w.Algorithm), "Which packets in flight come from a process that has not crashed?", "The correct processes that have it so far: " + text.And(delivering(w)) + "."}
	return q, nil
}
