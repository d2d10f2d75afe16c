package algo_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dslab/algo"
	"dslab/algo/protocol"
	"dslab/algo/scenario"
	"dslab/algo/sim"
	"dslab/internal/runtest"
)

// randomRun takes random sends and arrivals, and visits every world on the way.
func randomRun(t *rapid.T, a sim.Algorithm, visit func(*sim.World)) *sim.World {
	w := sim.NewSystem(a, rapid.IntRange(2, 4).Draw(t, "processes")).Start()
	for range rapid.IntRange(10, 40).Draw(t, "steps") {
		steps := w.Enabled()
		if len(steps) == 0 || rapid.IntRange(0, 2).Draw(t, "send") == 0 {
			steps = w.Sends(rapid.IntRange(0, len(w.Processes)-1).Draw(t, "sender"))
			for i := range steps {
				steps[i].Name = w.FreshName()
			}
		}
		before := fmt.Sprintf("%v", states(w))
		next, err := w.Apply(steps[len(steps)-1-rapid.IntRange(0, len(steps)-1).Draw(t, "step")])
		if err != nil || fmt.Sprintf("%v", states(w)) != before {
			t.Fatalf("the step failed (%v), or changed the old world", err)
		}
		w = next
		visit(w)
	}
	return w
}

func states(w *sim.World) (all []sim.Process) {
	for _, record := range w.History() {
		all = append(all, record.State)
	}
	return all
}

func TestPromisesHoldOnLongRandomRuns(t *testing.T) {
	for _, a := range protocol.All() {
		if _, err := algo.Source(a.Source); err != nil {
			t.Error(err)
		}
		if a.Family != sim.Unicast && a.Family != sim.Broadcast {
			continue // snapshots and barriers have tests of their own
		}
		ran := map[string]bool{}
		runtest.Check(t, func(t *rapid.T) {
			w := randomRun(t, a, func(w *sim.World) {
				for _, label := range w.Last().Lines {
					ran[label] = true
				}
				for _, held := range w.View(w.Last().Step.Process).Held {
					if held.Why == "" || len(held.For) == 0 {
						t.Fatalf("%s cannot say what %s waits for", a.ID, w.Label(held.Packet))
					}
				}
			})
			w, err := w.Apply(sim.Step{Verb: sim.Drain})
			if err != nil || w.Violations(a.Promises...) != nil {
				t.Fatalf("%v: %v\n%s", err, w.Violations(a.Promises...), scenario.Write(w))
			}
			if again, err := scenario.Replay(scenario.Write(w)); err != nil || fmt.Sprint(states(again)) != fmt.Sprint(states(w)) {
				t.Fatalf("it does not replay (%v):\n%s", err, scenario.Write(w))
			}
		})
		for _, line := range a.Listing {
			if !ran[line.Label] {
				t.Errorf("%s never runs %q", a.ID, line.Text)
			}
		}
	}
}

// pasts works out which sends happen before each send, from the definition.
func pasts(w *sim.World) map[sim.Message][]sim.Message {
	past, known, sent := map[sim.Message][]sim.Message{}, make([][]sim.Message, len(w.Processes)), w.Messages()
	for _, record := range w.History() {
		p := record.Step.Process
		if record.Packet == nil {
			past[sent[0].Message] = slices.Clone(known[p])
			known[p], sent = append(known[p], sent[0].Message), sent[1:]
		}
		for _, m := range record.Delivered {
			for _, cause := range append(slices.Clone(past[m]), m) {
				if !slices.Contains(known[p], cause) {
					known[p] = append(known[p], cause)
				}
			}
		}
	}
	return past
}

func TestNothingIsHeldLongerThanItsOrderRequires(t *testing.T) {
	sameSender := func(m, later sim.Message) bool { return m.From == later.From }
	always := func(sim.Message, sim.Message) bool { return true }
	for id, orders := range map[string]func(m, later sim.Message) bool{
		"fifo": sameSender, "fifo-broadcast": sameSender, "ses": always, "causal-broadcast": always,
		"flush": func(m, later sim.Message) bool {
			return m.From == later.From && (later.Type == sim.FF || later.Type == sim.TF || m.Type == sim.BF || m.Type == sim.TF)
		},
	} {
		a, _ := protocol.Find(id, "")
		holds := 0
		runtest.Check(t, func(t *rapid.T) {
			randomRun(t, a, func(w *sim.World) {
				p := w.Last().Step.Process
				for _, held := range w.Held(p) {
					if holds++; !slices.ContainsFunc(pasts(w)[held], func(m sim.Message) bool {
						return m.To == held.To && orders(m, held) && !slices.Contains(w.Delivered(p), m)
					}) {
						t.Fatalf("%s is held for nothing:\n%s", w.NameOf(held), scenario.Write(w))
					}
				}
			})
		})
		if holds == 0 {
			t.Errorf("%s never held anything", id)
		}
	}
}

func TestWorkedScenarios(t *testing.T) {
	const overtaking = "P1 send a to P3; P1 send b to P3; P1 send c to P3 type FF; P3 arrive a; P3 arrive c; P3 arrive b"
	const twoSenders = "P2 send m1 to P3; P1 send m2 to P3; P1 send m3 to P3; P2 send m4 to P3; P3 arrive m3; P3 arrive m4; P3 arrive m2; P3 arrive m1"
	for _, c := range []struct{ header, steps, want string }{
		{"flush", overtaking, "[a b c], 3 packets, time 1"},
		{"flush\nvariant any-predecessor", overtaking, "[a c b], 3 packets, time 1"},
		{"ses", twoSenders, "[m2 m3 m1 m4], 4 packets, time 1"},
		{"ses\nvariant merge-held", twoSenders, "[m2 m3 m4 m1], 4 packets, time 1"},
		{"bss", "P1 send a to P3; P1 send b to P2; P2 arrive b; P2 arrive a; P2 send c to P3; P3 arrive c; drain", "[a c], 6 packets, time 2"},
		{"sequencer", "P2 broadcast a; P2 broadcast b; P1 arrive b; drain", "[b a], 6 packets, time 2"},
		{"symmetric-total", "P2 broadcast a; P1 broadcast b; drain", "[b a], 6 packets, time 2"},
		{"reliable-broadcast", "P1 broadcast a; P2 arrive a; P1 crash; P3 lose a from P1; drain", "[a], 6 packets, time 3"},
		{"basic-broadcast", "P1 broadcast a; P2 arrive a; P1 crash; P3 lose #1 from P1 # gone", "[], 2 packets, time 1"},
	} {
		w, err := scenario.Replay("processes P1 P2 P3\nalgorithm " + c.header + "\n" + strings.ReplaceAll(c.steps, ";", "\n"))
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("%v, %d packets, time %d", w.Names(w.Delivered(2)), w.Packets(), w.Time()); got != c.want {
			t.Errorf("%s: got %s, want %s", c.header, got, c.want)
		}
	}
}
