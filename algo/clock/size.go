package clock

import (
	"fmt"

	"dslab/algo/run"
)

// NeedsAllEntries gives the run on n processes, from 3 up, that no vectors of fewer
// than n entries can stamp rightly (Charron-Bost, 1991).
//
// Each process writes to all others but its left neighbour, and then receives. Its first event
// is a and its last b. So b(i) has heard of every a but a(i+1), and must fall short
// of that one in some entry. No two values of i can use the same entry.
func NeedsAllEntries(n int) (*run.Run, error) {
	if n < 3 {
		return nil, fmt.Errorf("the run needs at least 3 processes, not %d", n)
	}
	message := func(from, to int) []string { return []string{fmt.Sprintf("m%d-%d", (from+n)%n+1, to%n+1)} }
	processes := make([]run.Process, n)
	for j := range processes {
		var actions []run.Action
		for distance := 1; distance <= n-2; distance++ {
			actions = append(actions, run.Action{Sends: message(j, j+distance)})
		}
		for distance := 1; distance <= n-2; distance++ {
			actions = append(actions, run.Action{Receives: message(j-distance, j)})
		}
		actions[0].Name, actions[len(actions)-1].Name = fmt.Sprint("a", j+1), fmt.Sprint("b", j+1)
		processes[j] = run.Process{Name: fmt.Sprint("P", j+1), Actions: actions}
	}
	return run.New(processes)
}

// Shortened has process k share the entry of the next process, which takes the larger count.
// If a → b, a's stamp is still at most b's. But some concurrent events now look ordered too.
func (v Vector) Shortened(k int) Vector {
	var short Vector
	for p, count := range v {
		if p == (k+1)%len(v) {
			count = max(count, v[k])
		}
		if p != k {
			short = append(short, count)
		}
	}
	return short
}
