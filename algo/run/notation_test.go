package run

import (
	"strings"
	"testing"

	"dslab/internal/runtest"
	"dslab/internal/text"
)

func TestRunsAsPeopleTypeThem(t *testing.T) {
	const want = "P1: a, send m1, x=recv m2\nP2: recv m1 + send m2"
	for _, source := range []string{
		want,
		"P1: a; s1; x=r2\nP2: r1+s2",
		"# homework\n\nP1 :\ta ,  SEND m1, x = Receive M2,  # done\r\nP2:\u00a0R1 + S2;\r\n",
		"\ufeffP1：a，send m1，x＝recv m2\rP2: send m2 + recv m1\u200b",
	} {
		if r, err := Parse(source); err != nil || r.String() != want {
			t.Errorf("Parse(%q) = %v, %v", source, r, err)
		}
	}
}

func TestImpossibleRunsNameTheLineAndCause(t *testing.T) {
	for source, want := range map[string]string{
		"":                                   "no process",
		"P1: a\n\nP2: r1":                    "line 3: m1 is received at P2.1 but never sent",
		"P1: a\nP2: a":                       "line 2: the name a is used twice",
		"P1: a\nP1: b":                       "line 2: the process P1 is listed twice",
		"P1: s1\nP2: s1":                     "line 2: m1 is sent twice",
		"P1: s1\nP2: r1, r1":                 "line 2: P2 receives m1 twice",
		"P0: r3\nP1: r2, s1, s3\nP2: r1, s2": "line 2: a causal cycle: P1.1 waits for m2, which is sent at P2.2; P2.1 waits for m1",
		"P1: r1 + s1":                        "line 1: a causal cycle",
		"P1 a, b":                            "line 1: \"P1 a, b\" has no colon",
		"P1: a b":                            "with commas between them",
		"P1: send":                           "is not an event",
		"P1: a,, b":                          "an event is missing",
		"P1: P2.1\nP2: b":                    "means another event",
		"P1: a\x1b[31m":                      "\"a<U+001B>[31m\" holds a control character",
		"P1: send m\u202e1":                  "holds a control character",
		"P1: " + strings.Repeat("a,", 5001):  "past the limit",
	} {
		if _, err := Parse(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%.40q) fails with %v, want %q", source, err, want)
		}
	}
}

func TestFind(t *testing.T) {
	r, err := Parse("Αθήνα: α, s1, X\n東京: r1, x, send hello\nP3: r1, recv hello")
	if err != nil {
		t.Fatal(err)
	}
	for word, want := range map[string]string{
		"α": "Αθήνα.1", "Α": "Αθήνα.1", "S1": "Αθήνα.2", "X": "Αθήνα.3", "x": "東京.2",
		"p3.1": "P3.1", "send hello": "東京.3", "receive hello": "P3.2",
	} {
		if e, err := r.Find(word); err != nil || r.ID(e) != want {
			t.Errorf("Find(%q) = %v, %v; want %s", word, e, err, want)
		}
	}
	for word, want := range map[string]string{"r1": "say 東京.1 or P3.1", "P3.3": "no event", "P3.0": "no event", "": "no event"} {
		if _, err := r.Find(word); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Find(%q) fails with %v, want %q", word, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(runtest.Reference)
	f.Add("0: send 1")
	f.Add("A: s1=local, s1, r1 + send x\nB: recv X, send=local")
	f.Fuzz(func(t *testing.T, source string) {
		r, err := Parse(source)
		if err != nil {
			if text.Safe(err.Error()) != err.Error() {
				t.Fatalf("unsafe error %q", err)
			}
			return
		}
		if again, err := Parse(r.String()); err != nil || again.String() != r.String() {
			t.Fatalf("%q does not read back: %v", r, err)
		}
		for _, e := range r.Events() {
			for _, name := range []string{r.Name(e), r.ID(e)} {
				if found, err := r.Find(name); err != nil || found != e {
					t.Fatalf("%q finds %v, want %v (%v)", name, found, e, err)
				}
			}
		}
	})
}
