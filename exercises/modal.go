package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/lattice"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// randomCondition draws a small run with a variable on each process, and a condition that is false at both ends.
func randomCondition(d *dice.Dice, level int) (setup, bool) {
	s := randomRun(d, shape{processes: 2, messages: 1 + level/2, internal: 2 + level%2})
	for p := range 2 {
		values := []int{p}
		for range s.run.Len(p) {
			values = append(values, d.Between(0, 2+level))
		}
		s.values = append(s.values, values)
	}
	s.condition, _ = parseCondition(dice.Pick(d, []string{"x = y", "x > y", fmt.Sprint("x + y = ", d.Between(2, 5)), fmt.Sprintf("x = %d and y = %d", d.Below(4), d.Below(4))}))
	return s, s.run.Len(1) <= 3 && !s.holdsAt(s.reached(nil)) && !s.holdsAt(s.reached(s.page))
}

func (s setup) allCuts() (cuts []cut.Cut) {
	cuts = []cut.Cut{nil}
	for p := range s.run.Size() {
		cuts = slices.Concat(each(cuts, func(c cut.Cut) []cut.Cut {
			return each(between(0, s.run.Len(p)), func(count int) cut.Cut { return append(slices.Clip(c), count) })
		})...)
	}
	return cuts
}

// modalSetup readies a setup for a walk on the lattice, and gives the words that explain its numbers.
func (s setup) modalSetup() (setup, string, error) {
	if err := s.checkValues(); err != nil {
		return s, "", err
	}
	if s.lattice = true; s.holdsAt(s.reached(nil)) {
		return s, "", errors.New("the condition must be false at the start")
	}
	owners := each(between(0, s.run.Size()-1), func(p int) string { return fmt.Sprintf("%s's %c", s.process(p), variableNames[p]) })
	return s, fmt.Sprintf("Beside the events are %s, from %s.", text.And(owners), s.assignment(s.reached(nil))), nil
}

// firstTrue gives the first cut on a path at which the condition holds.
func (s setup) firstTrue(path []run.Event) (cut.Cut, bool) {
	for steps := range len(path) + 1 {
		if c := s.reached(path[:steps]); s.holdsAt(c) {
			return c, true
		}
	}
	return nil, false
}

func cutsInWords(cuts []cut.Cut) string {
	return text.And(each(cuts, func(c cut.Cut) string { return "(" + c.String() + ")" }))
}

var possiblyKind = Kind{
	ID: "possibly", Title: "Decide whether a condition possibly held", Lesson: "global-properties", version: 1,
	needs: needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, lucky := randomCondition(d, level)
		path, possibly := lattice.Possibly(s.run, s.holdsAt)
		return s, lucky && possibly == (d.Deal(6, 4) == 0) && len(path) != 1 && slices.ContainsFunc(s.allCuts(), s.holdsAt)
	},
	build: buildPossibly,
}

func buildPossibly(s setup) (*Question, error) {
	s, numbers, err := s.modalSetup()
	if err != nil {
		return nil, err
	}
	solution, _ := lattice.Possibly(s.run, s.holdsAt)
	candidates := keep(s.allCuts(), s.holdsAt)
	q := s.scheduleQuestion(goal{
		prompt: fmt.Sprintf("%s Show possibly(%s): walk to a cut where it holds. Or say that it is impossible.", numbers, s.condition), decided: s.holdsAt, solution: solution,
		outcome: func(path []run.Event) (bool, string) {
			if c, met := s.firstTrue(path); met {
				return true, fmt.Sprintf("The cut %s is a witness: it is consistent, and has %s.", c, s.assignment(c))
			}
			return false, fmt.Sprintf("The condition is false at each cut of your path, which ends with %s.", s.assignment(s.reached(path)))
		},
		whyNot: func() (string, *sketch) {
			return fmt.Sprintf("It holds at no consistent cut. The cuts with such values are all inconsistent: %s.", cutsInWords(candidates)), s.markedLattice(s.holdsAt, "○ consistent cut")
		},
	})
	q.Hints = []string{"Possibly means: at some consistent cut.", "First find the cuts with the right values. Then see whether any of them is in the lattice.", "The values fit at " + cutsInWords(candidates) + "."}
	return q, nil
}

var definitelyKind = Kind{
	ID: "definitely", Title: "Decide whether a condition definitely held", Lesson: "global-properties", version: 1,
	needs: needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, lucky := randomCondition(d, level)
		_, possibly := lattice.Possibly(s.run, s.holdsAt)
		_, definitely := lattice.Definitely(s.run, s.holdsAt)
		return s, lucky && possibly && definitely == evenly(d)
	},
	build: buildDefinitely,
}

func buildDefinitely(s setup) (*Question, error) {
	s, numbers, err := s.modalSetup()
	if err != nil {
		return nil, err
	}
	solution, _ := lattice.Definitely(s.run, s.holdsAt)
	barrier := lattice.Barrier(s.run, s.holdsAt)
	q := s.scheduleQuestion(goal{
		prompt: fmt.Sprintf("%s Refute definitely(%s): walk to the end with it false all the way. Or say that it is impossible.", numbers, s.condition), decided: s.holdsAt, solution: solution,
		outcome: func(path []run.Event) (bool, string) {
			if c, met := s.firstTrue(path); met {
				return false, fmt.Sprintf("Your path meets it at the cut %s, with %s.", c, s.assignment(c))
			}
			return len(path) == len(s.page), either(len(path) == len(s.page), "Your path is a witness: the run may have gone that way, and then it never held.", "You stopped short: the path has to reach the full cut.")
		},
		whyNot: func() (string, *sketch) {
			return "So it definitely held: every path runs into " + strings.Replace(cutsInWords(barrier), " and ", " or ", 1) + ".", s.markedLattice(s.holdsAt, "◆ it holds  ○ it does not")
		},
	})
	q.Hints = []string{"Definitely means: on every path, at some cut. One path that avoids it is enough to refute that.", "Mark the cuts at which it holds. Do they wall off the top of the lattice?", "Keep clear of " + cutsInWords(barrier) + "."}
	return q, nil
}
