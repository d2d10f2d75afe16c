package exercises

import (
	"slices"
	"strings"
	"testing"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/algo/temporal"
	"dslab/internal/dice"
	"dslab/internal/runtest"
	"dslab/internal/text"
)

func TestStablePropertiesStayTrueAndHoldAtTheEnd(t *testing.T) {
	for seed := range uint64(90) {
		s, lucky := randomApplication(dice.New("test", seed), 1+int(seed%Levels))
		if !lucky {
			continue
		}
		property, _ := findStable(s.topic)
		for _, c := range keep(s.allCuts(), func(c cut.Cut) bool { return c.Consistent(s.run) && property.Holds(s.run, c) }) {
			if !property.Seems(s.run, c) || slices.ContainsFunc(s.run.Enabled(c), func(e run.Event) bool { return !property.Holds(s.run, c.After(e)) }) {
				t.Errorf("%s is not stable at %s of\n%s", s.topic, c, s.run)
			}
		}
		if property.Holds(s.run, s.reached(nil)) || !property.Holds(s.run, s.reached(s.page)) {
			t.Errorf("%s should be false at first and true at the end of\n%s", s.topic, s.run)
		}
	}
}

func TestPatternsAreClassifiedAsTheTextbooksDo(t *testing.T) {
	for _, p := range patterns {
		safety := slices.Contains([]string{"precedes", "at-most-once", "alternates", "deadline"}, p.name)
		liveness := slices.Contains([]string{"eventually", "responds", "recurs"}, p.name)
		if p.Safety() != safety || p.Liveness() != liveness || (p.shortestBadPrefix(themes[0]) == "") != liveness {
			t.Errorf("%s: safety %t, liveness %t", p.name, p.Safety(), p.Liveness())
		}
	}
	late := []temporal.Step{temporal.Trigger, temporal.Other, temporal.Response, temporal.Trigger, temporal.Trigger, temporal.Other, temporal.Response}
	if length, _ := patterns[3].BadPrefix(late); length != 6 {
		t.Errorf("the deadline is missed at step %d, want 6", length)
	}
}

func TestEveryValidOrderOfAProofIsRight(t *testing.T) {
	q := generate(t, vectorProofKind, 1, 1)
	letters, right := strings.Fields(q.Solution), 0
	runtest.Permutations(len(letters), func(order []int) {
		if check(t, q, writeAnswer(each(order, func(i int) string { return letters[i] }))).Correct {
			right++
		}
	})
	// The two directions take two and three steps, and can interleave freely.
	if right != 10 {
		t.Errorf("%d orders are right, want 10", right)
	}
}

func TestALargeLatticeIsDrawnAroundTheCut(t *testing.T) {
	events := strings.Repeat("local, ", 30)
	r, err := run.Parse("A: " + events + "\nB: " + events + "\nC: " + events + "\nD: " + events)
	if err != nil {
		t.Fatal(err)
	}
	s := own(r)
	lines := s.latticeScene(s.page[:60]).Aside
	picture := strings.Join(lines, "\n")
	if len(lines) > 9 || slices.Max(each(lines, text.Width)) > 45 || strings.Count(picture, "@") != 1 || strings.Count(picture, "…") != 2 {
		t.Errorf("got\n%s", picture)
	}
}

func TestTheLatticeHasEachConsistentCutOnce(t *testing.T) {
	r, err := run.Parse("P1: a, s1, r2\nP2: s2, r1")
	if err != nil {
		t.Fatal(err)
	}
	const want = `P2
 2       ○──○
         │  │
 1 ○──○──○──○
   │  │  │
 0 ●──@──○
   0  1  2  3 P1`
	if got := strings.Join(own(r).latticeScene(r.Events()[:1]).Aside, "\n"); got != want {
		t.Errorf("got\n%s", got)
	}
}

// Worked out from what a send and a receive do to each sum.
func TestInvariantsAreJudgedByInduction(t *testing.T) {
	want := strings.Fields("yes step step yes step yes step yes step start start start start")
	for claim := range tokenClaims {
		for k := 1; k <= 9; k++ {
			if q, err := buildInvariant(setup{numbers: []int{k, claim}}); err != nil || q.Solution != want[claim] {
				t.Fatalf("%s with %d tokens: %+v, %v", tokenClaims[claim], k, q, err)
			}
		}
	}
}
