package exercises

import (
	"strings"
	"testing"

	"dslab/algo/run"
	"dslab/internal/runtest"
)

func written(t *testing.T, kind string, settings ...string) *Question {
	t.Helper()
	r, err := run.Parse(runtest.Reference)
	if err != nil {
		t.Fatal(err)
	}
	spec := Spec{Kind: kind, Run: r, Settings: map[string]string{}}
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, ": ")
		spec.Settings[key] = value
	}
	q, err := spec.Question()
	if err != nil {
		t.Fatal(err)
	}
	return q
}

// The answers here are worked out on paper from the reference run.
func TestVerdicts(t *testing.T) {
	const page = "page: a s1 c r1 d s2 e r2 s3 r3 b"
	vector, lamport := written(t, "vector", "events: r1 r2 r3", page), written(t, "lamport", "events: r1 r2 b", page)
	relation := written(t, "happens-before", "events: a s3", page)
	for _, c := range []struct {
		q       *Question
		reply   string
		score   float64
		mistake string
		says    string
	}{
		{vector, "[2,0,1] (2, 2, 3) <3 3 3>", 1, "", "max([2,0,0], [2,3,3]) is [2,3,3]"},
		{vector, "2 0 1 2 2 3 3 3 3", 1, "", ""},
		{vector, "[[2,0,1],\r\n[2,2,3],[3,3,3]] # done", 1, "", ""},
		{vector, "2 0 0; 2 1 2; 2 2 2", 0, "no-tick-on-receive", "At r1 you took the maximum, [2,0,0], but did not tick"},
		{vector, "2 0 1; 2 1 3; 3 2 3", 2.0 / 3, "no-tick-on-receive", "carries over to r3"},
		{vector, "2 0 0; 2 1 2; 3 2 2", 1.0 / 3, "no-tick-on-receive", "At r1"},
		{vector, "0 0 1; 0 2 0; 3 0 0", 0, "no-maximum", "ignored m1's [2,0,0]"},
		{vector, "3 0 0; 3 1 3; 3 3 3", 1.0 / 3, "tick-sender-entry", "the sender, p1"},
		{vector, "2 0 1; 2 2 3; 5 3 3", 2.0 / 3, "add-clocks", "added m3's [2,3,3] to [2,0,0]"},
		{vector, "2 0 1; 2 2 4; 3 3 4", 2.0 / 3, "sender-latest-clock", "p3's latest clock, [2,0,4]"},
		{vector, "2 0 1; 0 2 3; 3 3 0", 1.0 / 3, "merge-sender-entry-only", "m2's [2,0,3]"},
		{vector, "2 0 1; 2 2 3; 9 9 9", 2.0 / 3, "", "p1's clock is [2,0,0] and m3 carries [2,3,3]"},
		{lamport, "3, 6, 9", 1, "", ""},
		{lamport, "13 16 19", 2.0 / 3, "", "carries over to r2 and b"},
		{lamport, "2 4 6", 0, "no-tick-on-receive", ""},
		{relation, "→", 1, "", "a → s1 on p1, s1 → r1 by m1, r1 → s2 on p3, s2 → r2 by m2, r2 → s3 on p2"},
		{relation, " A -> S3 ", 1, "", ""},
		{relation, "BEFORE", 1, "", ""},
		{relation, "∥", 0, "one-message-only", "it takes 2"},
		{relation, "after", 0, "", "the other way round"},
		{written(t, "concurrency", "events: c"), "p1.1, send m1, r1 and D; s2 e", 1, "", ""},
		{written(t, "concurrency", "events: c"), "a s1 r1", 0.5, "", "You left out d"},
		{written(t, "concurrency", "events: c"), "{}", 0, "", ""},
		{written(t, "cut", "cut: 2,1,3"), "No", 0, "transit-as-orphan", "In transit: m2"},
		{written(t, "cut", "cut: 1,2,3"), "consistent", 0, "orphan-as-transit", "m1 is sent outside (s1) and received inside (r1)"},
		{written(t, "chain", "events: a e"), "s1 → r1", 1, "", ""},
		{written(t, "chain", "events: c b"), "c r2 s2", 0.25, "arrow-backwards", "follows m2 backwards"},
		{written(t, "count-orders"), "31", 1, "", ""},
		{written(t, "count-orders"), "11550", 0, "process-order-only", ""},
		{written(t, "steer", "cut: 1,2,3"), "impossible", 1, "", "m1"},
		{written(t, "steer", "cut: 2,1,1"), "a; r1", 0, "", "r1 has to wait"},
		{written(t, "lamport-conclude", "numbers: 3 5"), "before concurrent", 1, "", ""},
		{written(t, "lamport-conclude", "numbers: 4 4"), "concurrent", 1, "", ""},
		{written(t, "lamport-gap", "numbers: 2 4", "step: 2"), "no", 1, "", ""},
		{written(t, "lamport-gap", "numbers: 2 4"), "yes", 0, "gap-is-missing-message", ""},
		{written(t, "vector-compare", "vectors: 2,0,1; 1,3,3"), "<", 0, "compare-by-sum", "3 and 7"},
		{written(t, "vector-compare", "vectors: 2,0,1; 1,3,3"), ">", 0, "compare-as-words", ""},
	} {
		v := check(t, c.q, c.reply)
		says := strings.ReplaceAll(v.Explanation, "\u00a0", " ")
		if v.Correct != (c.score == 1) || v.Score != c.score || v.Mistake != c.mistake || !strings.Contains(says, c.says) {
			t.Errorf("%s %q: got %v, %q, %q", c.q.Kind, c.reply, v.Score, v.Mistake, says)
		}
	}
}

