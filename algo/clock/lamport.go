// Package clock stamps the events of a run with logical time.
package clock

import "dslab/algo/run"

// Lamport gives each event its scalar stamp (Lamport, 1978).
// If a → b, then a's stamp is smaller than b's. The converse does not hold.
func Lamport(r *run.Run, step int) map[run.Event]int {
	stamps := map[run.Event]int{}
	clocks := make([]int, r.Size())

	// Any shuffle will do: all of them give the same stamps.
	for _, e := range r.Order() {
		var carried []int
		for _, m := range r.Received(e) {
			carried = append(carried, stamps[m.Send])
		}
		clocks[e.Process] = NextLamport(clocks[e.Process], carried, step)
		stamps[e] = clocks[e.Process]
	}
	return stamps
}

// NextLamport is the rule for one event, given the stamps of the messages that it receives.
func NextLamport(clock int, carried []int, step int) int {
	for _, stamp := range carried {
		clock = max(clock, stamp) // catch up with the sender
	}
	return clock + step // every event ticks, a receive too
}

// LongestChain gives a longest chain that ends at e. With step 1, its length is e's stamp.
func LongestChain(r *run.Run, e run.Event) []run.Event {
	stamps := Lamport(r, 1)
	chain := make([]run.Event, stamps[e])
	for i := len(chain) - 1; i >= 0; i-- {
		chain[i] = e
		for _, cause := range r.Causes(chain[i]) {
			if stamps[cause] == i {
				e = cause
			}
		}
	}
	return chain
}
