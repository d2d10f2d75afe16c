package explore

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"dslab/algo/protocol"
	"dslab/algo/scenario"
	"dslab/algo/sim"
)

func system(t testing.TB, name string, n int) sim.System {
	id, variant, _ := strings.Cut(name, "/")
	a, err := protocol.Find(id, variant)
	if err != nil {
		t.Fatal(err)
	}
	return sim.NewSystem(a, n)
}

func breaking(t testing.TB, s sim.System, plan Plan, properties ...sim.Property) Result {
	t.Helper()
	plan.Starters = UsualStarters(s)
	result, err := Search{Plan: plan, Goal: Goal{BreakAny: properties}}.From(t.Context(), s.Start())
	if err != nil {
		t.Fatal(err)
	}
	if result.Outcome == Found {
		replayed, err := scenario.Replay(scenario.Write(result.World))
		if err != nil || replayed.Violations(properties...) == nil {
			t.Fatalf("this is no counterexample to %v (%v):\n%s", properties, err, scenario.Write(result.World))
		}
	}
	return result
}

func TestEveryAlgorithmKeepsItsPromises(t *testing.T) {
	for _, a := range protocol.All() {
		t.Run(a.ID, func(t *testing.T) {
			t.Parallel()
			plans := []Plan{{Sends: []int{3, 1}}, {Sends: []int{1, 1, 1}}, {Sends: []int{2, 1, 0}}, {Sends: []int{0, 2, 0}, Crashes: 1}}
			if a.ID == "reliable-broadcast" {
				plans = append(plans, Plan{Sends: []int{1, 0, 0, 0}, Crashes: 2})
			}
			if a.ID == "naive-snapshot" {
				return // it promises what it cannot keep
			}
			for _, plan := range plans {
				promised := a.Promises
				if plan.Crashes > 0 && !slices.Contains(promised, sim.Agreement) {
					// Only reliable broadcast copes with lost packets.
					promised = slices.DeleteFunc(slices.Clone(promised), func(p sim.Property) bool { return p == sim.Liveness || p == sim.Consistent })
				}
				if result := breaking(t, sim.NewSystem(a, len(plan.Sends)), plan, promised...); result.Outcome != Exhausted {
					t.Errorf("%+v: %v\n%s", plan, result.Outcome, scenario.Write(result.World))
				}
			}
		})
	}
}

func TestWhatIsNotPromisedIsRefuted(t *testing.T) {
	for _, c := range []struct {
		algorithm string
		sends     []int
		crashes   int
		property  sim.Property
		shortest  int
	}{
		{"unordered", []int{2, 0}, 0, sim.FIFO, 4},
		{"fifo", []int{2, 1, 0}, 0, sim.Causal, 6},
		{"flush", []int{2, 0}, 0, sim.FIFO, 4},
		{"fifo-broadcast", []int{1, 1, 0}, 0, sim.Causal, 5},
		{"causal-broadcast", []int{1, 1}, 0, sim.Total, 4},
		{"sequencer", []int{0, 2}, 0, sim.FIFO, 4},
		{"basic-broadcast", []int{1, 0, 0}, 1, sim.Agreement, 4},
		{"reliable-broadcast", []int{2, 0}, 0, sim.FIFO, 4},
		{"naive-snapshot", []int{1, 0}, 0, sim.Consistent, 3},
		{"flush/any-predecessor", []int{3, 0}, 0, sim.Flush, 6},
		{"flush/any-predecessor", []int{1, 0}, 0, sim.Liveness, 2},
		{"flush/last-predecessor", []int{3, 0}, 0, sim.Flush, 6},
		{"flush/count-delivered", []int{3, 0}, 0, sim.Flush, 6},
		{"ses/merge-held", []int{2, 2, 0}, 0, sim.Causal, 8},
		{"ses/strictly-less", []int{2, 0}, 0, sim.Liveness, 4},
		{"ses/not-greater", []int{2, 1, 0}, 0, sim.Causal, 5},
		{"symmetric-total/own-copy", []int{1, 0}, 0, sim.NoDuplicates, 4},
		{"causal-broadcast/sender-entry-only", []int{1, 1, 0}, 0, sim.Causal, 5},
		{"causal-broadcast/other-entries-only", []int{2, 0}, 0, sim.FIFO, 4},
		{"causal-broadcast/equal-entries", []int{1, 1}, 0, sim.Liveness, 4},
	} {
		result := breaking(t, system(t, c.algorithm, len(c.sends)), Plan{Sends: c.sends, Crashes: c.crashes}, c.property)
		if result.Outcome != Found || len(result.Steps) != c.shortest {
			t.Errorf("%s against %s: outcome %v in %d steps, want %d", c.algorithm, c.property, result.Outcome, len(result.Steps), c.shortest)
		}
	}
}

