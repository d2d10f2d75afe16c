package exercises

import (
	"errors"
	"fmt"
	"slices"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var chainKind = Kind{
	ID: "chain", Title: "Build the chain that proves an order", Lesson: "happens-before", version: 1,
	needs: needs{run: true, events: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, usualShape(d, level))
		return s.withPair(d, func(a, b run.Event) bool {
			return hops(s.run, a, b) >= min(level, 2) && len(s.run.Chain(a, b)) >= 2+level
		})
	},
	build: buildChain,
}

func buildChain(s setup) (*Question, error) {
	first, last := s.events[0], s.events[1]
	shortest := s.run.Chain(first, last)
	if shortest == nil {
		return nil, errors.New("the first event must happen before the second")
	}
	a, b := s.name(first), s.name(last)
	q := s.about(fmt.Sprintf("Prove %s: pick a chain of events from %s to %s. Each step goes forwards on one process, or along one message.", arrow(a, b), a, b), s.eventsInOrder(0))
	q.Solution = writeItems(s.run.Names(shortest))
	q.judge = func(given answer) Verdict {
		// The two ends go without saying.
		chain := slices.Compact(slices.Concat([]run.Event{first}, s.eventsOf(given), []run.Event{last}))
		if verdict, broken := s.brokenStep(chain); broken {
			return verdict
		}
		return Verdict{Correct: true, Explanation: fmt.Sprintf("%s. By transitivity, %s.", chainInWords(s.run, chain), arrow(a, b)), Evidence: s.sketch().chain(chain).Scene}
	}
	var used []string
	for i, e := range shortest[1:] {
		if m, linked := s.run.Link(shortest[i], e); linked {
			used = append(used, m.Name)
		}
	}
	q.Hints = []string{
		"To change process you need a message: pick its send, then its receive.",
		fmt.Sprintf("Work backwards from %s: which receives lie at or before it on %s?", b, s.process(last.Process)),
		"One chain uses these messages: " + text.And(used) + ".",
	}
	return q, nil
}

// brokenStep finds the first step of a chain that follows neither a process nor a message.
func (s setup) brokenStep(chain []run.Event) (verdict Verdict, broken bool) {
	for i, to := range chain[1:] {
		from := chain[i]
		if _, linked := s.run.Link(from, to); linked || from.Process == to.Process && from.Index < to.Index {
			continue
		}
		verdict = Verdict{Score: float64(i) / float64(len(chain)), Evidence: s.sketch().chain(chain[:i+1]).flag(from, to).Scene}
		step := fmt.Sprintf("The step from %s to %s", s.name(from), s.name(to))
		switch m, backwards := s.run.Link(to, from); {
		case backwards:
			verdict.Mistake = "arrow-backwards"
			verdict.Explanation = fmt.Sprintf("%s follows %s backwards: a message leads from its send to its receive.", step, m.Name)
		case from.Process == to.Process:
			verdict.Explanation = fmt.Sprintf("%s goes back in time on %s.", step, s.process(to.Process))
		case s.run.HappensBefore(from, to):
			verdict.Explanation = step + " skips something: no one message joins these two. Add the events between them."
		default:
			verdict.Explanation = step + " changes process with no message, and no longer way leads there either."
		}
		return verdict, true
	}
	return Verdict{}, false
}

var longestChainKind = Kind{
	ID: "longest-chain", Title: "Find the chain that a Lamport stamp measures", Lesson: "lamport", version: 1,
	needs: needs{run: true, events: 1},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, usualShape(d, level))
		stamps := clock.Lamport(s.run, 1)
		return s.withEvent(d, func(e run.Event) bool {
			return stamps[e] >= 3+level && stamps[e] > e.Index+1 && stamps[e] <= len(s.run.Related(run.Before, e))
		})
	},
	build: buildLongestChain,
}

func buildLongestChain(s setup) (*Question, error) {
	last := s.events[0]
	longest, stamps := clock.LongestChain(s.run, last), clock.Lamport(s.run, 1)
	if len(longest) < 2 {
		return nil, errors.New("some event must happen before it")
	}
	name := s.name(last)
	q := s.about(fmt.Sprintf("%s has Lamport stamp %d. Pick a chain of %[2]d events, each happening before the next, that ends at %[1]s.", name, len(longest)), s.eventsInOrder(0))
	q.Solution = writeItems(s.run.Names(longest))
	q.judge = func(given answer) Verdict {
		chain := slices.Compact(append(s.eventsOf(given), last))
		for i, to := range chain[1:] {
			if !s.run.HappensBefore(chain[i], to) {
				why, k := s.noChain(chain[i], to)
				return Verdict{Explanation: fmt.Sprintf("%s cannot follow %s. %s", s.name(to), s.name(chain[i]), why), Evidence: k.flag(to).Scene}
			}
		}
		if len(chain) < len(longest) {
			return Verdict{
				Score:       float64(len(chain)-1) / float64(len(longest)),
				Explanation: fmt.Sprintf("That is a chain, but of %s, and there is one of %d. Along a longest chain the stamps count up without a gap.", text.Count(len(chain), "event"), len(longest)),
				Evidence:    s.sketch().notes(chain, numberNote(stamps)).key("beside an event: its Lamport stamp").Scene,
			}
		}
		return Verdict{
			Correct:     true,
			Explanation: fmt.Sprintf("The stamps count 1 to %d along it. A stamp is the length of the longest chain that ends at its event.", len(chain)),
			Evidence:    s.sketch().chain(chain).notes(chain, numberNote(stamps)).Scene,
		}
	}
	q.Hints = []string{
		"Leave no event out on the way. At each receive, come by the longer way: the process or the message.",
		fmt.Sprintf("Work backwards from %s, always to an event whose stamp is one less.", name),
		fmt.Sprintf("One such chain starts %s.", writeItems(s.run.Names(longest[:(len(longest)+1)/2]))),
	}
	return q, nil
}
