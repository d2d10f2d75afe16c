package exercises

import (
	"fmt"
	"slices"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/dice"
)

var happensBeforeKind = Kind{
	ID: "happens-before", Title: "Say how two events are ordered", Lesson: "happens-before", version: 1,
	needs: needs{run: true, events: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, want := randomRun(d, usualShape(d, level)), dealRelation(d)
		return s.withPair(d, func(a, b run.Event) bool {
			far := want == run.Concurrent || max(hops(s.run, a, b), hops(s.run, b, a)) >= level-1
			return s.run.Relate(a, b) == want && far && (level == 1 || apart(s.run, a, b))
		})
	},
	build: buildHappensBefore,
}

// dealRelation makes four pairs in ten concurrent, so that no blind answer pays.
func dealRelation(d *dice.Dice) run.Relation {
	return []run.Relation{run.Before, run.After, run.Concurrent}[d.Deal(3, 3, 4)]
}

// apart reports whether two events share neither a process nor a message.
func apart(r *run.Run, a, b run.Event) bool {
	_, forwards := r.Link(a, b)
	_, backwards := r.Link(b, a)
	return a.Process != b.Process && !forwards && !backwards
}

func relationChoice(a, b string) Choice {
	return Choice{[]Option{
		{"before", arrow(a, b), []string{"->", "<", "happens before", "happens-before"}},
		{"after", arrow(b, a), []string{"<-", ">", "happens after", a + "<-" + b}},
		{"concurrent", parallel(a, b), []string{"||", "‖", "parallel", "neither", parallel(b, a)}},
	}}
}

func beforeIf(before bool) string { return either(before, "before", "after") }

func buildHappensBefore(s setup) (*Question, error) {
	first, second := s.events[0], s.events[1]
	a, b := s.name(first), s.name(second)
	relation := s.run.Relate(first, second)
	q := s.about(fmt.Sprintf("Does %s happen before %s, after it, or are they concurrent?", a, b), relationChoice(a, b))
	q.oneRight(string(relation), func(given string) (string, Scene) {
		why, k := s.relationEvidence(first, second)
		if given != string(relation) && given == string(run.Before) {
			why, k = s.noChain(first, second)
		} else if given != string(relation) && given == string(run.After) {
			why, k = s.noChain(second, first)
		}
		return why, k.Scene
	})

	left := s.inPageOrder(s.events[:2])[0]
	q.slip("left-is-before", s.name(left)+" is drawn further left, but that does not make it happen before.", beforeIf(left == first))
	if stamps := clock.Lamport(s.run, 1); stamps[first] != stamps[second] {
		q.slip("smaller-stamp-is-before", fmt.Sprintf("%s has Lamport stamp %d and %s has %d, but a smaller stamp, or fewer steps behind it, does not make an event happen before.",
			a, stamps[first], b, stamps[second]), beforeIf(stamps[first] < stamps[second]))
	}
	if n := max(hops(s.run, first, second), hops(s.run, second, first)); n > 1 {
		q.slip("one-message-only", fmt.Sprintf("No single message joins them, but a chain may use several: here it takes %d.", n), string(run.Concurrent))
	}
	forwards, reachesSecond := againstAnArrow(s.run, first, second)
	backwards, reachesFirst := againstAnArrow(s.run, second, first)
	if relation == run.Concurrent && reachesSecond != reachesFirst {
		q.slip("arrow-backwards", fmt.Sprintf("That takes following %s backwards, from its receive to its send.", forwards+backwards), beforeIf(reachesSecond))
	}

	right := s.inPageOrder(s.events[:2])[1]
	q.Hints = []string{
		"One event happens before another when a chain leads from it to the other: forwards along a process, or along a message.",
		fmt.Sprintf("Chains only go to the right. Start at %s and follow every way forward. Can you get to %s?", s.name(left), s.name(right)),
		fmt.Sprintf("From %s you can reach: %s.", s.name(left), s.list(s.run.Related(run.After, left))),
	}
	return q, nil
}