// A meddler is basic broadcast, except that it delivers what it likes.
type meddler struct {
	sim.Process
	deliver func(sim.Message) []sim.Message
}

func (p meddler) Send(out *sim.Out, m sim.Message) sim.Process {
	p.Process.Send(out, m)
	return p
}

func (p meddler) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Delivered = append(out.Delivered, p.deliver(packet.Message)...)
	return p
}

func TestBrokenServicesAreCaught(t *testing.T) {
	for want, deliver := range map[sim.Property]func(sim.Message) []sim.Message{
		sim.Liveness:     func(sim.Message) []sim.Message { return nil },
		sim.NoDuplicates: func(m sim.Message) []sim.Message { return []sim.Message{m, m} },
		sim.Integrity:    func(m sim.Message) []sim.Message { forged := m; forged.Count++; return []sim.Message{m, forged} },
	} {
		s := system(t, "basic-broadcast", 2)
		basic := s.Algorithm.New(0, 2)
		s.Algorithm.New = func(int, int) sim.Process { return meddler{basic, deliver} }
		result, err := Search{Plan: Plan{Sends: []int{1, 0}}, Goal: Goal{BreakAny: sim.Properties()}}.From(t.Context(), s.Start())
		if err != nil || result.Outcome != Found {
			t.Fatalf("%s: %v, %v", want, result.Outcome, err)
		}
		if got := result.World.Violations(sim.Properties()...); len(got) != 1 || got[0].Property != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

// plainSearch walks every schedule on the simulator, merges nothing, and judges each prefix by its graph.
func plainSearch(t *testing.T, w *sim.World, plan Plan, depth int, shortest map[sim.Property]int) {
	for _, v := range w.Violations(sim.Properties()...) {
		if best, known := shortest[v.Property]; !known || depth < best {
			shortest[v.Property] = depth
		}
	}
	steps, crashes := w.Enabled(), 0
	for p := range w.Processes {
		if w.Crashed(p) {
			crashes++
		}
	}
	for p := range w.Processes {
		if !w.Crashed(p) && len(w.SentBy(p)) < plan.Sends[p] {
			for _, step := range w.Sends(p) {
				step.Name = w.FreshName()
				steps = append(steps, step)
			}
		}
		started := slices.ContainsFunc(w.History(), func(r *sim.Record) bool {
			return r.Step.Process == p && (r.Step.Verb == sim.Start || r.Recorded != nil)
		})
		if step, has := w.Starting(p); has && !w.Crashed(p) && !started && slices.Contains(UsualStarters(w.System), p) {
			steps = append(steps, step)
		}
		if !w.Crashed(p) && crashes < plan.Crashes {
			steps = append(steps, sim.Step{Verb: sim.Crash, Process: p})
		}
	}
	for _, step := range steps {
		next, err := w.Apply(step)
		if err != nil {
			t.Fatal(err)
		}
		plainSearch(t, next, plan, depth+1, shortest)
	}
}

func TestMergingChangesNoVerdict(t *testing.T) {
	for _, base := range protocol.All() {
		for _, a := range append(protocol.Variants(base.ID), base) {
			plans := []Plan{{Sends: []int{1, 1}, Crashes: 1}, {Sends: []int{0, 2}}, {Sends: []int{0, 1, 0}, Crashes: 1}}
			switch {
			case a.OwnCopyTravels:
				plans = []Plan{{Sends: []int{1, 1}}, {Sends: []int{0, 1}, Crashes: 1}}
			case a.ID == "symmetric-total":
				plans[2].Crashes = 0
			case a.ID == "reliable-broadcast":
			case a.Family == sim.Snapshots:
				plans = []Plan{{Sends: []int{1, 1}}, {Sends: []int{0, 2}}, {Sends: []int{1, 0}, Crashes: 1}}
			case a.Typed:
				plans = append(plans, Plan{Sends: []int{3, 0}})
			case a.ID == "ses" || a.ID == "fifo" || a.ID == "unordered":
				plans = append(plans, Plan{Sends: []int{2, 1, 0}})
			default:
				plans = append(plans, Plan{Sends: []int{0, 1, 1}}, Plan{Sends: []int{2, 1}})
			}
			t.Run(a.ID+" "+a.Variant, func(t *testing.T) {
				t.Parallel()
				for _, plan := range plans {
					for _, network := range []sim.Network{sim.Unordered, sim.FIFONetwork} {
						s := sim.NewSystem(a, len(plan.Sends))
						s.Network = network
						want, got := map[sim.Property]int{}, map[sim.Property]int{}
						plainSearch(t, s.Start(), plan, 0, want)
						for _, property := range sim.Properties() {
							if result := breaking(t, s, plan, property); result.Outcome == Found {
								got[property] = len(result.Steps)
							}
						}
						if fmt.Sprint(got) != fmt.Sprint(want) {
							t.Errorf("%+v on %s: shortest violations %v, want %v", plan, network, got, want)
						}
					}
				}
			})
		}
	}
}

func TestALimitIsItsOwnVerdict(t *testing.T) {
	s := system(t, "causal-broadcast", 3)
	search := Search{Plan: Plan{Sends: []int{1, 1, 1}}, Goal: Goal{BreakAny: []sim.Property{sim.Causal}}}
	whole, _ := search.From(t.Context(), s.Start())
	for limit, want := range map[int]Outcome{whole.States: Exhausted, whole.States - 1: Stopped, 1: Stopped} {
		search.MaxStates = limit
		if result, _ := search.From(t.Context(), s.Start()); result.Outcome != want || result.States != limit {
			t.Errorf("with a limit of %d: %+v", limit, result)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	search.MaxStates = 0
	if result, _ := search.From(cancelled, s.Start()); result.Outcome != Stopped {
		t.Errorf("a cancelled search ends %v", result.Outcome)
	}
}

func BenchmarkCausalBroadcast(b *testing.B) {
	for b.Loop() {
		result := breaking(b, system(b, "causal-broadcast", 4), Plan{Sends: []int{2, 1, 1, 1}}, sim.Causal)
		b.ReportMetric(float64(result.States), "states")
	}
}

func TestChandyLamportNeedsFIFOChannels(t *testing.T) {
	s := system(t, "chandy-lamport", 3)
	for network, want := range map[sim.Network]Outcome{sim.FIFONetwork: Exhausted, sim.Unordered: Found} {
		s.Network = network
		if got := breaking(t, s, Plan{Sends: []int{1, 1, 1}}, sim.Consistent).Outcome; got != want {
			t.Errorf("on %s: %v", network, got)
		}
	}
}

func TestSnapshotGoalsAgreeWithTheSimulator(t *testing.T) {
	for name, possible := range map[string][]sim.Flaw{"naive-snapshot": {sim.Missed, sim.Orphaned, sim.NeverOccurred}, "chandy-lamport": {sim.NeverOccurred}} {
		for _, flaw := range []sim.Flaw{sim.Missed, sim.Orphaned, sim.NeverOccurred} {
			s := system(t, name, 3)
			result, err := Search{Plan: Plan{Sends: []int{1, 1, 0}, Starters: UsualStarters(s)}, Goal: Goal{Snapshot: flaw}}.From(t.Context(), s.Start())
			if found := result.Outcome == Found; err != nil || found != slices.Contains(possible, flaw) || found && result.World.Snapshots()[0].Flaw != flaw {
				t.Errorf("%s, flaw %d: %v, %v", name, flaw, result.Outcome, err)
			}
		}
	}
}
