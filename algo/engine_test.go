package algo_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dslab/algo/clock"
	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/runtest"
)

// draw gives a random history, the same as a run, and the run's event for each of the history's.
func draw(t *rapid.T, maxEvents int) (runtest.History, *run.Run, []run.Event) {
	h := runtest.Draw(t, maxEvents)
	r, err := run.Parse(h.Text())
	if err != nil {
		t.Fatal(err)
	}
	var events []run.Event
	for _, e := range h.Events {
		events = append(events, run.Event{Process: e.Process, Index: e.Index})
	}
	return h, r, events
}

func TestRelationsMatchTheTransitiveClosure(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		h, r, events := draw(t, 14)
		before, vectors := h.Before(), clock.Vectors(r, rapid.IntRange(1, 3).Draw(t, "step"))
		concurrent := 0
		for i, a := range events {
			for j, b := range events {
				want := run.Concurrent
				switch {
				case i == j:
					want = run.Same
				case before[i][j]:
					want = run.Before
				case before[j][i]:
					want = run.After
				default:
					concurrent++
				}
				got := []run.Relation{r.Relate(a, b), vectors[a].Compare(vectors[b]), vectors[a].CompareOwn(a.Process, vectors[b], b.Process)}
				if !slices.Equal(got, []run.Relation{want, want, want}) {
					t.Fatalf("e%d to e%d: graph, vectors and own entries say %v, want %s", i, j, got, want)
				}
				chain := r.Chain(a, b)
				if (chain != nil) != before[i][j] || chain != nil && (chain[0] != a || chain[len(chain)-1] != b) {
					t.Fatalf("chain from e%d to e%d: %v", i, j, chain)
				}
				checkSteps(t, h, events, chain)
			}
		}
		if got := r.ConcurrentPairs(); got != concurrent/2 {
			t.Fatalf("%d concurrent pairs, want %d", got, concurrent/2)
		}
	})
}

func checkSteps(t *rapid.T, h runtest.History, events, chain []run.Event) {
	for k := 1; k < len(chain); k++ {
		from, to := chain[k-1], chain[k]
		neighbours := from.Process == to.Process && from.Index+1 == to.Index
		if !neighbours && !slices.Contains(h.Events[slices.Index(events, to)].From, slices.Index(events, from)) {
			t.Fatalf("chain %v has no edge from %v to %v", chain, from, to)
		}
	}
}

func TestStampsMatchTheirMeaning(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		h, r, events := draw(t, 14)
		step := rapid.IntRange(1, 4).Draw(t, "step")
		before := h.Before()
		lamport, vectors, direct := clock.Lamport(r, step), clock.Vectors(r, step), clock.Direct(r, step)
		longest := make([]int, len(events))
		for j, b := range events {
			past, heard := make(clock.Vector, h.Processes), make(clock.Vector, h.Processes)
			for i, a := range events[:j+1] {
				if before[i][j] {
					longest[j] = max(longest[j], longest[i])
				}
				if before[i][j] || i == j {
					past[a.Process] += step
				}
				if a.Process == b.Process {
					for _, k := range append([]int{i}, h.Events[i].From...) {
						heard[events[k].Process] = max(heard[events[k].Process], (events[k].Index+1)*step)
					}
				}
			}
			longest[j]++
			got, want := fmt.Sprint(lamport[b], vectors[b], direct[b]), fmt.Sprint(longest[j]*step, past, heard)
			if got != want {
				t.Fatalf("e%d is stamped %s, want %s", j, got, want)
			}
			chain := clock.LongestChain(r, b)
			if len(chain) != longest[j] || chain[len(chain)-1] != b {
				t.Fatalf("longest chain to e%d: %v, want %d events", j, chain, longest[j])
			}
			checkSteps(t, h, events, chain)
		}
		order := clock.TotalOrder(r)
		rank := func(e run.Event) int { return longest[slices.Index(events, e)]*h.Processes + e.Process }
		if len(order) != len(events) || !slices.IsSortedFunc(order, func(a, b run.Event) int { return rank(a) - rank(b) }) {
			t.Fatalf("total order %v", order)
		}
	})
}

