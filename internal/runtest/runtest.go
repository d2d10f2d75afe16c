// Package runtest gives tests random runs, and brute-force answers about them.
// The answers come from the definitions and use no code of the engine.
package runtest

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Reference is the worked example that the documentation uses.
const Reference = "p1: a, s1, r3, b\np2: c, r2, s3\np3: r1, d, s2, e"

// Check runs a property from a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{"rapid.seed": "1978", "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}

// An Event knows its place, and the events whose messages it receives.
type Event struct {
	Process, Index int
	Sends          bool
	From           []int
}

// A History lists its events in an order in which they could happen.
// Event i is named "e<i>", and its message "m<i>".
type History struct {
	Processes int
	Events    []Event
}

// Draw makes a history with lost messages, multicasts, messages to self and events that do several things.
func Draw(t *rapid.T, maxEvents int) History {
	h := History{Processes: rapid.IntRange(1, 4).Draw(t, "processes")}
	counts := make([]int, h.Processes)
	received := map[[2]int]bool{}
	for range rapid.IntRange(0, maxEvents).Draw(t, "events") {
		p := rapid.IntRange(0, h.Processes-1).Draw(t, "process")
		e := Event{Process: p, Index: counts[p], Sends: rapid.Bool().Draw(t, "sends")}
		for i, earlier := range h.Events {
			if earlier.Sends && !received[[2]int{i, p}] && rapid.IntRange(0, 2).Draw(t, "receives") == 2 {
				received[[2]int{i, p}] = true
				e.From = append(e.From, i)
			}
		}
		counts[p]++
		h.Events = append(h.Events, e)
	}
	return h
}

// Text writes the history in the notation for runs.
func (h History) Text() string {
	lines := make([]string, h.Processes)
	for p := range lines {
		lines[p] = fmt.Sprintf("P%d:", p+1)
	}
	for i, e := range h.Events {
		deeds := []string{"local"}
		for _, from := range e.From {
			deeds = append(deeds, fmt.Sprintf("recv m%d", from))
		}
		if e.Sends {
			deeds = append(deeds, fmt.Sprintf("send m%d", i))
		}
		lines[e.Process] += fmt.Sprintf(" e%d=%s,", i, strings.Join(deeds, " + "))
	}
	return strings.Join(lines, "\n")
}

// Before gives happens-before as a matrix, closed by Warshall's algorithm.
func (h History) Before() [][]bool {
	before := make([][]bool, len(h.Events))
	for a := range before {
		before[a] = make([]bool, len(h.Events))
	}
	for b, e := range h.Events {
		for a, earlier := range h.Events[:b] {
			before[a][b] = earlier.Process == e.Process
		}
		for _, a := range e.From {
			before[a][b] = true
		}
	}
	for via := range before {
		for a := range before {
			for b := range before {
				before[a][b] = before[a][b] || before[a][via] && before[via][b]
			}
		}
	}
	return before
}

// Cuts gives every cut, consistent or not.
func (h History) Cuts() [][]int {
	lengths := make([]int, h.Processes)
	for _, e := range h.Events {
		lengths[e.Process]++
	}
	cuts := [][]int{nil}
	for _, length := range lengths {
		var longer [][]int
		for _, start := range cuts {
			for count := range length + 1 {
				longer = append(longer, append(start[:len(start):len(start)], count))
			}
		}
		cuts = longer
	}
	return cuts
}

// Closed reports whether the cut holds the whole past of each of its events.
func (h History) Closed(cut []int) bool {
	before := h.Before()
	for a, cause := range h.Events {
		for b, effect := range h.Events {
			if before[a][b] && effect.Index < cut[effect.Process] && cause.Index >= cut[cause.Process] {
				return false
			}
		}
	}
	return true
}

// Permutations visits every order of 0..n-1.
func Permutations(n int, visit func(order []int)) {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	var permute func(k int)
	permute = func(k int) {
		if k == n {
			visit(order)
		}
		for i := k; i < n; i++ {
			order[k], order[i] = order[i], order[k]
			permute(k + 1)
			order[k], order[i] = order[i], order[k]
		}
	}
	permute(0)
}

// Extends reports whether order never puts an event ahead of one that happens before it.
func Extends(before [][]bool, order []int) bool {
	for i, a := range order {
		for _, b := range order[i+1:] {
			if before[b][a] {
				return false
			}
		}
	}
	return true
}
