package exercises

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/diagram"
	"dslab/internal/dice"
)

var seeds = flag.Uint64("seeds", 50, "how many seeds to try for each kind and level")

func generate(t *testing.T, k Kind, level int, seed uint64) *Question {
	t.Helper()
	q, err := k.Generate(level, seed)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

func check(t *testing.T, q *Question, reply string) Verdict {
	t.Helper()
	verdict, err := q.Check(reply)
	if err != nil {
		t.Fatalf("%s cannot read %q: %v", q.ID, reply, err)
	}
	return verdict
}

func TestEveryKindAndLevel(t *testing.T) {
	for _, k := range Kinds() {
		t.Run(k.ID, func(t *testing.T) {
			t.Parallel()
			named := map[string]bool{}
			for n := range *seeds * Levels {
				q := generate(t, k, 1+int(n%Levels), n/Levels)
				if v := check(t, q, q.Solution); !v.Correct || v.Score != 1 || v.Mistake != "" || v.Explanation == "" {
					t.Fatalf("%s judges its solution %+v", q.ID, v)
				}
				if len(q.Hints) != 3 || strings.Contains(q.Prompt+strings.Join(q.Hints, ""), "%!") {
					t.Fatalf("%s has the prompt %q and hints %q", q.ID, q.Prompt, q.Hints)
				}
				if _, err := q.Check("no such thing ???"); err == nil {
					t.Fatalf("%s reads nonsense", q.ID)
				}
				if f, _ := q.Scene.Figure.NotesApart(); f.Rows != nil && diagram.Lay(f, diagram.Space{}).Width() > 78 {
					t.Fatalf("%s is too wide for 80 columns", q.ID)
				}
				checkWrongAnswers(t, q, named)
			}
			for rule, wasNamed := range named {
				if !wasNamed {
					t.Errorf("no question exposes the wrong rule %s", rule)
				}
			}
		})
	}
}

func checkWrongAnswers(t *testing.T, q *Question, named map[string]bool) {
	wrong := q.nearMisses()
	if len(wrong) == 0 {
		t.Fatalf("%s cannot be failed", q.ID)
	}
	for _, given := range wrong {
		if v := check(t, q, writeAnswer(given)); v.Correct || v.Score < 0 || v.Score >= 1 || len(v.Explanation) < 20 || strings.Contains(v.Explanation, "%!") {
			t.Fatalf("%s judges %q: %t, %v, %q", q.ID, given, v.Correct, v.Score, v.Explanation)
		}
	}
	for _, s := range q.slips {
		v := check(t, q, writeAnswer(s.answer))
		if v.Correct {
			continue
		}
		want := s.rule
		if slices.ContainsFunc(q.slips, func(other slip) bool {
			return other.rule != s.rule && slices.Equal(other.answer, s.answer)
		}) {
			want = ""
		}
		if v.Mistake != want {
			t.Fatalf("%s calls %q %q, want %q", q.ID, s.answer, v.Mistake, want)
		}
		named[s.rule] = named[s.rule] || want != ""
	}
}

// Where many answers meet the goal, each must be judged by the goal.
func TestAnyAnswerThatMeetsTheGoalIsRight(t *testing.T) {
	d := dice.New("test", 1)
	for seed := range uint64(30) {
		q := generate(t, cutGoalKind, 1+int(seed%Levels), seed)
		for range 100 {
			c := cut.Initial(q.Run)
			for p := range c {
				c[p] = d.Below(q.Run.Len(p) + 1)
			}
			if want := c.Consistent(q.Run) && c.Contains(q.Events[0]) && !c.Contains(q.Events[1]); check(t, q, c.String()).Correct != want {
				t.Fatalf("%s: %s should be %t", q.ID, c, want)
			}
		}
		q = generate(t, reorderKind, 1+int(seed%Levels), seed)
		for range 30 {
			order := q.Run.Shuffle(d.Below)
			if want := slices.Index(order, q.Events[0]) < slices.Index(order, q.Events[1]); check(t, q, writeAnswer(q.Run.IDs(order))).Correct != want {
				t.Fatalf("%s: %v should be %t", q.ID, order, want)
			}
		}
		q = generate(t, concurrentTripleKind, 1+int(seed%Levels), seed)
		for range 100 {
			e := dice.Shuffled(d, q.Run.Events())[:3]
			want := q.Run.Relate(e[0], e[1]) == run.Concurrent && q.Run.Relate(e[1], e[2]) == run.Concurrent && q.Run.Relate(e[0], e[2]) != run.Concurrent
			if check(t, q, writeAnswer(q.Run.IDs(e))).Correct != want {
				t.Fatalf("%s: %v should be %t", q.ID, e, want)
			}
		}
	}
}

func TestGuessingDoesNotPay(t *testing.T) {
	const seeds = 200
	for level := 1; level <= Levels; level++ {
		answers, byPage, byAlphabet := map[string]int{}, 0, 0
		for seed := range uint64(seeds) {
			answers[generate(t, cutKind, level, seed).Solution]++
			q := generate(t, happensBeforeKind, level, seed)
			answers[q.Solution]++
			a, b := q.Run.Name(q.Events[0]), q.Run.Name(q.Events[1])
			if q.Solution == beforeIf(q.Scene.Figure.Labelled(a) < q.Scene.Figure.Labelled(b)) {
				byPage++
			}
			if q.Solution == beforeIf(a < b) {
				byAlphabet++
			}
			if level > 1 && (q.Events[0].Process == q.Events[1].Process || len(q.Run.Chain(q.Events[0], q.Events[1])) == 2 || len(q.Run.Chain(q.Events[1], q.Events[0])) == 2) {
				t.Errorf("%s lies on one process or one message", q.ID)
			}
		}
		if got, want := fmt.Sprint(answers), "map[after:60 before:60 concurrent:80 no:100 yes:100]"; got != want {
			t.Errorf("level %d: answers %s, want %s", level, got, want)
		}
		if byPage > seeds*65/100 || byAlphabet > seeds/2 {
			t.Errorf("level %d: the page scores %d and the alphabet %d of %d", level, byPage, byAlphabet, seeds)
		}
	}
}

func fingerprint(q *Question) string {
	content := fmt.Sprint(q.Run, q.Events, q.Cut, q.Scene.Facts, q.Solution, regexp.MustCompile(`\b\d+\b`).FindAllString(q.Prompt, -1))
	for _, node := range q.Scene.Figure.Nodes {
		content += node.Label + node.Note
	}
	for _, wire := range q.Scene.Figure.Wires {
		if q.Run == nil {
			content += fmt.Sprint(wire.Label, wire.From, wire.To)
		}
	}
	return q.ID + content
}

func TestPinnedIDsKeepTheirQuestions(t *testing.T) {
	const listedSoFar = 112
	if len(kinds) < listedSoFar {
		t.Error("a kind has been removed, but its ids must keep working")
	}
	for _, k := range kinds {
		hash := sha256.New()
		for n := range 2 * Levels {
			q, err := FromID(fmt.Sprintf("%s.v%d.l%d.s%d", k.ID, k.version, 1+n/2, n*1009))
			if err != nil {
				t.Fatal(err)
			}
			fmt.Fprintln(hash, fingerprint(q))
		}
		if pin := fmt.Sprintf("%.4x", hash.Sum(nil)); k.pin == "" {
			t.Errorf("%s is new; list it with .pinned(%q)", k.ID, pin)
		} else if k.pin != pin {
			t.Errorf("the questions of %s have changed, to %s; if it is released, give it a new version instead", k.ID, pin)
		}
	}
}
