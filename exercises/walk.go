package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/diagram"
	"dslab/internal/text"
)

// Walk gives the first stage of the walk that the spec describes.
func (spec Spec) Walk() (Stage, error) {
	s, err := spec.setup(needs{run: spec.Kind != "protocol", world: spec.Kind == "protocol"})
	if err != nil {
		return Stage{}, err
	}
	switch spec.Kind {
	case "events":
		return s.eventWalk(func(cut.Cut) bool { return false }), nil
	case "protocol":
		return s.protocolWalk(), nil
	case "direct":
		return s.clockWalk(directClock), nil
	case "lattice":
		s.lattice = true
		return s.eventWalk(func(cut.Cut) bool { return false }), nil
	case "rollback":
		return s.rollbackWalk()
	case "lamport":
		return s.clockWalk(lamportClock), nil
	case "vector":
		return s.clockWalk(vectorClock), nil
	}
	return Stage{}, fmt.Errorf("there is no walk %s; use events, lamport, vector, direct, lattice, rollback or protocol", text.Quote(spec.Kind))
}

// stage shows the run after the events of path. Each process's next event is a move,
// a blocked one too: trying it shows why it has to wait.
func (s setup) stage(path []run.Event, next func(path []run.Event) Stage) (Stage, *sketch) {
	c := s.reached(path)
	k := s.sketch().upTo(c)
	stage := Stage{Over: c.Terminal(s.run)}
	for _, e := range s.nextEvents(c) {
		stage.Moves = append(stage.Moves, Move{
			Name: s.name(e), Event: s.name(e), aliases: []string{s.run.ID(e), s.process(e.Process)},
			Label:   fmt.Sprintf("%s  %s %s", s.process(e.Process), s.name(e), s.run.Describe(e)),
			Blocked: s.blocked(c, e),
			Next:    func() Stage { return next(append(slices.Clip(path), e)) },
		})
	}
	return stage, k
}

func (s setup) reached(path []run.Event) cut.Cut {
	c := cut.Initial(s.run)
	for _, e := range path {
		c = c.After(e)
	}
	return c
}

func (s setup) nextEvents(c cut.Cut) []run.Event {
	return keep(s.run.Events(), func(e run.Event) bool { return e.Index == c[e.Process] })
}

// blocked says why e cannot happen in configuration c, or nothing if it can.
func (s setup) blocked(c cut.Cut, e run.Event) string {
	if c.Contains(e) {
		return s.name(e) + " has happened already."
	}
	if next := (run.Event{Process: e.Process, Index: c[e.Process]}); next != e {
		return fmt.Sprintf("%s is not next on %s: %s has to happen first.", s.name(e), s.process(e.Process), s.name(next))
	}
	if m, waits := s.run.Awaited(e, c); waits {
		return fmt.Sprintf("%s has to wait: it receives %s, and %s has not sent that yet (at %s).", s.name(e), m.Name, s.process(m.Send.Process), s.name(m.Send))
	}
	return ""
}

// eventWalk steps through configurations, until the run ends or over says so.
func (s setup) eventWalk(over func(cut.Cut) bool) Stage {
	var at func(path []run.Event) Stage
	at = func(path []run.Event) Stage {
		c := s.reached(path)
		stage, k := s.stage(path, at)
		if s.cut != nil {
			k.withCut(s.cut).key("═══╣ the goal   (x) has happened")
		}
		stage.Scene, stage.Over = k.Scene, stage.Over || over(c)
		stage.State = []string{
			"Steps taken  " + s.stepsTaken(c),
			"In transit   " + text.And(run.MessageNames(c.InTransit(s.run))),
			"So far       " + writeItems(s.run.Names(path)),
		}
		if s.lattice {
			stage.Scene, stage.State = s.latticeScene(path), s.valuesAt(c)
		}
		if c.Terminal(s.run) {
			stage.Told = "Nothing more can happen. That was one of the orders in which this run can go."
		}
		return stage
	}
	return at(nil)
}

func (s setup) stepsTaken(c cut.Cut) string {
	var parts []string
	for p, count := range c {
		parts = append(parts, fmt.Sprintf("%d\u00a0by\u00a0%s", count, s.process(p)))
	}
	return strings.Join(parts, ", ")
}

// clockWalk steps through the run, and has each stamp predicted before its rule runs.
func (s setup) clockWalk(c logicalClock) Stage {
	stamps := c.stamps(s.run, s.step)
	note := func(e run.Event) string { return c.note(stamps[e]) }
	noteWidth := slices.Max(append(each(s.page, func(e run.Event) int { return len(note(e)) }), 0))
	var at func(path []run.Event) Stage
	at = func(path []run.Event) Stage {
		stage, k := s.stage(path, at)
		k.notes(path, note).Figure.NoteWidth = noteWidth
		stage.Scene = k.Scene
		for i, e := range s.nextEvents(s.reached(path)) {
			stage.Moves[i].Predict = func() *Question { return s.predictStamp(c, path, e, stage.Scene) }
		}
		stage.Rule = c.listing(s.step, nil)
		if len(path) > 0 {
			in := s.tickInput(c, path[len(path)-1], stamps, nil)
			stage.Rule = c.listing(s.step, &in)
		}
		if stage.Over {
			stage.Told = "Every event has its stamp. Any other order would have given the same ones."
		}
		return stage
	}
	return at(nil)
}

// predictStamp asks for the stamp of e, on the diagram as the walk has it.
func (s setup) predictStamp(c logicalClock, path []run.Event, e run.Event, scene Scene) *Question {
	place := slices.Index(s.page, e)
	s.events, s.stamped = []run.Event{e}, true
	q := s.stampQuestion(c, append(slices.Clip(path), e))
	q.Kind = c.kind
	q.Prompt = fmt.Sprintf("On %s, %s %s. What is its %s?", s.process(e.Process), s.name(e), s.run.Describe(e), c.noun)
	q.Scene = scene
	q.Scene.Figure = scene.Figure.Clone()
	q.Scene.Figure.Nodes[place].Mark = diagram.Asked
	judge := q.judge
	q.judge = func(given answer) Verdict {
		verdict := judge(given)
		wires := verdict.Evidence.Figure.Wires
		verdict.Evidence = q.Scene
		verdict.Evidence.Figure.Wires = wires
		return verdict
	}
	return q
}