func TestCutsMatchClosureUnderHappensBefore(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		h, r, _ := draw(t, 10)
		closed := slices.DeleteFunc(h.Cuts(), func(c []int) bool { return !h.Closed(c) })
		for _, counts := range h.Cuts() {
			c := cut.Cut(counts)
			_, _, knowsTooMuch := cut.KnowsTooMuch(c.Frontier(r))
			if want := h.Closed(c); c.Consistent(r) != want || knowsTooMuch == want {
				t.Fatalf("cut %s: consistent should be %t", c, want)
			}
			latest := make(cut.Cut, len(c))
			for _, other := range closed { // in lexical order, so the largest comes last
				within := true
				for p := range c {
					within = within && other[p] <= c[p]
				}
				if within {
					latest = other
				}
			}
			if got := c.Latest(r); !slices.Equal(got, latest) {
				t.Fatalf("latest within %s is %s, want %s", c, got, latest)
			}
			orphans, inTransit := crossing(h, c)
			if !slices.Equal(sortedNames(c.Orphans(r)), orphans) || !slices.Equal(sortedNames(c.InTransit(r)), inTransit) {
				t.Fatalf("cut %s: want orphans %v and in transit %v", c, orphans, inTransit)
			}
		}
		if tally, _ := cut.Count(r, 1000); tally.Cuts != len(closed) {
			t.Fatalf("%d cuts, want %d", tally.Cuts, len(closed))
		}
	})
}

func crossing(h runtest.History, c []int) (orphans, inTransit []string) {
	for i, send := range h.Events {
		inside, outside := 0, 0
		for _, e := range h.Events {
			if slices.Contains(e.From, i) && e.Index < c[e.Process] {
				inside++
			} else if slices.Contains(e.From, i) {
				outside++
			}
		}
		if sent := send.Index < c[send.Process]; !sent && inside > 0 {
			orphans = append(orphans, fmt.Sprint("m", i))
		} else if send.Sends && sent && (outside > 0 || inside == 0) {
			inTransit = append(inTransit, fmt.Sprint("m", i))
		}
	}
	return orphans, inTransit
}

func sortedNames(messages []run.Message) []string {
	var names []string
	for _, m := range messages {
		names = append(names, m.Name)
	}
	slices.Sort(names)
	return names
}

func TestShufflesAreTheOrdersThatExtendHappensBefore(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		h, r, events := draw(t, 7)
		before, orders := h.Before(), int64(0)
		runtest.Permutations(len(events), func(permutation []int) {
			var order []run.Event
			for _, i := range permutation {
				order = append(order, events[i])
			}
			valid := runtest.Extends(before, permutation)
			if _, _, misplaced := r.Misplaced(order); misplaced == valid {
				t.Fatalf("order %v: valid should be %t", permutation, valid)
			}
			if valid {
				orders++
			}
		})
		if tally, _ := cut.Count(r, 1000); tally.Orders.Int64() != orders {
			t.Fatalf("%s orders, want %d", tally.Orders, orders)
		}
		var shuffle []int
		for _, e := range r.Shuffle(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") }) {
			shuffle = append(shuffle, slices.Index(events, e))
		}
		if len(shuffle) != len(events) || !runtest.Extends(before, shuffle) {
			t.Fatalf("%v is no shuffle", shuffle)
		}
	})
}

// A run is synchronous when some shuffle has each receive right after its send.
func TestSynchronousRunsMatchASearchOfAllOrders(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		h := runtest.History{Processes: 3}
		counts, add := make([]int, 3), func(e runtest.Event) { h.Events = append(h.Events, e) }
		sendOf := map[int]int{}
		for _, m := range rapid.Permutation([]int{0, 0, 1, 1, 2, 2}).Draw(t, "order") {
			e := runtest.Event{Process: rapid.IntRange(0, 2).Draw(t, "process")}
			if send, sent := sendOf[m]; sent {
				e.From = []int{send}
			} else {
				e.Sends, sendOf[m] = true, len(h.Events)
			}
			e.Index = counts[e.Process]
			counts[e.Process]++
			add(e)
		}
		want, before := false, h.Before()
		runtest.Permutations(6, func(order []int) {
			joined := runtest.Extends(before, order)
			for i := 0; i < 6; i += 2 {
				send, receive := h.Events[order[i]], h.Events[order[i+1]]
				joined = joined && slices.Contains(receive.From, order[i]) && send.Process != receive.Process
			}
			want = want || joined
		})
		if _, got := cut.Synchronously(parse(t, h.Text())); got != want {
			t.Fatalf("synchronous is %t, want %t", got, want)
		}
	})
}
