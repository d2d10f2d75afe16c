package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// crown gives the run that needs n entries, with each process's first and last event. The numbers are n and a process.
func (s setup) crown() (_ setup, firsts, lasts []run.Event, err error) {
	n := s.numbers[0]
	if n > 7 || s.numbers[1] < 1 || s.numbers[1] > n {
		return s, nil, nil, errors.New("the numbers are the processes, up to 7, and one of them")
	}
	if s.run, err = clock.NeedsAllEntries(n); err != nil {
		return s, nil, nil, err
	}
	s.page = clock.TotalOrder(s.run)
	for p := range n {
		firsts, lasts = append(firsts, run.Event{Process: p}), append(lasts, run.Event{Process: p, Index: s.run.Len(p) - 1})
	}
	return s, firsts, lasts, nil
}

func randomCrown(d *dice.Dice, level int) (setup, bool) {
	n := 2 + level
	return setup{numbers: []int{n, d.Between(1, n)}}, true
}

var sizePairKind = Kind{
	ID: "size-pair", Title: "Find the concurrent pairs of Charron-Bost's run", Lesson: "vector-size", version: 1,
	needs: needs{numbers: 2}, generate: randomCrown, build: buildSizePair,
}

func buildSizePair(s setup) (*Question, error) {
	s, firsts, lasts, err := s.crown()
	if err != nil {
		return nil, err
	}
	b := lasts[s.numbers[1]-1]
	rows, senders := [][]string{{"", "first event", "sends to", "then receives from", "last event"}}, make([][]string, len(firsts))
	for p := range firsts {
		var receivers []string
		for _, e := range keep(s.run.Events(), func(e run.Event) bool { return e.Process == p }) {
			receivers = append(receivers, each(s.run.Sent(e), func(m run.Message) string { return s.process(m.Receives[0].Process) })...)
			senders[p] = append(senders[p], each(s.run.Received(e), func(m run.Message) string { return s.process(m.Send.Process) })...)
		}
		rows = append(rows, []string{s.process(p), s.name(firsts[p]), strings.Join(receivers, " "), strings.Join(senders[p], " "), s.name(lasts[p])})
	}
	s.events = []run.Event{b}
	q := &Question{Prompt: fmt.Sprintf("Which of the first events are concurrent with %s?", s.name(b)), Scene: Scene{Facts: text.Table(rows)}, Form: Pick{Items: s.run.Names(firsts)}}
	if len(firsts) == 3 {
		q.Scene = s.sketch().Scene
	}
	heard := fmt.Sprintf("%s hears from %s.", s.process(b.Process), text.And(senders[b.Process]))
	concurrent := keep(firsts, func(a run.Event) bool { return s.run.Relate(a, b) == run.Concurrent })
	q.rightSet(s.run.Names(concurrent), heard+" All send before they receive, so nobody passes news on.", q.Scene, func(item string) (string, Scene) {
		switch a := s.eventsOf(answer{item})[0]; {
		case a.Process == b.Process:
			return fmt.Sprintf("They are on one process, so %s.", arrow(item, s.name(b))), q.Scene
		case s.run.HappensBefore(a, b):
			return fmt.Sprintf("%s sends to %s, so %s.", s.process(a.Process), s.process(b.Process), arrow(item, s.name(b))), q.Scene
		default:
			return fmt.Sprintf("%s never sends to %s, and nobody passes news on, so %s.", s.process(a.Process), s.process(b.Process), parallel(item, s.name(b))), q.Scene
		}
	})
	q.Hints = []string{"Every send comes before every receive of its process, so no chain has two messages.", "Which process never writes to " + s.process(b.Process) + "?", heard}
	return q, nil
}

var shortVectorKind = Kind{
	ID: "short-vector", Title: "Find the pair that a shortened vector misjudges", Lesson: "vector-size", version: 1,
	needs: needs{numbers: 2}, generate: randomCrown, build: buildShortVector,
}

func buildShortVector(s setup) (*Question, error) {
	s, firsts, lasts, err := s.crown()
	if err != nil {
		return nil, err
	}
	k, n := s.numbers[1]-1, len(firsts)
	vectors := clock.Vectors(s.run, 1)
	short := func(e run.Event) clock.Vector { return vectors[e].Shortened(k) }
	misjudged := func(a, b run.Event) bool { return short(a).AtMost(short(b)) && s.run.Relate(a, b) == run.Concurrent }
	rows := [][]string{{"first", "vector", "shortened", " ", "last", "vector", "shortened"}}
	for p := range n {
		rows = append(rows, []string{s.name(firsts[p]), vectors[firsts[p]].String(), short(firsts[p]).String(), "", s.name(lasts[p]), vectors[lasts[p]].String(), short(lasts[p]).String()})
	}
	q := &Question{
		Prompt: fmt.Sprintf("To save room, %s shares the entry of %s, which takes the larger count. Pick an a and a b that are concurrent, but whose shortened vectors are ordered.", s.process(k), s.process((k+1)%n)),
		Scene:  Scene{Facts: text.Table(rows)}, Form: Pick{Items: s.run.Names(slices.Concat(firsts, lasts)), Count: 2},
	}
	for _, a := range firsts {
		if i := slices.IndexFunc(lasts, func(b run.Event) bool { return misjudged(a, b) }); i >= 0 {
			q.Solution = s.name(a) + " " + s.name(lasts[i])
		}
	}
	q.judge = func(given answer) Verdict {
		a, b := s.eventsOf(given)[0], s.eventsOf(given)[1]
		switch {
		case !slices.Contains(firsts, a) || !slices.Contains(lasts, b):
			return Verdict{Explanation: "Pick a first event, such as a1, and a last one, such as b2."}
		case misjudged(a, b):
			return Verdict{Correct: true, Explanation: fmt.Sprintf("%s ∥ %s, yet %s ≤ %s. The one entry that told them apart is gone.", vectors[a], vectors[b], short(a), short(b))}
		case vectors[a].AtMost(vectors[b]):
			return Verdict{Explanation: fmt.Sprintf("Those two really are ordered: %s < %s.", vectors[a], vectors[b])}
		}
		return Verdict{Score: 0.25, Explanation: fmt.Sprintf("They are concurrent, but the short vectors still show it: %s is not ≤ %s.", short(a), short(b))}
	}
	q.Hints = []string{"Each b is concurrent with just one a, and one zero in its vector shows it.", "Which b loses its zero when it is shortened?", fmt.Sprintf("Try %s.", strings.Fields(q.Solution)[0])}
	return q, nil
}