// againstAnArrow finds a message that would complete a chain from a to b, if it could be followed backwards.
func againstAnArrow(r *run.Run, a, b run.Event) (message string, found bool) {
	leads := func(from, to run.Event) bool { return from == to || r.HappensBefore(from, to) }
	for _, m := range r.Messages() {
		if leads(m.Send, b) && slices.ContainsFunc(m.Receives, func(receive run.Event) bool { return leads(a, receive) }) {
			return m.Name, true
		}
	}
	return "", false
}

var (
	pastKind        = relatedKind("past", "Mark an event's past", "happens-before", run.Before)
	futureKind      = relatedKind("future", "Mark an event's future", "happens-before", run.After)
	concurrencyKind = relatedKind("concurrency", "Mark all events concurrent with one", "concurrency", run.Concurrent)
)

// relatedKind asks for all events that stand to one event in a given way.
func relatedKind(id, title, lesson string, relation run.Relation) Kind {
	return Kind{
		ID: id, Title: title, Lesson: lesson, version: 1,
		needs: needs{run: true, events: 1},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			s, empty := randomRun(d, usualShape(d, level)), relation == run.Concurrent && level < Levels && d.Deal(1, 9) == 0
			return s.withEvent(d, func(e run.Event) bool {
				elsewhere := keep(s.run.Related(relation, e), func(x run.Event) bool { return x.Process != e.Process })
				others := len(s.page) - s.run.Len(e.Process)
				return empty && len(elsewhere) == 0 || !empty && len(elsewhere) >= level && len(elsewhere) < others
			})
		},
		build: func(s setup) (*Question, error) { return s.relatedQuestion(relation), nil },
	}
}

func (s setup) relatedQuestion(relation run.Relation) *Question {
	e := s.events[0]
	name, related := s.name(e), s.run.Related(relation, e)
	past, future := s.run.Related(run.Before, e), s.run.Related(run.After, e)
	var q *Question
	why, evidence := "", s.sketch()
	switch relation {
	case run.Before:
		q = s.about(fmt.Sprintf("Mark the past of %s: every event that happens before it.", name), s.anyEvents())
		why = fmt.Sprintf("A chain leads from each of them to %s. Nothing else can have influenced it.", name)
		evidence.cone(relation, e)
		q.Hints = []string{"The past is all that you reach by going backwards: left along a process, or from a receive to its send."}
	case run.After:
		q = s.about(fmt.Sprintf("Mark the future of %s: every event that it happens before.", name), s.anyEvents())
		why = fmt.Sprintf("A chain leads from %s to each of them. It can influence nothing else.", name)
		evidence.cone(relation, e)
		q.Hints = []string{"The future is all that you reach by going forwards: right along a process, or from a send to its receive."}
	default:
		q = s.about(fmt.Sprintf("Mark every event that is concurrent with %s.", name), s.anyEvents())
		why = fmt.Sprintf("The past of %s is %s. Its future is %s. What is left is concurrent with it.", name, s.list(past), s.list(future))
		evidence.cones(e)
		q.Hints = []string{
			"Concurrent events are those in neither the past nor the future.",
			fmt.Sprintf("First rule out the past of %s: %s.", name, s.list(past)),
			fmt.Sprintf("Then rule out its future: %s.", s.list(future)),
		}
	}
	if relation != run.Concurrent {
		if len(related) == 0 {
			why = fmt.Sprintf("No chain leads %s %s.", either(relation == run.Before, "to", "on from"), name)
		}
		within := append(slices.Clip(related), e)
		used := keep(s.run.Messages(), func(m run.Message) bool {
			return slices.Contains(within, m.Send) && slices.ContainsFunc(m.Receives, func(x run.Event) bool { return slices.Contains(within, x) })
		})
		q.Hints = append(q.Hints,
			fmt.Sprintf("Start with its own process, which gives: %s.", s.list(keep(related, func(x run.Event) bool { return x.Process == e.Process }))),
			fmt.Sprintf("Follow these messages, and go on along the process each time: %s.", writeItems(run.MessageNames(used))))
	}
	q.rightSet(s.run.Names(related), why, evidence.Scene, func(item string) (string, Scene) {
		x := s.eventsOf(answer{item})[0]
		if x == e {
			return "An event is neither before, after nor concurrent with itself.", q.Scene
		}
		why, k := s.relationEvidence(e, x)
		return why, k.flag(x).Scene
	})
	s.addRelatedSlips(q, relation)
	return q
}

