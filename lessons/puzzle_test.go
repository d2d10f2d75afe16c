package lessons

import (
	"slices"
	"strings"
	"testing"
	"time"

	"dslab/exercises"
)

func puzzles(t testing.TB) map[string]*exercises.Question {
	course, err := BuiltIn()
	if err != nil {
		t.Fatal(err)
	}
	questions := map[string]*exercises.Question{}
	for _, puzzle := range course.Puzzles() {
		activity, err := puzzle.Activity()
		if err != nil {
			t.Fatal(err)
		}
		questions[puzzle.ID] = activity.Question
	}
	return questions
}

// The lessons' prose leads up to these answers, so the search must bear them out.
func TestPuzzlesHaveTheAnswersThatTheirLessonsTeach(t *testing.T) {
	impossible := []string{"fifo/break", "broadcast-orders/causal-not-fifo", "sequencer/split", "reliable-broadcast/break-reliable", "chandy-lamport/fifo"}
	repairs := map[string]string{"flush/repair": "all of 1", "ses/repair": "theirs[own] ≤ V", "causal-broadcast/repair": "+ 1, and w[k] ≤ vt[k]"}
	all := puzzles(t)
	if len(all) < 12 {
		t.Errorf("there are only %d puzzles", len(all))
	}
	for id, q := range all {
		if (q.Solution == exercises.Impossible) != slices.Contains(impossible, id) || !q.Worked().Correct {
			t.Errorf("%s has the solution %q", id, q.Solution)
		}
		if choice, isRepair := q.Form.(exercises.Choice); isRepair {
			for _, option := range choice.Options {
				if verdict, _ := q.Check(option.Word); verdict.Correct != strings.Contains(option.Meaning, repairs[id]) {
					t.Errorf("%s: %q is judged %t", id, option.Meaning, verdict.Correct)
				}
			}
		}
	}
}

func TestAnyScheduleThatMeetsTheGoalWins(t *testing.T) {
	q := puzzles(t)["broadcast/disagree"]
	for reply, want := range map[string]string{
		"P1 arrive m2; p3 arrive m1\nP4 arrive #1 from P2; drain": "par is 4",
		"drain":                         "P4 has delivered m1, then m2",
		"P3 arrive m1; P3 arrive m1":    "Step 2",
		"P1 crash":                      "does not offer it",
		"P3 broadcast m9; P3 arrive m1": "does not offer it",
		"impossible":                    "It can be done",
	} {
		if verdict, err := q.Check(reply); err != nil || verdict.Correct != (want == "par is 4") || !strings.Contains(verdict.Explanation, want) {
			t.Errorf("%q: %v, %q", reply, err, verdict.Explanation)
		}
	}
}

// A search from the start is the largest that a puzzle's hints can need.
func BenchmarkSlowestHint(b *testing.B) {
	var slowest func() []string
	var longest time.Duration
	for _, q := range puzzles(b) {
		if schedule, isSchedule := q.Form.(exercises.Schedule); isSchedule {
			start := time.Now()
			if schedule.Start.Advice(); time.Since(start) > longest {
				slowest, longest = schedule.Start.Advice, time.Since(start)
			}
		}
	}
	for b.Loop() {
		slowest()
	}
}
