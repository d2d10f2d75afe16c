package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// A goal is what the student's order of events has to reach.
type goal struct {
	prompt   string
	decided  func(cut.Cut) bool                       // further steps cannot help
	outcome  func(path []run.Event) (bool, string)    // whether a legal path meets the goal, and why
	solution []run.Event                              // nil if no path does
	whyNot   func() (reason string, evidence *sketch) // for when none does
}

func (s setup) scheduleQuestion(g goal) *Question {
	start := s.eventWalk(g.decided)
	q := s.about(g.prompt, Schedule{Start: start, steps: s.eventsInOrder(0).read})
	q.Scene, q.Solution = start.Scene, Impossible
	if g.solution != nil {
		q.Solution = strings.Join(s.run.Names(g.solution), "; ")
	}
	q.judge = func(given answer) Verdict {
		switch claimsImpossible := slices.Equal(given, answer{Impossible}); {
		case claimsImpossible && g.solution == nil:
			why, evidence := g.whyNot()
			return Verdict{Correct: true, Explanation: why, Evidence: evidence.Scene}
		case claimsImpossible:
			return Verdict{Explanation: fmt.Sprintf("It can be done, in %s. Try starting with %s.", text.Count(len(g.solution), "step"), s.name(g.solution[0]))}
		}
		path := s.eventsOf(given)
		for i, e := range path {
			c := s.reached(path[:i])
			if why := s.blocked(c, e); why != "" {
				return Verdict{Explanation: why, Evidence: s.sketch().upTo(c).flag(e).Scene}
			}
		}
		met, why := g.outcome(path)
		if s.lattice {
			return Verdict{Correct: met, Explanation: why, Evidence: s.latticeScene(path)}
		}
		return Verdict{Correct: met, Explanation: why, Evidence: s.sketch().upTo(s.reached(path)).Scene}
	}
	return q
}

var steerKind = Kind{
	ID: "steer", Title: "Steer a run to a configuration", Lesson: "events", version: 1,
	needs: needs{run: true, cut: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		return randomRun(d, usualShape(d, level)).withCut(d, level == 1 || d.Deal(7, 3) == 0)
	},
	build: buildSteer,
}

func buildSteer(s setup) (*Question, error) {
	if slices.Max(s.cut) == 0 {
		return nil, errors.New("the cut must hold an event")
	}
	g := goal{
		prompt: fmt.Sprintf("Reach the configuration in which the steps taken are exactly: %s. Or say that it is impossible.", s.stepsTaken(s.cut)),
		decided: func(c cut.Cut) bool {
			return slices.Equal(c, s.cut) || slices.ContainsFunc(s.page, func(e run.Event) bool { return c.Contains(e) && !s.cut.Contains(e) })
		},
		outcome: func(path []run.Event) (bool, string) {
			for p, count := range s.reached(path) {
				if count > s.cut[p] {
					return false, fmt.Sprintf("%s has taken %s, and the goal gives it %d. No transition leads back.", s.process(p), text.Count(count, "step"), s.cut[p])
				}
			}
			if left := keep(s.page, func(e run.Event) bool { return s.cut.Contains(e) && !slices.Contains(path, e) }); len(left) > 0 {
				return false, fmt.Sprintf("You stopped short: the goal also needs %s.", s.list(left))
			}
			return true, "You reached it, one transition at a time. In transit now: " + text.And(run.MessageNames(s.cut.InTransit(s.run))) + "."
		},
		whyNot: s.unreachable,
	}
	if s.cut.Consistent(s.run) {
		g.solution = keep(s.page, s.cut.Contains)
	}
	q := s.scheduleQuestion(g)
	q.Hints = []string{
		"Take only events left of the ╣ marks. A receive has to wait for its send.",
		"Check each receive inside the goal: is its send inside the goal too?",
		s.crossings(),
	}
	return q, nil
}

var reorderKind = Kind{
	ID: "reorder", Title: "Schedule one event ahead of another", Lesson: "concurrency", version: 1,
	needs: needs{run: true, events: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, want := randomRun(d, usualShape(d, level)), []run.Relation{run.Concurrent, run.After}[d.Deal(7, 3)]
		return s.withPair(d, func(a, b run.Event) bool {
			return s.leftOf(b, a) && s.run.Relate(a, b) == want && apart(s.run, a, b) && len(s.run.Related(run.Before, a)) >= level
		})
	},
	build: buildReorder,
}

func buildReorder(s setup) (*Question, error) {
	first, second := s.events[0], s.events[1]
	a, b := s.name(first), s.name(second)
	g := goal{
		prompt:  fmt.Sprintf("Schedule the run so that %s happens while %s has not. Or say that it is impossible.", a, b),
		decided: func(c cut.Cut) bool { return c.Contains(first) || c.Contains(second) },
		outcome: func(path []run.Event) (bool, string) {
			switch i := slices.IndexFunc(path, func(e run.Event) bool { return e == first || e == second }); {
			case i < 0:
				return false, fmt.Sprintf("You stopped short: %s has not happened yet.", a)
			case path[i] == second:
				return false, fmt.Sprintf("In your order %s comes first. Before %s, take only what %[2]s has to wait for.", b, a)
			}
			return true, fmt.Sprintf("%s went first. It could, because %s is not in its past.", a, b)
		},
		whyNot: func() (string, *sketch) {
			why, evidence := s.relationEvidence(second, first)
			return why + " Every schedule keeps that order.", evidence
		},
	}
	past := s.run.Related(run.Before, first)
	if !slices.Contains(past, second) {
		g.solution = append(s.inPageOrder(past), first)
	}
	q := s.scheduleQuestion(g)
	q.Hints = []string{
		"An event has to wait for its own past, and for nothing else.",
		fmt.Sprintf("Go backwards from %s along its process and its messages. Do you meet %s?", a, b),
		fmt.Sprintf("The past of %s is: %s.", a, s.list(past)),
	}
	return q, nil
}
