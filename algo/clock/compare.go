package clock

import "dslab/algo/run"

// AtMost reports whether v ≤ w: no entry of v is larger than w's.
func (v Vector) AtMost(w Vector) bool {
	for k := range v {
		if v[k] > w[k] {
			return false
		}
	}
	return true
}

// Compare says how the event stamped v stands to the event stamped w.
// Vectors lose nothing: a → b exactly when V(a) < V(b).
func (v Vector) Compare(w Vector) run.Relation {
	return relation(v.AtMost(w), w.AtMost(v))
}

// CompareOwn gives the same verdict from two entries, when v stamps an event of
// process p and w one of process q. If w has heard of v's own tick, it has heard
// of all that came before that tick.
func (v Vector) CompareOwn(p int, w Vector, q int) run.Relation {
	return relation(v[p] <= w[p], w[q] <= v[q])
}

func relation(secondKnowsFirst, firstKnowsSecond bool) run.Relation {
	switch {
	case secondKnowsFirst && firstKnowsSecond:
		return run.Same
	case secondKnowsFirst:
		return run.Before
	case firstKnowsSecond:
		return run.After
	}
	return run.Concurrent
}
