package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cost"
	"dslab/algo/protocol"
	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/plot"
	"dslab/internal/text"
)

// CostCurves measures some algorithms on 2 to most processes, ready to be plotted.
func CostCurves(algorithms []sim.Algorithm, measure cost.Measure, most int) ([]plot.Series, error) {
	var curves []plot.Series
	for _, a := range algorithms {
		curve, err := cost.Curve(a, measure, most)
		if err != nil {
			return nil, err
		}
		curves = append(curves, plot.Series{Name: a.ID, First: 2, Values: curve})
	}
	return curves, nil
}

// howItWorks recalls what matters for an algorithm's cost.
var howItWorks = map[string]string{
	"barrier-star":     "One process sends start to all others, collects their acks, and sends go to all.",
	"barrier-ring":     "A token goes twice round a ring of all processes.",
	"basic-broadcast":  "The sender sends a copy to each other process.",
	"causal-broadcast": "The sender sends each other process a copy with a vector.",
	"bss":              "The sender sends each other process a copy with a vector.",
	"sequencer":        "The sender writes to the coordinator, which sends each other process a numbered copy.",
	"symmetric-total":  "The sender writes to all others, and each of them sends an update to all others.",
	"chandy-lamport":   "Each process has a channel to each other one, and sends one marker on it.",
}

// howItAddsUp explains what is measured.
var howItAddsUp = map[string]string{
	"barrier-star":     "It takes three rounds, each of n − 1 packets side by side.",
	"barrier-ring":     "Each lap is n packets, one after another.",
	"basic-broadcast":  "It is one round of n − 1 packets.",
	"causal-broadcast": "It is one round of n − 1 packets.",
	"bss":              "It is one round of n − 1 packets.",
	"sequencer":        "One packet goes to the coordinator, and then n − 1 go side by side.",
	"symmetric-total":  "First go n − 1 copies. Then each receiver sends n − 1 updates, all side by side.",
	"chandy-lamport":   "First go the starter's n − 1 markers. Then each of the others sends n − 1, all side by side.",
}

var measuredAtLevel = [][]string{
	{"barrier-star", "barrier-ring"},
	{"barrier-star", "barrier-ring", "sequencer", "causal-broadcast", "bss"},
	{"barrier-ring", "sequencer", "symmetric-total", "chandy-lamport"},
}

func (s setup) measured() (sim.Algorithm, error) {
	if howItWorks[s.topic] == "" {
		return sim.Algorithm{}, errors.New(`it must be about an algorithm, as in "about: barrier-star"`)
	}
	return protocol.Find(s.topic, "")
}

func costPlot(a sim.Algorithm, measures ...cost.Measure) Scene {
	var curves []plot.Series
	for _, measure := range measures {
		curve, _ := cost.Curve(a, measure, 9) // small enough for every limit
		curves = append(curves, plot.Series{Name: string(measure), First: 2, Values: curve})
	}
	return Scene{Aside: plot.Lines(curves, "n", 74, 10)}
}

var costKind = Kind{
	ID: "cost", Title: "Count an algorithm's packets and time", Lesson: "complexity", version: 1,
	needs: needs{numbers: 1},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		return setup{topic: dice.Pick(d, measuredAtLevel[level-1]), numbers: []int{d.Between(4, 9)}}, true
	},
	build: buildCost,
}