func (s setup) addRelatedSlips(q *Question, relation run.Relation) {
	e, stamps := s.events[0], clock.Lamport(s.run, 1)
	// by adds a wrong rule, given its own idea of happens-before.
	by := func(rule, says string, before func(a, b run.Event) bool) {
		q.slipSet(rule, says, s.run.Names(keep(s.page, func(x run.Event) bool {
			return x != e && before(x, e) == (relation == run.Before) && before(e, x) == (relation == run.After)
		})))
	}
	if relation != run.Concurrent {
		by("left-is-before", "You went by the page, but further left does not mean before.", s.leftOf)
	}
	by("smaller-stamp-is-before", fmt.Sprintf("You compared Lamport stamps with the %d of %s, but a smaller stamp does not mean before.", stamps[e], s.name(e)),
		func(a, b run.Event) bool { return stamps[a] < stamps[b] })
	by("one-message-only", "You stopped after one message, but a chain may use several.",
		func(a, b run.Event) bool { n := hops(s.run, a, b); return n == 0 || n == 1 })
	by("process-order-only", fmt.Sprintf("You looked at %s alone, but messages order events too.", s.process(e.Process)),
		func(a, b run.Event) bool { return a.Process == b.Process && a.Index < b.Index })
	by("arrow-backwards", "You followed a message backwards: it leads from its send to its receive only.", func(a, b run.Event) bool {
		_, wrongWay := againstAnArrow(s.run, a, b)
		return s.run.HappensBefore(a, b) || wrongWay && !s.run.HappensBefore(b, a)
	})
}

var concurrentTripleKind = Kind{
	ID: "concurrent-triple", Title: "Show that concurrency is not transitive", Lesson: "concurrency", version: 1,
	needs:    needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) { return randomRun(d, usualShape(d, level)), true },
	build:    buildConcurrentTriple,
}

func buildConcurrentTriple(s setup) (*Question, error) {
	var triple []run.Event
	for _, y := range s.page {
		beside := s.run.Related(run.Concurrent, y)
		for i, x := range beside {
			if j := slices.IndexFunc(beside[i:], func(z run.Event) bool { return s.run.HappensBefore(x, z) }); j >= 0 && triple == nil {
				triple = []run.Event{x, y, beside[i+j]}
			}
		}
	}
	if triple == nil {
		return nil, fmt.Errorf("concurrency happens to be transitive in this run")
	}
	q := s.about(fmt.Sprintf("Pick three events x, y, z in that order, so that %s and %s, yet x and z are not concurrent.", parallel("x", "y"), parallel("y", "z")), s.eventsInOrder(3))
	q.Solution = writeItems(s.run.Names(triple))
	q.judge = func(given answer) Verdict {
		events := s.eventsOf(given)
		for i, pair := range [][2]int{{0, 1}, {1, 2}, {0, 2}} {
			a, b := events[pair[0]], events[pair[1]]
			if wantConcurrent := i < 2; (s.run.Relate(a, b) == run.Concurrent) != wantConcurrent {
				why, k := s.relationEvidence(a, b)
				need := either(wantConcurrent, "have to be concurrent", "have to be ordered")
				return Verdict{Score: float64(i) / 4, Explanation: fmt.Sprintf("%s and %s %s, but %s", s.name(a), s.name(b), need, why), Evidence: k.Scene}
			}
		}
		why, k := s.relationEvidence(events[0], events[2])
		return Verdict{Correct: true, Explanation: fmt.Sprintf("%s is concurrent with both, yet %s So ∥ is not transitive.", given[1], why), Evidence: k.Scene}
	}
	q.Hints = []string{
		"Choose y first: an event that is concurrent with a whole stretch of another process.",
		fmt.Sprintf("Try %s as y.", s.name(triple[1])),
		fmt.Sprintf("Concurrent with %s are %s. Two of those are ordered.", s.name(triple[1]), s.list(s.run.Related(run.Concurrent, triple[1]))),
	}
	return q, nil
}
