package exercises

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dslab/algo/run"
	"dslab/algo/trace"
	"dslab/internal/runtest"
)

func quizOn(t rapid.TB, material Material, count int) []*Question {
	kinds, err := material.Kinds(nil)
	if err != nil {
		t.Fatal(err)
	}
	questions, err := Quiz(kinds, 0, 1, count)
	if err != nil {
		t.Fatal(err)
	}
	for _, q := range questions {
		if err := q.TryOut(); err != nil || q.ID != "" {
			t.Fatalf("%s %s on\n%s\n%v", q.Kind, q.ID, q.Run, err)
		}
	}
	return questions
}

func TestAnyRunOfOnesOwnGivesAQuiz(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		h := runtest.Draw(t, 8)
		r, err := run.Parse(h.Text())
		if err != nil || len(h.Events) < 2 {
			t.Skip()
		}
		material, _ := RunMaterial(r)
		for _, q := range quizOn(t, material, 15) {
			if q.Run != r {
				t.Fatalf("%s is about another run", q.Kind)
			}
		}
	})
}

func TestAQuizOnALogIsBalancedAndSaysWhereItIsFrom(t *testing.T) {
	log, err := trace.Read(runtest.LongLog(2000, 6), trace.Format{})
	if err != nil {
		t.Fatal(err)
	}
	material := LogMaterial(log.Traces...)
	for _, q := range quizOn(t, material, 30) {
		if !strings.Contains(q.Origin, "P1 is node-") || len(q.Run.Messages()) == 0 {
			t.Errorf("%s is from %q:\n%s", q.Kind, q.Origin, q.Run)
		}
	}
	kinds, _ := material.Kinds([]Kind{happensBeforeKind})
	answers := map[string]int{}
	for seed := range uint64(60) {
		answers[generate(t, kinds[0], 2, seed).Solution]++
	}
	if min(answers["before"], answers["after"], answers["concurrent"]) < 12 {
		t.Errorf("the answers are %v", answers)
	}
	if _, err := material.Kinds([]Kind{vectorKind}); err == nil {
		t.Error("it asks for stamps, which a part cannot give")
	}
}