func buildCost(s setup) (*Question, error) {
	a, err := s.measured()
	if n := s.numbers[0]; err != nil || n < 4 || n > sim.MaxProcesses {
		return nil, fmt.Errorf("it must be about an algorithm on 4 to %d processes", sim.MaxProcesses)
	}
	n := s.numbers[0]
	var right, reasons []string
	for _, measure := range []cost.Measure{cost.Packets, cost.Time} {
		curve, err := cost.Curve(a, measure, n)
		if err != nil {
			return nil, err
		}
		right = append(right, fmt.Sprint(curve[n-2]))
		reasons = append(reasons, fmt.Sprintf("Measured %s: %d for n\u00a0=\u00a02, and %d for n\u00a0=\u00a03.", measure, curve[0], curve[1]))
	}
	reasons[1] += " A round takes one unit, however many packets it has."
	q := &Question{
		Prompt: fmt.Sprintf("%s: %s With n = %d, what does one %s cost? Each transmission takes time 1.", a.ID, howItWorks[a.ID], n, cost.Operation(a)),
		Form:   Fields{[]Field{numberField("packets"), numberField("time")}}, Solution: strings.Join(right, " "),
	}
	q.judge = func(given answer) Verdict {
		verdict := judgeFields(given, right, reasons)
		if verdict.Correct {
			verdict.Explanation, verdict.Evidence = "A real run measures the same.", costPlot(a, cost.Packets, cost.Time)
		}
		verdict.Explanation = howItAddsUp[a.ID] + " " + verdict.Explanation
		return verdict
	}
	q.slip("time-is-packets", "Time is the longest chain of packets, not their number.", right[0], right[0])
	q.Hints = []string{"Count round by round. A process sends no packet to itself.", reasons[0], reasons[1]}
	return q, nil
}

var growthKind = Kind{
	ID: "growth", Title: "Bound a cost by O, Θ and Ω", Lesson: "complexity", version: 1,
	needs: needs{numbers: 1},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		return setup{topic: dice.Pick(d, measuredAtLevel[level-1]), numbers: []int{d.Below(len(cost.Measures()))}}, true
	},
	build: buildGrowth,
}

// buildGrowth reads its number as the measure: packets, integers or time.
func buildGrowth(s setup) (*Question, error) {
	a, err := s.measured()
	if err != nil {
		return nil, err
	}
	measure := cost.Measures()[s.numbers[0]%len(cost.Measures())]
	curve, _ := cost.Curve(a, measure, 9)
	degree := cost.Degree(curve)
	if degree < 0 || degree > 2 || measure == cost.Integers && !strings.Contains(howItWorks[a.ID], "vector") {
		return nil, fmt.Errorf("the cost in %s is 0, or does not follow from the description; 0 asks about packets, 1 about integers and 2 about time", measure)
	}
	powers := []string{"1", "n", "n²"}
	// The answers are plain words, since few keyboards have Θ.
	bounds := map[string][2]int{"O-1": {0, 0}, "O-n": {0, 1}, "O-n2": {0, 2}, "Theta-n": {1, 1}, "Omega-n": {1, 9}, "Omega-n2": {2, 9}}
	items := []string{"O-1", "O-n", "O-n2", "Theta-n", "Omega-n", "Omega-n2"}
	q := &Question{
		Prompt: fmt.Sprintf("%s: %s Mark every bound that is true of the %s of one %s. O-n2 means O(n²), and so on.", a.ID, howItWorks[a.ID], either(measure == cost.Integers, "integers carried in all", string(measure)), cost.Operation(a)),
		Form:   Pick{Items: items},
	}
	grows := fmt.Sprintf("For n = 2, 3, 4, … it measures %d, %d, %d, …, which is Θ(%s).", curve[0], curve[1], curve[2], powers[degree])
	q.rightSet(keep(items, func(item string) bool { return bounds[item][0] <= degree && degree <= bounds[item][1] }), grows, costPlot(a, measure), func(item string) (string, Scene) {
		return grows + map[string]string{"O": " O allows anything up to its bound.", "Theta": " Θ needs just that growth.", "Omega": " Ω allows anything from its bound up."}[strings.Split(item, "-")[0]], Scene{}
	})
	q.slipSet("tight-bounds-only", "A bound is true even when it is not tight.", keep(items, func(item string) bool { return bounds[item][0] == degree && degree > 0 || bounds[item][1] == degree }))
	q.Hints = []string{"O is an upper bound, Ω a lower one, and Θ both. Constant factors do not count.", "First work out the exact cost as a formula in n.", grows}
	return q, nil
}

