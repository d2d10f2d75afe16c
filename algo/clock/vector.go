package clock

import (
	"slices"
	"strconv"
	"strings"

	"dslab/algo/run"
)

// A Vector has one entry for each process (Fidge, 1988; Mattern, 1989).
// With step 1, entry k of an event's vector counts the events of process k
// that are the event itself or lie in its past.
type Vector []int

// Vectors gives each event its vector stamp.
func Vectors(r *run.Run, step int) map[run.Event]Vector {
	stamps := map[run.Event]Vector{}
	clocks := zeroVectors(r.Size())

	for _, e := range r.Order() {
		clock := clocks[e.Process]
		for _, m := range r.Received(e) {
			clock = clock.Merge(stamps[m.Send]) // a message carries its send's stamp
		}
		clock = clock.Tick(e.Process, step) // every event ticks, a receive too
		clocks[e.Process], stamps[e] = clock, clock
	}
	return stamps
}

// Tick gives v with the process's own entry advanced.
func (v Vector) Tick(process, step int) Vector {
	ticked := slices.Clone(v)
	ticked[process] += step
	return ticked
}

// Merge gives the larger of v and w in each entry: all that either of them knows.
func (v Vector) Merge(w Vector) Vector {
	merged := make(Vector, len(v))
	for k := range v {
		merged[k] = max(v[k], w[k])
	}
	return merged
}

// String writes v as [1,0,2].
func (v Vector) String() string {
	entries := make([]string, len(v))
	for k, entry := range v {
		entries[k] = strconv.Itoa(entry)
	}
	return "[" + strings.Join(entries, ",") + "]"
}

func zeroVectors(n int) []Vector {
	clocks := make([]Vector, n)
	for p := range clocks {
		clocks[p] = make(Vector, n)
	}
	return clocks
}
