package trace

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/runtest"
)

// logged writes some events of a history, in any order. Each clock is counted off the brute-force relation.
func logged(h runtest.History, before [][]bool, chosen []int) string {
	var log strings.Builder
	for _, b := range chosen {
		counts, entries := make([]int, h.Processes), []string{}
		for a, e := range h.Events {
			if a == b || before[a][b] {
				counts[e.Process]++
			}
		}
		for p, count := range counts {
			if slices.ContainsFunc(chosen, func(i int) bool { return h.Events[i].Process == p }) {
				entries = append(entries, fmt.Sprintf(`"h%d":%d`, p, count))
			}
		}
		fmt.Fprintf(&log, "h%d {%s}\n%d\n", h.Events[b].Process, strings.Join(entries, ","), b)
	}
	return log.String()
}

// drawTrace gives a trace with events left out and lines out of order, and its true relation.
func drawTrace(t *rapid.T) (*Trace, func(a, b run.Event) bool) {
	h := runtest.Draw(t, 14)
	if len(h.Events) == 0 {
		t.Skip()
	}
	before := h.Before()
	chosen := rapid.SliceOfNDistinct(rapid.IntRange(0, len(h.Events)-1), (len(h.Events)+1)/2, -1, rapid.ID).Draw(t, "logged")
	log, err := Read(logged(h, before, chosen), Format{})
	if err != nil || log.Warnings != nil || len(log.Traces[0].Order()) != len(chosen) {
		t.Fatal(err, log.Warnings)
	}
	trace := log.Traces[0]
	number := func(e run.Event) (n int) {
		fmt.Sscan(trace.Entry(e).Text, &n)
		return n
	}
	return trace, func(a, b run.Event) bool { return before[number(a)][number(b)] }
}

func TestTracesAgreeWithBruteForce(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		trace, before := drawTrace(t)
		events, messages := trace.Order(), 0
		for i, a := range events {
			past, future := 0, 0
			for j, b := range events {
				direct := a.Process != b.Process && before(a, b) && !slices.ContainsFunc(events, func(x run.Event) bool { return before(a, x) && before(x, b) })
				if direct {
					messages++
				}
				if before(a, b) {
					future++
				} else if before(b, a) {
					past++
				}
				chain := trace.Chain(a, b)
				if (trace.Relate(a, b) == run.Before) != before(a, b) || before(a, b) && i > j || (chain != nil) != before(a, b) ||
					slices.Contains(trace.Entry(b).Senders, a) != direct || slices.Contains(trace.Entry(a).Receivers, b) != direct {
					t.Fatalf("wrong about %v and %v", a, b)
				}
				for k := 1; k < len(chain); k++ {
					from, to := chain[k-1], chain[k]
					if chain[0] != a || chain[len(chain)-1] != b || !before(from, to) || from.Process != to.Process && !slices.Contains(trace.Entry(to).Senders, from) {
						t.Fatalf("%v is no chain from %v to %v", chain, a, b)
					}
				}
			}
			if gotPast, gotFuture := trace.Cones(a); gotPast != past || gotFuture != future {
				t.Fatalf("%v has %d before it and %d after, not %d and %d", a, past, future, gotPast, gotFuture)
			}
		}
		if trace.Messages() != messages {
			t.Fatalf("%d messages, want %d", trace.Messages(), messages)
		}
	})
}

func TestCutsAgreeWithBruteForce(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		trace, before := drawTrace(t)
		c, latest := make(cut.Cut, trace.Size()), make(cut.Cut, trace.Size())
		for p := range c {
			c[p] = rapid.IntRange(0, trace.Len(p)).Draw(t, "count")
		}
		for _, b := range trace.Order() {
			if c.Contains(b) && !slices.ContainsFunc(trace.Order(), func(a run.Event) bool { return before(a, b) && !c.Contains(a) }) {
				latest[b.Process]++
			}
		}
		if orphans, _ := trace.Crossing(c); !slices.Equal(trace.Latest(c), latest) || (orphans == nil) != slices.Equal(c, latest) {
			t.Fatalf("%v has the orphans %v and rolls back to %v, want %v", c, orphans, trace.Latest(c), latest)
		}
	})
}

func TestAnExcerptKeepsTheRelationsOfTheWhole(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		trace, before := drawTrace(t)
		chosen := rapid.SliceOfNDistinct(rapid.SampledFrom(trace.Order()), 1, -1, rapid.ID).Draw(t, "chosen")
		r, origins, err := trace.Excerpt(chosen, func(n int) string { return fmt.Sprint("e", n) })
		if err != nil || len(r.Events()) != len(chosen) {
			t.Fatal(err)
		}
		for _, a := range r.Events() {
			for _, b := range r.Events() {
				if r.HappensBefore(a, b) != before(origins[a], origins[b]) {
					t.Fatalf("wrong about %v and %v in\n%s", a, b, r)
				}
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	for _, c := range []struct {
		events int
		format Format
	}{{10_000, Format{}}, {100_000, Format{}}, {100_000, Format{Record: usualRecord}}} {
		source := runtest.LongLog(c.events, 10)
		b.Run(fmt.Sprintf("%d events, expression %t", c.events, c.format.Record != ""), func(b *testing.B) {
			for b.Loop() {
				if _, err := Read(source, c.format); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
