package algo_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dslab/algo/clock"
	"dslab/algo/cost"
	"dslab/algo/cut"
	"dslab/algo/lattice"
	"dslab/algo/memory"
	"dslab/algo/protocol"
	"dslab/algo/run"
	"dslab/algo/sim"
	"dslab/internal/runtest"
)

func algorithm(t rapid.TB, id string) sim.Algorithm {
	a, err := protocol.Find(id, "")
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// randomBank takes snapshots on a random strongly connected graph: a ring, and some more channels.
func randomBank(t *rapid.T) *sim.World {
	s := sim.NewSystem(algorithm(t, "chandy-lamport"), rapid.IntRange(2, 5).Draw(t, "processes"))
	n := len(s.Processes)
	s.Channels = slices.DeleteFunc(s.AllChannels(), func(c sim.Channel) bool { return c.To != (c.From+1)%n && rapid.Bool().Draw(t, "left out") })
	w := s.Start()
	for range 40 {
		p := rapid.IntRange(0, n-1).Draw(t, "process")
		step := rapid.SampledFrom(w.Sends(p)).Draw(t, "send")
		step.Name, step.Amount = w.FreshName(), rapid.IntRange(1, 30).Draw(t, "amount")
		switch choice, name := rapid.IntRange(0, 6).Draw(t, "choice"), rapid.SampledFrom([]string{"s", "t"}).Draw(t, "name"); {
		case choice == 0 && !w.HasRecorded(p, name):
			step = sim.Step{Verb: sim.Snap, Process: p, Name: name}
		case choice > 3 && len(w.InFlight()) > 0:
			step = rapid.SampledFrom(w.Enabled()).Draw(t, "arrival")
		}
		var err error
		if w, err = w.Apply(step); err != nil {
			t.Fatal(err)
		}
	}
	w, err := w.Apply(sim.Step{Verb: sim.Drain})
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func TestSnapshotsOfRandomBanks(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		w := randomBank(t)
		if markers := w.Packets() - len(w.Messages()); markers != len(w.Snapshots())*len(w.Channels) {
			t.Fatalf("%d markers", markers)
		}
		for _, s := range w.Snapshots() {
			// Go through the run, and keep what is sent before its sender's record until it is delivered before its receiver's.
			var inTransit []string
			recorded := map[int]bool{}
			for _, r := range w.History() {
				p := r.Step.Process
				if recorded[p] = recorded[p] || slices.Contains(r.Recorded, s.Name); recorded[p] {
					continue
				}
				if r.Step.Verb == sim.Send {
					inTransit = append(inTransit, r.Step.Name)
				}
				for _, name := range w.Names(r.Delivered) {
					if !slices.Contains(inTransit, name) {
						t.Fatalf("%s is an orphan of %s", name, s.Name)
					}
					inTransit = slices.DeleteFunc(inTransit, func(other string) bool { return other == name })
				}
			}
			caught := slices.Sorted(slices.Values(w.Names(s.Caught())))
			if slices.Sort(inTransit); !s.Complete || s.Total() != 100*len(w.Processes) || !slices.Equal(caught, inTransit) || w.Violations(sim.Consistent) != nil {
				t.Fatalf("%+v, with %v in transit", s, inTransit)
			}
		}
	})
}

func TestPossiblyAndDefinitelyMatchAllOrders(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		h, r, events := draw(t, 6)
		marked := map[string]bool{}
		for _, c := range h.Cuts() {
			marked[cut.Cut(c).String()] = rapid.IntRange(0, 4).Draw(t, "marked") == 4
		}
		holds := func(c cut.Cut) bool { return marked[c.String()] }
		meets := func(path []run.Event, condition func(cut.Cut) bool) bool {
			c := cut.Initial(r)
			return condition(c) || slices.ContainsFunc(path, func(e run.Event) bool { c[e.Process]++; return condition(c) })
		}
		barrier := lattice.Barrier(r, holds)
		some, all, before := false, true, h.Before()
		runtest.Permutations(len(events), func(order []int) {
			var path []run.Event
			for _, i := range order {
				path = append(path, events[i])
			}
			if !runtest.Extends(before, order) {
				return
			}
			some, all = some || meets(path, holds), all && meets(path, holds)
			if meets(path, holds) != meets(path, func(c cut.Cut) bool {
				return slices.ContainsFunc(barrier, func(b cut.Cut) bool { return slices.Equal(b, c) })
			}) {
				t.Fatalf("%v slips past the barrier %v", path, barrier)
			}
		})
		reaching, possibly := lattice.Possibly(r, holds)
		avoiding, definitely := lattice.Definitely(r, holds)
		_, _, misplaced := r.Misplaced(avoiding)
		if possibly != some || definitely != all || possibly && !meets(reaching, holds) || !definitely && (meets(avoiding, holds) || misplaced || len(avoiding) != len(events)) {
			t.Fatalf("possibly %t by %v, definitely %t against %v; want %t and %t", possibly, reaching, definitely, avoiding, some, all)
		}
	})
}

