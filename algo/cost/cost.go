// Package cost measures what an algorithm pays for one operation, by running it.
package cost

import (
	"fmt"
	"slices"

	"dslab/algo/sim"
)

// A Measure is something to count.
type Measure string

// The measures. Local steps are free, and each transmission takes one unit of time.
const (
	Packets  Measure = "packets"
	Integers Measure = "integers" // in the headers of all those packets
	Time     Measure = "time"
)

// Measures lists them all.
func Measures() []Measure { return []Measure{Packets, Integers, Time} }

// Operation says what Of has an algorithm do.
func Operation(a sim.Algorithm) string {
	return map[sim.Family]string{sim.Unicast: "message", sim.Broadcast: "broadcast", sim.Snapshots: "snapshot", sim.Barriers: "barrier"}[a.Family]
}

// Of runs one operation on n processes with all channels and equal delays. The last process
// sets it off, which is no coordinator. A sender of one message has written to everyone before, so its header is full.
func Of(a sim.Algorithm, n int) (map[Measure]int, error) {
	w, drain := sim.NewSystem(a, n).Start(), sim.Step{Verb: sim.Drain}
	step, starts := w.Starting(n - 1)
	var err error
	if !starts {
		sends := slices.DeleteFunc(w.Sends(n-1), func(s sim.Step) bool { return s.Type != sim.OF })
		for i := 0; a.Family == sim.Unicast && i < len(sends) && err == nil; i++ {
			sends[i].Name = fmt.Sprint("earlier", i)
			w, err = w.Apply(sends[i], drain)
		}
		step = sends[0]
		step.Name = "m"
	}
	if err != nil {
		return nil, err
	}
	before := len(w.History())
	if w, err = w.Apply(step, drain); err != nil {
		return nil, err
	}
	cost := map[Measure]int{Packets: 0, Integers: 0, Time: w.Time()}
	for _, record := range w.History()[before:] {
		for _, packet := range record.Sent {
			if cost[Packets]++; packet.Header != nil {
				cost[Integers] += packet.Header.Size()
			}
		}
	}
	return cost, nil
}

// Curve gives one measure for each n from 2 to most.
func Curve(a sim.Algorithm, measure Measure, most int) ([]int, error) {
	var curve []int
	for n := 2; n <= most; n++ {
		cost, err := Of(a, n)
		if err != nil {
			return nil, err
		}
		curve = append(curve, cost[measure])
	}
	return curve, nil
}

// Degree gives k such that a polynomial curve grows as n to the k: its differences vanish after k + 1 rounds.
// A curve of zeros has degree -1.
func Degree(curve []int) int {
	curve, degree := slices.Clone(curve), -1
	for ; slices.ContainsFunc(curve, func(y int) bool { return y != 0 }); degree++ {
		for i := range curve[1:] {
			curve[i] = curve[i+1] - curve[i]
		}
		curve = curve[:len(curve)-1]
	}
	return degree
}
