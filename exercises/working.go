package exercises

import (
	"fmt"
	"strconv"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/text"
)

// Working is a student's own exercise worked out: a picture, the result, and the steps to it.
type Working struct {
	Scene Scene
	Steps []string
	Slide Scene // the picture when it has to stand alone
}

// MostDrawn is the most events and messages that a working draws.
const MostDrawn = 200

func own(r *run.Run) setup { return setup{run: r, page: pageOrder(r), step: 1} }

// worked puts the steps under a sketch. A run too large to take in is not drawn.
func worked(k *sketch, steps ...string) Working {
	if len(k.Figure.Nodes)+len(k.Figure.Wires) > MostDrawn {
		return Working{Scene: Scene{Facts: k.Facts}, Steps: steps}
	}
	return Working{k.Scene, steps, k.Scene}
}

// WorkClocks stamps every event by each clock.
func WorkClocks(r *run.Run, step int) Working {
	s := own(r)
	s.step = step
	lamport, vectors, direct := lamportClock.stamps(r, step), clock.Vectors(r, step), clock.Direct(r, step)
	rows := [][]string{{"Event", "Name", "Lamport", "Vector", "Direct", "What it does"}}
	steps := []string{fmt.Sprintf("Clocks start at 0, and every event ticks by %d. The entries are %s. A direct-dependency message carries its sender's own entry alone.",
		step, strings.Join(r.Processes(), ", "))}
	for _, e := range r.Events() {
		rows = append(rows, []string{r.ID(e), r.Name(e), lamportClock.write(lamport[e]), vectors[e].String(), direct[e].String(), strings.TrimPrefix(r.Describe(e), "is ")})
	}
	for _, e := range keep(s.page, func(e run.Event) bool { return len(r.Received(e)) > 0 }) {
		steps = append(steps, "", fmt.Sprintf("%s %s:", r.Name(e), r.Describe(e)),
			"  "+lamportClock.working(s.tickInput(lamportClock, e, lamport, nil)),
			"  "+vectorClock.working(s.tickInput(vectorClock, e, vectors, nil)))
	}
	k := s.sketch()
	k.Facts = append([]string{""}, text.Table(rows)...)
	working := worked(k, steps...)
	both := func(e run.Event) string { return lamportClock.write(lamport[e]) + " " + vectors[e].String() }
	working.Slide = worked(s.sketch().notes(s.page, both).key("beside an event: its Lamport stamp and its vector")).Slide
	return working
}

// WorkRelation says how a stands to b, by the run's graph and again by vector clocks.
func WorkRelation(r *run.Run, a, b run.Event) Working {
	s := own(r)
	s.events = []run.Event{a, b}
	if a == b {
		return worked(s.sketch(), "Same: both names mean the event "+r.ID(a)+".")
	}
	why, k := s.relationEvidence(a, b)
	vectors, relation := clock.Vectors(r, 1), r.Relate(a, b)
	sign := map[run.Relation]string{run.Before: "<", run.After: ">", run.Concurrent: "∥"}[vectors[a].Compare(vectors[b])]
	return worked(k, fmt.Sprintf("Relation: %s. %s", relation, why), fmt.Sprintf("The vector clocks agree: %s %s %s.", vectors[a], sign, vectors[b]))
}

// WorkCut judges a cut, and rolls it back if it is inconsistent.
func WorkCut(r *run.Run, c cut.Cut) Working {
	s := own(r)
	s.cut = c
	steps := []string{fmt.Sprintf("The cut %s is %s.", c, either(c.Consistent(r), "consistent: it has no orphan", "not consistent"))}
	for _, m := range append(c.Orphans(r), c.InTransit(r)...) {
		steps = append(steps, "  "+s.whereIs(m))
	}
	for _, undo := range c.Rollback(r) {
		steps = append(steps, fmt.Sprintf("Take %s back to before it receives %s: %s.", s.process(undo.Receive.Process), undo.Orphan.Name, undo.Result))
	}
	if !c.Consistent(r) {
		steps = append(steps, fmt.Sprintf("No orphan is left, so the latest consistent cut within it is %s.", c.Latest(r)))
	}
	_, k := s.cutEvidence()
	return worked(k, steps...)
}

// WorkCount shows how a run's counts come about. An empty tally leaves out the cuts and orders.
func WorkCount(r *run.Run, tally cut.Tally) Working {
	const mostListed = 30
	s, pairs := own(r), r.ConcurrentPairs()
	all := len(s.page) * (len(s.page) - 1) / 2
	steps := []string{fmt.Sprintf("Concurrent pairs: %d. Of %s, %d are ordered by →.", pairs, text.Count(all, "pair"), all-pairs)}
	if pairs > 0 && pairs <= mostListed && len(s.page) <= mostListed {
		var listed []string
		for _, a := range r.Events() {
			for _, b := range keep(r.Related(run.Concurrent, a), func(b run.Event) bool { return b.Process > a.Process }) {
				listed = append(listed, parallel(r.Name(a), r.Name(b)))
			}
		}
		steps = append(steps, strings.Join(listed, ", "))
	}
	if tally.Orders != nil {
		steps = append(steps, "",
			fmt.Sprintf("Consistent cuts: %d, with the empty and the full one. By the number of events inside, from 0 up:", tally.Cuts),
			strings.Join(each(tally.Levels, strconv.Itoa), " + "), "",
			fmt.Sprintf("Orders: %s. Each is a way from the empty cut to the full one that adds one event at a time and stays consistent.", tally.Orders))
	}
	return worked(s.sketch(), steps...)
}
