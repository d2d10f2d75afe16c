package exercises

import (
	"errors"
	"fmt"
	"slices"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/dice"
)

var directClock = logicalClock{
	kind: "direct", noun: "direct-dependency stamp", direct: true,
	stamps: clock.Direct,
	rule:   folding(maximum),
	wrong: append(slices.Clip(wrongForBothClocks[:2]), wrongTick{
		"merge-whole-vector", folding(func(v clock.Vector, m receipt) clock.Vector { return v.Merge(m.whole) }),
		func(c logicalClock, in tickInput) string {
			return fmt.Sprintf("you merged all of %s, as a vector clock would.", c.write(in.received[0].whole))
		},
	}),
}

var directKind = stampKind("direct", "Work out direct-dependency stamps", directClock, false)

func directly(a, b string) string { return a + "\u00a0→d\u00a0" + b }

var directTestKind = Kind{
	ID: "direct-test", Title: "Decide direct dependency from two stamps", Lesson: "direct-dependency", version: 1,
	needs: needs{run: true, events: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, want := randomRun(d, shape{processes: 3 + level/3, messages: 3 + level, internal: 2}), evenly(d)
		return s.withPair(d, func(a, b run.Event) bool {
			return a.Process != b.Process && b.Index > 0 && (hops(s.run, a, b) == 1) == want
		})
	},
	build: buildDirectTest,
}

func buildDirectTest(s setup) (*Question, error) {
	stamps, p := clock.Direct(s.run, 1), s.events[0].Process
	v, w := stamps[s.events[0]], stamps[s.events[1]]
	q := &Question{
		Prompt: fmt.Sprintf("x is an event of P%d with D(x) = %s, and y one of P%d with D(y) = %s. Does %s hold?", p+1, v, s.events[1].Process+1, w, directly("x", "y")),
		Form:   yesOrNo("a path with at most one message leads from x to y", "none does"),
	}
	precedes := clock.DirectlyPrecedes(v, p, w)
	why := fmt.Sprintf("Only P%d's entry counts: x is its event %d, and y has heard directly of %d.", p+1, v[p], w[p])
	q.oneRight(yesIf(precedes), func(string) (string, Scene) { return why, Scene{} })
	if precedes && !v.AtMost(w) {
		q.slip("compare-whole-vectors", "The vectors are not ordered, but →d is not transitive, so they need not be.", "no")
	}
	q.Hints = []string{"Do not compare the whole vectors.", fmt.Sprintf("Look at the entry of x's process, P%d.", p+1), fmt.Sprintf("Is %d ≤ %d?", v[p], w[p])}
	return q, nil
}

var indirectPairKind = Kind{
	ID: "indirect-pair", Title: "Find an order that direct dependency misses", Lesson: "direct-dependency", version: 1,
	needs:    needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) { return randomRun(d, usualShape(d, level)), true },
	build:    buildIndirectPair,
}

func buildIndirectPair(s setup) (*Question, error) {
	found, lucky := s.withPair(dice.New("indirect", 0), func(a, b run.Event) bool { return hops(s.run, a, b) > 1 })
	if !lucky {
		return nil, errors.New("no chain of this run needs two messages")
	}
	stamps := clock.Direct(s.run, 1)
	q := s.about(fmt.Sprintf("Pick two events, x and then y, so that %s but not %s.", arrow("x", "y"), directly("x", "y")), s.eventsInOrder(2))
	q.Solution = writeItems(s.run.Names(found.events))
	q.judge = func(given answer) Verdict {
		x, y := s.eventsOf(given)[0], s.eventsOf(given)[1]
		if !s.run.HappensBefore(x, y) {
			why, k := s.noChain(x, y)
			return Verdict{Explanation: why, Evidence: k.Scene}
		}
		why, k := s.relationEvidence(x, y)
		if clock.DirectlyPrecedes(stamps[x], x.Process, stamps[y]) {
			return Verdict{Score: 0.25, Explanation: why + " That takes at most one message, so it is direct too.", Evidence: k.Scene}
		}
		missed := fmt.Sprintf(" No chain does with fewer than %d messages, so D(%s) = %s knows nothing of %s.", hops(s.run, x, y), given[1], stamps[y], given[0])
		return Verdict{Correct: true, Explanation: why + missed, Evidence: k.Scene}
	}
	q.Hints = []string{"You need a chain that cannot do with fewer than two messages.", "Look for a process that receives and later sends to a third.", fmt.Sprintf("Try %s as x.", s.name(found.events[0]))}
	return q, nil
}
