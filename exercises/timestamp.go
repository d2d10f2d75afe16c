package exercises

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/dice"
)

var equalStampsKind = Kind{
	ID: "equal-stamps", Title: "Find the events that share a Lamport stamp", Lesson: "timestamp-order", version: 1,
	needs: needs{run: true, events: 1},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, usualShape(d, level))
		stamps := clock.Lamport(s.run, 1)
		return s.withEvent(d, func(e run.Event) bool {
			return stamps[e] > level && slices.ContainsFunc(s.page, func(x run.Event) bool { return x.Index != e.Index && stamps[x] == stamps[e] })
		})
	},
	build: buildEqualStamps,
}

func buildEqualStamps(s setup) (*Question, error) {
	e, stamps := s.events[0], clock.Lamport(s.run, 1)
	others := func(test func(run.Event) bool) []string {
		return s.run.Names(keep(s.page, func(x run.Event) bool { return x != e && test(x) }))
	}
	q := s.about(fmt.Sprintf("Mark every other event that has the same Lamport stamp as %s. Clocks tick by 1.", s.name(e)), s.anyEvents())
	why := fmt.Sprintf("The stamp is %d. Events with equal stamps are always concurrent, since a chain would raise the stamp.", stamps[e])
	q.rightSet(others(func(x run.Event) bool { return stamps[x] == stamps[e] }), why, s.lamportSketch().Scene, func(item string) (string, Scene) {
		x := s.eventsOf(answer{item})[0]
		if x == e {
			return "Only the other events count.", q.Scene
		}
		chain := clock.LongestChain(s.run, x)
		return fmt.Sprintf("%s has stamp %d, and %s has %d: count along the chain that ends there.", s.name(e), stamps[e], item, stamps[x]),
			s.sketch().chain(chain).notes(append(chain, e), numberNote(stamps)).flag(x).Scene
	})
	q.slipSet("no-maximum", "You counted each process's own events, but a receive can make a clock jump.", others(func(x run.Event) bool { return x.Index == e.Index }))
	q.slipSet("concurrent-is-equal", "You took all that is concurrent, but concurrent events may have different stamps.", s.run.Names(s.run.Related(run.Concurrent, e)))
	q.Hints = []string{
		"Work out the stamps from left to right. Each process has a given stamp at most once.",
		fmt.Sprintf("Only events concurrent with %s can share its stamp: %s.", s.name(e), s.list(s.run.Related(run.Concurrent, e))),
		fmt.Sprintf("%s has stamp %d.", s.name(e), stamps[e]),
	}
	return q, nil
}

var timestampOrderKind = Kind{
	ID: "timestamp-order", Title: "Order events by stamp and process", Lesson: "timestamp-order", version: 1,
	needs: needs{run: true, events: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, smallShape(d, min(level+1, Levels)))
		chosen := dice.Shuffled(d, s.page)[:3+level]
		s.events, s.stamped = keep(s.run.Events(), func(e run.Event) bool { return slices.Contains(chosen, e) }), level == 1
		stamps := clock.Lamport(s.run, 1)
		distinct := slices.Compact(slices.Sorted(slices.Values(each(chosen, func(e run.Event) int { return stamps[e] }))))
		return s, len(distinct) < len(chosen)
	},
	build: buildTimestampOrder,
}

func buildTimestampOrder(s setup) (*Question, error) {
	stamps := clock.Lamport(s.run, 1)
	order := keep(clock.TotalOrder(s.run), func(e run.Event) bool { return slices.Contains(s.events, e) })
	pair := func(e run.Event) string {
		return fmt.Sprintf("%s\u00a0(%d,\u00a0%s)", s.name(e), stamps[e], s.process(e.Process))
	}
	form := s.eventsInOrder(len(order))
	form.Items = s.run.Names(s.events)
	q := s.about(fmt.Sprintf("Put %s in timestamp order: by Lamport stamp, and on a tie the process with the lower number first.", s.list(s.events)), form)
	if s.stamped {
		q.Scene = s.lamportSketch().Scene
	}
	q.Solution = writeItems(s.run.Names(order))
	q.judge = func(given answer) Verdict {
		events := s.eventsOf(given)
		verdict := Verdict{Correct: true, Explanation: "By (stamp, process): " + strings.Join(each(order, pair), ", ") + ".", Evidence: s.lamportSketch().Scene}
		var pairsInOrder []FieldMark
		for i, a := range events {
			for _, b := range events[i+1:] {
				inOrder := slices.Index(order, a) < slices.Index(order, b)
				pairsInOrder = append(pairsInOrder, rightIf(inOrder))
				if !inOrder && verdict.Correct {
					reason := either(stamps[a] == stamps[b], "the stamps tie, so the lower process goes first", "the smaller stamp goes first")
					verdict = Verdict{Explanation: fmt.Sprintf("You put %s ahead of %s, but %s.", pair(a), pair(b), reason), Evidence: s.lamportSketch().flag(a, b).Scene}
				}
			}
		}
		// A blind order gets half of the pairs right, which should earn nothing.
		verdict.Score = max(0, 2*share(pairsInOrder)-1)
		return verdict
	}
	by := func(rule, says string, key func(run.Event) []int) {
		sorted := slices.SortedFunc(slices.Values(order), func(a, b run.Event) int { return slices.CompareFunc(key(a), key(b), cmp.Compare) })
		q.slip(rule, says, s.run.Names(sorted)...)
	}
	by("left-is-before", "You went by the page, which no process can see.", func(e run.Event) []int { return []int{slices.Index(s.page, e)} })
	by("tie-to-higher-process", "You broke ties the other way round.", func(e run.Event) []int { return []int{stamps[e], -e.Process} })
	by("process-before-stamp", "You sorted by process first, but that only breaks ties.", func(e run.Event) []int { return []int{e.Process, stamps[e]} })
	q.Hints = []string{
		"Give each event the pair (stamp, process), and sort the pairs as a dictionary sorts words.",
		"The first is " + pair(order[0]) + ".",
		"The pairs are " + strings.Join(each(s.events, pair), ", ") + ".",
	}
	return q, nil
}
