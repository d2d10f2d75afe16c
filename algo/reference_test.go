package algo_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dslab/algo/clock"
	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/runtest"
)

func parse(t rapid.TB, source string) *run.Run {
	t.Helper()
	r, err := run.Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestReferenceValues(t *testing.T) {
	r := parse(t, runtest.Reference)
	var lamport []int
	for _, e := range r.Events() {
		lamport = append(lamport, clock.Lamport(r, 1)[e])
	}
	r3 := run.Event{Process: 0, Index: 2}
	tally, _ := cut.Count(r, 22)
	_, completeBelowLimit := cut.Count(r, 21)
	good, bad := cut.Cut{2, 1, 3}, cut.Cut{1, 2, 3}
	direct := clock.Direct(parse(t, "P1: a, r1, s2\nP2: b, s1\nP3: c, r2"), 1)

	for _, c := range []struct{ what, got, want string }{
		{"Lamport", fmt.Sprint(lamport), "[1 2 8 9 1 6 7 3 4 5 6]"},
		{"vector at r3", clock.Vectors(r, 1)[r3].String(), "[3,3,3]"},
		{"direct at r3", clock.Direct(r, 1)[r3].String(), "[3,3,0]"},
		{"direct, not transitive", fmt.Sprint(direct[run.Event{Index: 1}], direct[run.Event{Process: 2, Index: 1}]), "[2,2,0] [3,0,2]"},
		{"counts", fmt.Sprint(r.ConcurrentPairs(), tally.Cuts, tally.Orders, completeBelowLimit), "10 22 31 false"},
		{"cut 2,1,3", fmt.Sprint(good.Consistent(r), sortedNames(good.InTransit(r))), "true [m2]"},
		{"cut 1,2,3", fmt.Sprint(bad.Consistent(r), sortedNames(bad.Orphans(r)), bad.Latest(r)), "false [m1] 1,1,0"},
		{"initiators", fmt.Sprint(cut.Initiators(r)), "[0 1]"},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %s, want %s", c.what, c.got, c.want)
		}
	}
}

func TestOrdersAreExactPast64Bits(t *testing.T) {
	events := strings.Repeat("local, ", 50)
	tally, _ := cut.Count(parse(t, "A: "+events+"\nB: "+events), 10000)
	const hundredChooseFifty = "100891344545564193334812497256"
	if tally.Cuts != 51*51 || tally.Orders.String() != hundredChooseFifty {
		t.Errorf("got %d cuts and %s orders", tally.Cuts, tally.Orders)
	}
}