func TestUnreadableAnswersSayWhatWouldDo(t *testing.T) {
	vector := written(t, "vector", "events: r1 r2")
	for _, c := range []struct {
		q           *Question
		reply, want string
	}{
		{vector, "", "3 numbers with spaces between"},
		{vector, "[2,0] [1,2,2,3]", `"r1" takes 3 numbers with spaces between, but "2,0" has 2 values`},
		{vector, "2 0 1", "too short"},
		{vector, "2 0 1 2 2 x", `"x" is not a whole number`},
		{written(t, "cut", "cut: 1,1,1"), "perhaps\x1b", `"perhaps<U+001B>" is not one of the options; answer yes or no`},
		{written(t, "concurrency", "events: c"), "zz", "use a name (a s1 r3"},
		{written(t, "cut-goal", "events: s1 r1"), "9,0,0", "from 0 to 4"},
	} {
		if _, err := c.q.Check(c.reply); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q fails with %v, want %q", c.reply, err, c.want)
		}
	}
}

func FuzzCheck(f *testing.F) {
	var questions []*Question
	for i, k := range Kinds() {
		q, err := k.Generate(2, 1)
		if err != nil {
			f.Fatal(err)
		}
		questions = append(questions, q)
		f.Add(uint(i), q.Solution)
	}
	f.Fuzz(func(t *testing.T, i uint, reply string) {
		q := questions[i%uint(len(questions))]
		if v, err := q.Check(reply); err == nil && (v.Score < 0 || v.Correct != (v.Score == 1) || v.Explanation == "") {
			t.Fatalf("%s judges %q: %+v", q.ID, reply, v)
		}
	})
}

func TestTimesAsPeopleWriteThem(t *testing.T) {
	cristian := written(t, "cristian", "times: 8 22 10:54:23.674 20 10:54:28.342")
	ntp := written(t, "ntp", "times: 0:00:10 0:00:07 0:00:08 0:00:15")
	bound := written(t, "averaging-bound", "times: 10 4 3")
	berkeley := written(t, "berkeley", "about: none", "times: 13:15:15 13:15:05 13:15:34")
	for _, c := range []struct {
		q       *Question
		reply   string
		score   float64
		mistake string
	}{
		{cristian, "10:54:28.352 ± 2 ms", 1, ""},
		{cristian, "10:54:28,352±0,002s", 1, ""},
		{cristian, "10:54:28.352, +/- 2", 1, ""},
		{cristian, "10:54:28.362; 2", 0.5, "whole-round-trip"},
		{cristian, "10:54:28.352; 10", 0.5, "minimum-ignored"},
		{ntp, "−5 s, 4 s", 1, ""},
		{ntp, "-5000,4000", 1, ""},
		{ntp, "5000 4000", 0.5, "offset-sign"},
		{bound, "8/3", 1, ""},
		{bound, "2,67 ms", 1, ""},
		{bound, "2.6", 0, ""},
		{berkeley, "13:15:18 +3 -16", 1, ""},
		{berkeley, "13:15:19.5; 4.5; -14.5", 2.0 / 3, "master-left-out"},
	} {
		if v := check(t, c.q, c.reply); v.Score != c.score || v.Mistake != c.mistake {
			t.Errorf("%s %q: got %v, %q", c.q.Kind, c.reply, v.Score, v.Mistake)
		}
	}
	for _, reply := range []string{"±5; 4", "-5,000; 4000", "1 2 3"} {
		if _, err := ntp.Check(reply); err == nil {
			t.Errorf("%q was read", reply)
		}
	}
}
