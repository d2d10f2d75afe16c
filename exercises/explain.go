package exercises

import (
	"fmt"
	"strings"

	"dslab/algo/run"
)

// chainInWords spells a chain out: "a → c on P1, c → f by m2".
func chainInWords(r *run.Run, chain []run.Event) string {
	var steps []string
	for i := 0; i+1 < len(chain); {
		from, next := chain[i], i+1
		how := "on " + r.Processes()[from.Process]
		if m, linked := r.Link(from, chain[next]); linked && from.Process != chain[next].Process {
			how = "by " + m.Name
		} else {
			for next+1 < len(chain) && chain[next+1].Process == from.Process {
				next++
			}
		}
		steps = append(steps, fmt.Sprintf("%s %s", arrow(r.Name(from), r.Name(chain[next])), how))
		i = next
	}
	return strings.Join(steps, ", ")
}

// arrow and parallel write a relation that never breaks across lines.
func arrow(a, b string) string    { return a + "\u00a0→\u00a0" + b }
func parallel(a, b string) string { return a + "\u00a0∥\u00a0" + b }

// relationEvidence says how two events stand and why, and draws the reason.
func (s setup) relationEvidence(a, b run.Event) (string, *sketch) {
	switch s.run.Relate(a, b) {
	case run.After:
		return s.relationEvidence(b, a)
	case run.Before:
		chain := s.run.Chain(a, b)
		return fmt.Sprintf("%s happens before %s: %s.", s.name(a), s.name(b), chainInWords(s.run, chain)), s.sketch().chain(chain)
	}
	return fmt.Sprintf("%s and %s are concurrent: no chain leads from either one to the other.", s.name(a), s.name(b)), s.sketch().cones(a)
}

// noChain shows that a does not happen before b, by all that a does lead to.
func (s setup) noChain(a, b run.Event) (string, *sketch) {
	if s.run.HappensBefore(b, a) {
		why, k := s.relationEvidence(b, a)
		return "It is the other way round. " + why, k
	}
	reach := "leads nowhere"
	if future := s.run.Related(run.After, a); len(future) > 0 {
		reach = "leads only to " + s.list(future)
	}
	return fmt.Sprintf("No chain leads from %s to %s: going forwards along processes and messages, %[1]s %[3]s.", s.name(a), s.name(b), reach),
		s.sketch().cone(run.After, a)
}

// hops is the least number of messages on a chain from a to b, or -1 if there is no chain.
func hops(r *run.Run, a, b run.Event) int {
	least := map[run.Event]int{a: 0}
	for _, e := range r.Order() {
		for _, cause := range r.Causes(e) {
			n, reached := least[cause]
			if cause.Process != e.Process {
				n++
			}
			if old, known := least[e]; reached && (!known || n < old) {
				least[e] = n
			}
		}
	}
	if n, reached := least[b]; reached {
		return n
	}
	return -1
}
