package exercises

import (
	"fmt"
	"slices"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/diagram"
	"dslab/internal/text"
)

// WorkCristian shows how an estimate, in milliseconds, follows from its samples.
func WorkCristian(samples []physical.Sample, fastest exact.Number, estimate physical.Estimate) Working {
	s, best := setup{times: []exact.Number{fastest}}, physical.Best(samples)
	for _, sample := range samples {
		s.times = append(s.times, sample.RoundTrip, sample.Server)
	}
	_, table := s.samples()
	slide := exchangeSlide([4]string{2: samples[best].Server.Clock(3), 3: fmt.Sprintf("%s ms after T1: set to %s", samples[best].RoundTrip, estimate.Value.Clock(3))})
	return Working{Scene: table, Slide: slide, Steps: []string{
		fmt.Sprintf("Sample %d has the least round trip, so it leaves the least doubt.", best+1),
		fmt.Sprintf("Set the clock to %s + %s/2 ms = %s.", samples[best].Server.Clock(3), samples[best].RoundTrip, estimate.Value.Clock(3)),
		fmt.Sprintf("The error is ±(RTT/2 − min) = ±(%s − %s) = ±%s ms.", samples[best].RoundTrip.Half(), fastest, estimate.Error),
	}}
}

// WorkNTP shows how the offset and delay, in milliseconds, follow from an exchange.
func WorkNTP(e physical.Exchange, estimate physical.Estimate) Working {
	after := func(t exact.Number) string { return "T1 " + t.Minus(e.T1).Signed() + " ms" }
	return Working{Slide: exchangeSlide([4]string{"", after(e.T2), after(e.T3), after(e.T4)}), Steps: []string{
		fmt.Sprintf("Offset: ((T2 − T1) + (T3 − T4))/2 = %s = %s ms. It is positive when the server is ahead.", offsetWorking(e), estimate.Value),
		fmt.Sprintf("Delay: (T4 − T1) − (T3 − T2) = %s − %s = %s ms.", e.T4.Minus(e.T1), e.T3.Minus(e.T2), e.Delay()),
		fmt.Sprintf("The true offset is within delay/2 of that: from %s to %s ms.", estimate.Value.Minus(estimate.Error), estimate.Value.Plus(estimate.Error)),
	}}
}

// WorkBerkeley shows how the adjustments follow from some clocks, in milliseconds, under a rule for outliers.
func WorkBerkeley(names []string, clocks []exact.Number, rule string, c physical.Consensus) Working {
	rows := [][]string{{"Clock", "Ahead of the master", "Adjustment"}}
	for i, lead := range leads(clocks) {
		rows = append(rows, []string{names[i], lead.Signed() + " s", c.Adjustments[i].Over(exact.Second).Signed() + " s", either(slices.Contains(c.Dropped, i), "discarded", "")})
	}
	return Working{Scene: Scene{Facts: text.Table(rows)}, Slide: Scene{Aside: text.Table(rows)}, Steps: []string{
		fmt.Sprintf("%s is the master. %s", names[0], rule),
		fmt.Sprintf("The average is %s = %s s ahead of the master, at %s.", averageWorking(clocks, c.Dropped), c.Adjustments[0].Over(exact.Second), c.Average.Clock(0)),
		"Each clock adds the average less its own time.",
	}}
}

// exchangeSlide draws a request and its reply, with a note at each of their four ends.
func exchangeSlide(notes [4]string) Scene {
	f := diagram.Figure{Rows: []string{"server", "client"}, Wires: []diagram.Wire{{Label: "request", From: 0, To: []int{1}}, {Label: "reply", From: 2, To: []int{3}}}}
	for i, row := range []int{1, 0, 0, 1} {
		f.Nodes = append(f.Nodes, diagram.Node{Row: row, Label: fmt.Sprint("T", i+1), Note: notes[i]})
	}
	return Scene{Figure: f}
}
