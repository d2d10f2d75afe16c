package algo_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/runtest"
)

// sevenths draws a fraction that no floating-point number holds.
func sevenths(t *rapid.T, low, high int) exact.Number {
	return exact.Fraction(rapid.IntRange(7*low, 7*high).Draw(t, "sevenths"), 7)
}

func TestTimeReferenceValues(t *testing.T) {
	var samples []physical.Sample
	for i, written := range []string{"10:54:23.674", "10:54:25.450", "10:54:28.342"} {
		server, _ := exact.ParseClock(written)
		samples = append(samples, physical.Sample{RoundTrip: exact.Int([]int{22, 25, 20}[i]), Server: server})
	}
	plain, _ := physical.Cristian(samples, exact.Int(0))
	bounded, _ := physical.Cristian(samples, exact.Int(8))
	b := physical.Bounds{D: exact.Int(10), U: exact.Int(4)}
	slow := physical.Clock{Drift: exact.Fraction(1, 1_000_000)}
	got := fmt.Sprint(plain.Value.Clock(3), " ", plain.Error, bounded.Error, physical.LongestRoundTrip(exact.Int(1), exact.Int(8)), b.BestSkew(2), b.BestSkew(3), b.BestSkew(4),
		slow.Skew(physical.Clock{}, exact.Day.Times(exact.Fraction(116, 10))).Over(exact.Second).Rounded(2))
	if want := "10:54:28.352 10 2 18 2 8/3 3 1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheTruthLiesWithinTheEstimates(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		client, server := physical.Clock{Offset: sevenths(t, -50, 50)}, physical.Clock{Offset: sevenths(t, -50, 50)}
		fastest, thinking := sevenths(t, 0, 5), sevenths(t, 0, 40)
		out, back := fastest.Plus(sevenths(t, 0, 20)), fastest.Plus(sevenths(t, 0, 20))
		exchange := physical.Ask(client, server, out, thinking, back)
		cristian, cristianErr := physical.Cristian([]physical.Sample{exchange.Sample()}, fastest)
		ntp, ntpErr := exchange.NTP()
		if cristianErr != nil || ntpErr != nil {
			t.Fatal(cristianErr, ntpErr)
		}
		for _, c := range [][3]exact.Number{
			{cristian.Value, cristian.Error, out.Plus(thinking).Plus(back).Plus(server.Offset)},
			{ntp.Value, ntp.Error, server.Offset.Minus(client.Offset)},
		} {
			if miss := c[0].Minus(c[2]); miss.Abs().Compare(c[1]) > 0 || !miss.Equals(out.Minus(back).Half()) {
				t.Fatalf("%s ± %s misses %s", c[0], c[1], c[2])
			}
		}
	})
}

func randomRound(t *rapid.T) (physical.Run, physical.Bounds) {
	u := sevenths(t, 0, 9)
	b := physical.Bounds{D: u.Plus(sevenths(t, 0, 9)), U: u}
	offsets := make([]exact.Number, rapid.IntRange(2, 6).Draw(t, "processes"))
	for p := range offsets {
		offsets[p] = sevenths(t, -99, 99)
	}
	return physical.AllToAll(offsets, func(int, int) exact.Number { return b.D.Minus(u.Times(sevenths(t, 0, 1))) }), b
}

func TestAveragingKeepsAndReachesItsBound(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		r, b := randomRound(t)
		bound := b.U.Minus(b.U.Over(exact.Int(len(r.Offsets))))
		worst := physical.AllToAll(r.Offsets, b.WorstDelay)
		if !r.Admissible(b) || r.Skew(r.Average(b)).Compare(bound) > 0 || !worst.Admissible(b) || !worst.Skew(worst.Average(b)).Equals(bound) {
			t.Fatalf("skews %s and %s against the bound %s", r.Skew(r.Average(b)), worst.Skew(worst.Average(b)), bound)
		}
	})
}

func TestShiftingKeepsEveryView(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		r, b := randomRound(t)
		x := make([]exact.Number, len(r.Offsets))
		for p := range x {
			x[p] = sevenths(t, -9, 9)
		}
		shifted := r.Shift(x)
		for p := range x {
			if fmt.Sprint(shifted.View(p), shifted.Average(b)) != fmt.Sprint(r.View(p), r.Average(b)) || !shifted.Offsets[p].Plus(x[p]).Equals(r.Offsets[p]) {
				t.Fatalf("process %d notices", p)
			}
		}
		for i, m := range r.Messages {
			if moved := shifted.Messages[i]; !moved.Arrives().Equals(m.Arrives().Plus(x[m.To])) || !moved.Delay.Plus(x[m.From]).Equals(m.Delay.Plus(x[m.To])) {
				t.Fatalf("%v has become %v", m, moved)
			}
		}
	})
}

func TestBerkeleyBringsAllClocksTogether(t *testing.T) {
	clocks := []exact.Number{exact.Int(0), exact.Int(-10), exact.Int(4), exact.Int(90)}
	for want, discard := range map[string]physical.Discard{"21 [21 31 17 -69]": physical.None, "2 [2 12 -2 -88]": physical.Extremes, "-2 [-2 8 -6 -92]": physical.Beyond(exact.Int(10))} {
		if c, err := physical.Berkeley(clocks, discard); err != nil || fmt.Sprint(c.Average, c.Adjustments) != want {
			t.Errorf("got %v (%v), want %s", c, err, want)
		}
	}
}
