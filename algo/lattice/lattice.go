// Package lattice decides conditions on global states (Cooper and Marzullo, 1991).
//
// The consistent cuts of a run form a lattice, and its paths from the empty cut to the full
// one are the run's shuffles. No process can tell which path the run really took.
package lattice

import (
	"slices"

	"dslab/algo/cut"
	"dslab/algo/run"
)

// Possibly reports whether the condition holds in some consistent cut.
// Its witness is a shortest path to one.
func Possibly(r *run.Run, holds func(cut.Cut) bool) (path []run.Event, possibly bool) {
	return climb(r, holds, func(cut.Cut) bool { return true })
}

// Definitely reports whether every path passes through a cut in which the condition holds.
// If not, the witness is a path that avoids all such cuts.
func Definitely(r *run.Run, holds func(cut.Cut) bool) (avoiding []run.Event, definitely bool) {
	avoiding, found := climb(r, func(c cut.Cut) bool { return c.Terminal(r) }, func(c cut.Cut) bool { return !holds(c) })
	return avoiding, !found
}

// Barrier gives the cuts at which paths first meet the condition.
// If it definitely holds, they are the witness: together they block every path.
func Barrier(r *run.Run, holds func(cut.Cut) bool) (barrier []cut.Cut) {
	climb(r, func(cut.Cut) bool { return false }, func(c cut.Cut) bool {
		if holds(c) {
			barrier = append(barrier, c)
		}
		return !holds(c)
	})
	return barrier
}

// climb goes up level by level through the cuts that it may enter, until it meets a goal.
func climb(r *run.Run, isGoal, mayEnter func(cut.Cut) bool) ([]run.Event, bool) {
	paths := map[string][]run.Event{}
	for todo := []cut.Cut{cut.Initial(r)}; len(todo) > 0; todo = todo[1:] {
		c := todo[0]
		if !mayEnter(c) {
			continue
		}
		path := paths[c.String()]
		if isGoal(c) {
			return path, true
		}
		for _, e := range r.Enabled(c) {
			if next := c.After(e); paths[next.String()] == nil {
				paths[next.String()] = append(slices.Clip(path), e)
				todo = append(todo, next)
			}
		}
	}
	return nil, false
}