var worstAverageKind = Kind{
	ID: "worst-average", Title: "Work out a worst and an average case", Lesson: "complexity", version: 1,
	needs:    needs{numbers: 1},
	generate: func(_ *dice.Dice, level int) (setup, bool) { return setup{numbers: []int{1 + level}}, true },
	build:    buildWorstAverage,
}

func buildWorstAverage(s setup) (*Question, error) {
	messages := s.numbers[0]
	if messages < 2 || messages > 4 {
		return nil, errors.New("the number of messages must be from 2 to 4")
	}
	stage := direct(nil, "fifo", 2)
	for range messages {
		stage.send(stage.Sends(0)[0])
	}
	var heldIn []int // for each order of arrival
	var arrive func(w *sim.World, held int)
	arrive = func(w *sim.World, held int) {
		if len(w.InFlight()) == 0 {
			heldIn = append(heldIn, held)
		}
		for _, step := range w.Enabled() {
			next, _ := w.Apply(step)
			arrive(next, held+1-min(1, len(next.Last().Delivered)))
		}
	}
	arrive(stage.World, 0)
	right := answer{fmt.Sprint(slices.Max(heldIn)), fmt.Sprint(total(heldIn))}
	reasons := []string{"The worst is when the first message arrives last.", fmt.Sprintf("The k-th message escapes being held only if it arrives after all earlier ones: in 1 of k orders, of %d.", len(heldIn))}
	q := &Question{
		Prompt: fmt.Sprintf("%s on a FIFO channel with sequence numbers can arrive in %d orders. How many of them are held in the worst order? And what is the sum of that number over all the orders?", text.Count(messages, "message"), len(heldIn)),
		Form:   Fields{[]Field{numberField("worst"), numberField("sum")}}, Solution: strings.Join(right, " "),
	}
	q.judge = func(given answer) Verdict {
		verdict := judgeFields(given, right, reasons)
		if verdict.Correct {
			verdict.Explanation = fmt.Sprintf("So if all orders are equally likely, the average is %s/%d, against %s at worst.", right[1], len(heldIn), right[0])
		}
		return verdict
	}
	q.Hints = []string{"A message is held if some earlier one has not arrived yet.", reasons[0], reasons[1]}
	return q, nil
}

var causalCostKind = Kind{
	ID: "causal-cost", Title: "Compare the packets of bss and ses", Lesson: "ses", version: 1,
	needs: needs{numbers: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		return setup{numbers: []int{d.Between(3, 1+3*level), d.Between(2, 4*level)}}, true
	},
	build: buildCausalCost,
}

func buildCausalCost(s setup) (*Question, error) {
	n, messages := s.numbers[0], s.numbers[1]
	if n < 2 || n > sim.MaxProcesses || messages < 1 || messages > 100 {
		return nil, fmt.Errorf("the numbers are the processes, from 2 to %d, and the messages, from 1 to 100", sim.MaxProcesses)
	}
	measured := each([]string{"bss", "ses"}, func(algorithm string) string {
		stage := direct(nil, algorithm, n)
		for i := range messages {
			stage.send(stage.Sends(i % n)[0])
		}
		return fmt.Sprint(stage.Packets())
	})
	q := &Question{
		Prompt:   fmt.Sprintf("%d processes send %s in all, each to one other process. How many packets cross the network under each algorithm?", n, text.Count(messages, "message")),
		Form:     Fields{[]Field{numberField("bss"), numberField("ses")}},
		Solution: strings.Join(measured, " "),
	}
	reasons := []string{
		fmt.Sprintf("Under bss each message goes to all %d others, with one vector.", n-1),
		fmt.Sprintf("Under ses each goes to its addressee alone, but with up to %d vectors: the clock and the pairs.", n),
	}
	q.judge = func(given answer) Verdict { return judgeFields(given, measured, reasons) }
	q.slip("copy-to-self", "The sender needs no copy.", fmt.Sprint(n*messages), measured[1])
	q.Hints = []string{"Count the packets of one message first.", reasons[0], reasons[1]}
	return q, nil
}
