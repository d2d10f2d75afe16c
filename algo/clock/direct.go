package clock

import "dslab/algo/run"

// Direct gives each event its direct-dependency stamp (Fowler and Zwaenepoel, 1990).
// It is the vector clock, except that a message carries only its sender's own entry.
func Direct(r *run.Run, step int) map[run.Event]Vector {
	stamps := map[run.Event]Vector{}
	clocks := zeroVectors(r.Size())

	for _, e := range r.Order() {
		clock := clocks[e.Process].Tick(e.Process, step)
		for _, m := range r.Received(e) {
			sender := m.Send.Process
			clock[sender] = max(clock[sender], stamps[m.Send][sender])
		}
		clocks[e.Process], stamps[e] = clock, clock
	}
	return stamps
}

// DirectlyPrecedes reports whether one event, of process p, leads to a different one by a path
// with at most one message. One entry decides. Comparing whole stamps would be wrong,
// because this relation is not transitive.
func DirectlyPrecedes(first Vector, p int, second Vector) bool { return first[p] <= second[p] }
