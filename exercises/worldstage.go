package exercises

import (
	"fmt"
	"slices"

	"dslab/algo/explore"
	"dslab/algo/scenario"
	"dslab/algo/sim"
	"dslab/internal/text"
)

// worldStage shows a world, and offers the given steps as its moves.
func worldStage(w *sim.World, steps []sim.Step, next func(*sim.World) Stage) Stage {
	stage := Stage{World: w, Scene: drawWorld(w, nobody).Scene, State: stateTable(w), Rule: ruleOf(w), Told: told(w), Over: len(steps) == 0}
	for p := range w.Processes {
		if !w.Crashed(p) {
			stage.Waits = slices.Compact(append(stage.Waits, waits(w, p)...))
		}
	}
	if s, found := latestSnapshot(w); found {
		stage.Total = snapshotSum(w, s)
	}
	for _, step := range steps {
		stage.Moves = append(stage.Moves, worldMove(w, step, next))
	}
	stage.parse = func(typed string) (Move, error) {
		after, err := oneStep(w, typed)
		if err != nil {
			return Move{}, err
		}
		name := w.Write(after.Last().Step)
		if i := slices.IndexFunc(stage.Moves, func(m Move) bool { return m.Name == name }); i >= 0 {
			return stage.Moves[i], nil
		}
		return Move{}, fmt.Errorf("%s is not on offer here", text.Quote(name))
	}
	return stage
}

func oneStep(w *sim.World, typed string) (*sim.World, error) {
	steps, err := scenario.ParseSteps(w.System, typed)
	if err != nil {
		return nil, err
	}
	if len(steps) != 1 || steps[0].Verb == sim.Drain {
		return nil, fmt.Errorf("give one step at a time")
	}
	return w.Apply(steps[0])
}

func worldMove(w *sim.World, step sim.Step, next func(*sim.World) Stage) Move {
	move := Move{Name: w.Write(step), Label: w.Write(step)}
	if step.Verb == sim.Arrive || step.Verb == sim.Lose {
		if f, err := w.Flight(step); err == nil && step.Name == "" {
			move.Label += ": " + w.Describe(f.Packet)
		} else if err == nil && f.Header != nil && len(f.Header.Show(w.Processes)) < 10 {
			move.Label += " " + f.Header.Show(w.Processes)
		}
	}
	move.Next = func() Stage {
		after, err := w.Apply(step)
		if err != nil { // a limit of the simulator
			stage := next(w)
			stage.Told = text.Capital(err.Error()) + "."
			return stage
		}
		return next(after)
	}
	return move
}

// offered gives what a plan allows next: the network's steps, each process's next scripted one, and crashes.
func offered(w *sim.World, plan explore.Plan) []sim.Step {
	var own, crashes []sim.Step
	acted, crashed := make([]int, len(w.Processes)), 0
	for _, r := range w.History() {
		if r.Step.IsPlanned() {
			acted[r.Step.Process]++
		} else if r.Step.Verb == sim.Crash {
			crashed++
		}
	}
	for p := range w.Processes {
		if w.Crashed(p) {
			continue
		}
		if plan.Script != nil && acted[p] < len(plan.Script[p]) {
			own = append(own, plan.Script[p][acted[p]])
		}
		if step, can := canStart(w, p); can && slices.Contains(plan.Starters, p) {
			own = append(own, step)
		}
		if crashed < plan.Crashes {
			crashes = append(crashes, sim.Step{Verb: sim.Crash, Process: p})
		}
	}
	return slices.Concat(w.Enabled(), own, crashes)
}

// canStart gives the step by which p sets off a snapshot or a barrier, if it has not done so yet.
func canStart(w *sim.World, p int) (sim.Step, bool) {
	step, has := w.Starting(p)
	started := slices.ContainsFunc(w.History(), func(r *sim.Record) bool { return r.Step == step })
	return step, has && !started && !w.HasRecorded(p, step.Name)
}

// protocolWalk plays a scenario on to its end, with a prediction before each step that has something to predict.
func (s setup) protocolWalk() Stage {
	var at func(w *sim.World) Stage
	at = func(w *sim.World) Stage {
		steps := keep(offered(w, s.plan), func(step sim.Step) bool { return step.Verb != sim.Lose })
		stage := worldStage(w, steps, at)
		for i, step := range steps {
			if q := prediction(w, step); q != nil {
				stage.Moves[i].Predict = func() *Question { return q }
			}
		}
		if stage.Over && w.Algorithm.Family == sim.Barriers {
			stage.Total = fmt.Sprintf("That took %s. The longest chain of them has %d, so the time is %[2]d.", text.Count(w.Packets(), "packet"), w.Time())
		} else if stage.Over {
			stage.Status = status(w, worthTelling(w))
		}
		return stage
	}
	return at(s.world)
}

// worthTelling leaves out the promises that all algorithms make, unless one is broken or they are a broadcast's subject.
func worthTelling(w *sim.World) []sim.Property {
	return keep(w.Algorithm.Promises, func(p sim.Property) bool {
		return w.Algorithm.Family == sim.Broadcast || !slices.Contains(basicPromises, p) || w.Violations(p) != nil
	})
}

// prediction gives what to ask before a step, or nil.
func prediction(w *sim.World, step sim.Step) *Question {
	after, err := w.Apply(step)
	if err != nil {
		return nil
	}
	var q *Question
	switch keepsState := len(w.View(step.Process).Variables) > 0; {
	case w.Algorithm.Family == sim.Snapshots:
		q = recordQuestion(w, after)
	case step.Verb == sim.Arrive && w.Algorithm.ID == "symmetric-total":
		q, _ = timesQuestion(after)
	case step.Verb == sim.Arrive && (keepsState || slices.Contains(w.Algorithm.Promises, sim.Agreement)):
		q, _ = holdQuestion(after)
	case step.IsPlanned():
		if q, _ = packetStampQuestion(after, step.Name); q != nil {
			// The send has not happened yet.
			q.Scene = drawWorld(w, nobody).Scene
		}
	}
	if q != nil {
		q.Kind = "protocol-step"
	}
	return q
}