func TestDirectDependencyIsAPathWithAtMostOneMessage(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		h, r, events := draw(t, 12)
		stamps := clock.Direct(r, 1)
		leads := func(i, j int) bool { return i <= j && events[i].Process == events[j].Process }
		for i, a := range events {
			for j, b := range events {
				want := leads(i, j)
				for receive, e := range h.Events {
					want = want || leads(receive, j) && slices.ContainsFunc(e.From, func(send int) bool { return leads(i, send) })
				}
				if i != j && clock.DirectlyPrecedes(stamps[a], a.Process, stamps[b]) != want {
					t.Fatalf("e%d to e%d should be %t", i, j, want)
				}
			}
		}
	})
}

func TestSharedMemoryMatchesTheClosureOfConflicts(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		var trace []memory.Access
		var h runtest.History
		for range 9 {
			access := memory.Access{Process: rapid.IntRange(0, 2).Draw(t, "process"), Write: rapid.Bool().Draw(t, "write"), Variable: rapid.SampledFrom([]string{"x", "y", "z"}).Draw(t, "variable")}
			e := runtest.Event{Process: access.Process}
			for i, earlier := range trace {
				if earlier.Variable == access.Variable && (earlier.Write || access.Write) {
					e.From = append(e.From, i)
				}
			}
			trace, h.Events = append(trace, access), append(h.Events, e)
		}
		r, events, err := memory.Run(trace, 3)
		if err != nil {
			t.Fatal(err)
		}
		for i, row := range h.Before() {
			for j, want := range row {
				if r.HappensBefore(events[i], events[j]) != want {
					t.Fatalf("access %d to %d should be %t", i, j, want)
				}
			}
		}
	})
}

func TestTheRunThatNeedsAllEntries(t *testing.T) {
	for n := 3; n <= 12; n++ {
		r, err := clock.NeedsAllEntries(n)
		if err != nil {
			t.Fatal(err)
		}
		vectors := clock.Vectors(r, 1)
		for i := range n {
			a := run.Event{Process: (i + 1) % n}
			for j := range n {
				b, want := run.Event{Process: j, Index: r.Len(j) - 1}, run.Before
				if j == i {
					want = run.Concurrent
				}
				if r.Relate(a, b) != want || !vectors[a].Shortened(a.Process).AtMost(vectors[b].Shortened(a.Process)) {
					t.Errorf("n = %d: %s to %s should be %s, and look ordered when shortened", n, r.Name(a), r.Name(b), want)
				}
			}
		}
	}
}

func TestMeasuredCostsMatchTheFormulas(t *testing.T) {
	for n := 2; n <= 16; n++ {
		for id, want := range map[string][2]int{
			"barrier-star": {3 * (n - 1), 3}, "barrier-ring": {2 * n, 2 * n},
			"bss": {n - 1, 1}, "ses": {1, 1}, "sequencer": {n, 2}, "reliable-broadcast": {n * (n - 1), 0}, "chandy-lamport": {n * (n - 1), 2},
		} {
			got, err := cost.Of(algorithm(t, id), n)
			if err != nil || got[cost.Packets] != want[0] || want[1] != 0 && got[cost.Time] != want[1] {
				t.Errorf("%s on %d: %v (%v), want %v", id, n, got, err, want)
			}
		}
	}
	for id, want := range map[string]int{"unordered": -1, "fifo": 0, "sequencer": 1, "bss": 2, "ses": 2} {
		if curve, _ := cost.Curve(algorithm(t, id), cost.Integers, 9); cost.Degree(curve) != want {
			t.Errorf("the integers of %s, %v, have degree %d", id, curve, cost.Degree(curve))
		}
	}
}
