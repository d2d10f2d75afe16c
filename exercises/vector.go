package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var vectorPastKind = Kind{
	ID: "vector-past", Title: "Count a vector off the diagram", Lesson: "vector", version: 1,
	needs: needs{run: true, events: 1},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, usualShape(d, level))
		return s.withEvent(d, func(e run.Event) bool {
			past := s.run.Related(run.Before, e)
			return len(past) < len(s.page)-2 && slices.ContainsFunc(past, func(x run.Event) bool { return hops(s.run, x, e) >= min(level, 2) })
		})
	},
	build: buildVectorPast,
}

func buildVectorPast(s setup) (*Question, error) {
	e, form := s.events[0], CutForm{s.run}
	name, history := s.name(e), cut.Cut(s.run.History(e))
	q := s.about(fmt.Sprintf("For each process, how many of its events are %s itself or in the past of %[1]s?", name), form)
	q.Solution = history.String()
	q.judge = func(given answer) Verdict {
		c, _ := form.Parse(given[0])
		verdict := Verdict{
			Correct: true, Evidence: s.sketch().cone(run.Before, e).Scene,
			Explanation: fmt.Sprintf("Those counts are the vector of %s, %s: each entry counts the events of one process that it knows of.", name, clock.Vectors(s.run, 1)[e]),
		}
		var right []FieldMark
		for p := range c {
			if right = append(right, rightIf(c[p] == history[p])); c[p] == history[p] || !verdict.Correct {
				continue
			}
			x := run.Event{Process: p, Index: min(c[p], history[p])}
			why, k := "The event itself counts too.", s.sketch()
			if x != e {
				why, k = s.relationEvidence(e, x)
			}
			side := either(c[p] < history[p], "leaves out", "takes in")
			verdict = Verdict{Explanation: fmt.Sprintf("On %s your count %s %s. %s", s.process(p), side, s.name(x), why), Evidence: k.flag(x).Scene}
		}
		verdict.Score = share(right)
		return verdict
	}
	q.slip("left-is-before", "You took all that is drawn to its left, but that does not mean before.", s.reached(s.page[:slices.Index(s.page, e)+1]).String())
	q.slip("one-message-only", "You stopped after one message, but a chain may use several.", cut.Cut(clock.Direct(s.run, 1)[e]).String())
	q.Hints = []string{
		"On each process, find the last event from which a chain leads to " + name + ".",
		fmt.Sprintf("On %s, count up to %s. From there, follow each received message back to its send.", s.process(e.Process), name),
		fmt.Sprintf("The past of %s is %s.", name, s.list(s.run.Related(run.Before, e))),
	}
	return q, nil
}

// frontierTable lists a vector for each process, with the processes as column heads.
func frontierTable(names []string, vectors []clock.Vector, remark func(p int) string) []string {
	rows := [][]string{append([]string{"entry for"}, names...)}
	for p, v := range vectors {
		rows = append(rows, slices.Concat([]string{names[p] + " has"}, text.Words(v.String()), []string{remark(p)}))
	}
	return text.Table(rows)
}

func noRemark(int) string { return "" }

// tooMuch shows one process knowing more about another than that one does itself.
func tooMuch(names []string, vectors []clock.Vector, knower, subject int) (string, Scene) {
	known, own := vectors[knower][subject], vectors[subject][subject]
	return fmt.Sprintf("%s knows of %s of %s, but by its own entry %[3]s has had only %d.", names[knower], text.Count(known, "event"), names[subject], own),
		Scene{Facts: frontierTable(names, vectors, func(p int) string {
			return map[int]string{knower: fmt.Sprintf("◂ %d for %s", known, names[subject]), subject: fmt.Sprintf("◂ only %d for itself", own)}[p]
		})}
}

func ownEntries(vectors []clock.Vector) clock.Vector {
	own := make(clock.Vector, len(vectors))
	for p, v := range vectors {
		own[p] = v[p]
	}
	return own
}

var vectorImpossibleKind = Kind{
	ID: "vector-impossible", Title: "Spot the impossible vector", Lesson: "vector", version: 1,
	needs: needs{vectors: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		n := 2 + level
		s := randomRun(d, shape{processes: n, messages: n + 2, internal: 3})
		vectors := s.reached(s.page).Frontier(s.run)
		liar := d.Below(n)
		subject := (liar + d.Between(1, n-1)) % n
		vectors[liar][subject] = vectors[subject][subject] + 1
		// The false entry must not stand out as the largest number.
		return setup{vectors: vectors}, vectors[liar][subject] < slices.Max(ownEntries(vectors))
	},
	build: buildVectorImpossible,
}

func buildVectorImpossible(s setup) (*Question, error) {
	if len(s.vectors) != len(s.vectors[0]) {
		return nil, errors.New("there must be one vector for each entry")
	}
	var names []string
	var form Choice
	for p, v := range s.vectors {
		names = append(names, fmt.Sprintf("P%d", p+1))
		form.Options = append(form.Options, Option{Word: names[p], also: []string{v.String()}})
	}
	own := ownEntries(s.vectors)
	liar, subject, _ := cut.KnowsTooMuch(s.vectors)
	if len(keep(s.vectors, func(v clock.Vector) bool { return !v.AtMost(own) })) != 1 {
		return nil, errors.New("exactly one vector must know too much")
	}
	q := &Question{
		Prompt: "These are the vector clocks of all processes at one instant, but one entry is too large to be true. Whose vector holds it?",
		Scene:  Scene{Facts: frontierTable(names, s.vectors, noRemark)}, Form: form,
	}
	q.oneRight(names[liar], func(given string) (string, Scene) {
		if p := slices.Index(names, given); p != liar {
			return fmt.Sprintf("%s knows nothing too early: its %s stays within %s, the counts that the processes keep of themselves.", given, s.vectors[p], own), q.Scene
		}
		return tooMuch(names, s.vectors, liar, subject)
	})
	q.Hints = []string{
		"Nobody knows of more of a process's events than that process itself.",
		"In each column, the largest number should be the one on the diagonal.",
		fmt.Sprintf("Look at the column of %s.", names[subject]),
	}
	return q, nil
}

var vectorMessagesKind = Kind{
	ID: "vector-messages", Title: "Rebuild the messages from the vectors", Lesson: "vector-order", version: 1,
	needs:    needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) { return randomRun(d, smallShape(d, level)), true },
	build:    buildVectorMessages,
}

func buildVectorMessages(s setup) (*Question, error) {
	stamps := clock.Vectors(s.run, 1)
	s.events = keep(s.page, func(e run.Event) bool { return len(s.run.Received(e)) > 0 })
	input := func(e run.Event) tickInput { return s.tickInput(vectorClock, e, stamps, nil) }
	if len(s.events) == 0 || slices.ContainsFunc(s.events, func(e run.Event) bool {
		in := input(e)
		return len(in.received) > 1 || in.received[0].stamp.AtMost(in.before)
	}) {
		return nil, errors.New("each receive must take one message, which brings some news")
	}
	stamped := func() *sketch {
		return s.sketch().notes(s.page, func(e run.Event) string { return vectorClock.note(stamps[e]) }).key("beside an event: its vector")
	}
	var form Fields
	for _, e := range s.events {
		form.Fields = append(form.Fields, Field{Label: "sender to " + s.name(e), Event: s.name(e), Takes: "an event's name", words: 1, read: func(written string) (string, error) {
			return s.anyEvents().item(text.Words(written)[0])
		}})
	}
	sends := each(s.events, func(e run.Event) run.Event { return s.run.Received(e)[0].Send })
	q := &Question{Form: form, Scene: stamped().Scene, Solution: strings.Join(s.run.Names(sends), " "),
		Prompt: fmt.Sprintf("The messages were rubbed out. Each of %s received one. From the vectors, name the event that sent it.", s.list(s.events))}
	q.Scene.Figure.Wires = nil
	for i := range q.Scene.Figure.Nodes {
		q.Scene.Figure.Nodes[i].Says = ""
	}
	q.judge = func(given answer) Verdict {
		var verdict Verdict
		for i, guess := range s.eventsOf(given) {
			if verdict.Fields = append(verdict.Fields, rightIf(guess == sends[i])); guess == sends[i] || verdict.Explanation != "" {
				continue
			}
			e := s.events[i]
			verdict.Explanation = fmt.Sprintf("A message from %s would carry %s and give %s the vector %s, not %s.",
				given[i], stamps[guess], s.name(e), input(e).before.Merge(stamps[guess]).Tick(e.Process, 1), stamps[e])
		}
		if verdict.Score = share(verdict.Fields); verdict.Explanation == "" {
			verdict.Correct, verdict.Evidence = true, stamped().Scene
			verdict.Explanation = "Here they are. Another process's entry only rises by a message, so the vectors give each of these away."
		}
		return verdict
	}
	first := s.events[0]
	q.Hints = []string{
		"Compare a receive with the event before it. The entries of other processes that rose came with the message.",
		fmt.Sprintf("%s went from %s to %s. Which one event has all that is new there, and no more?", s.name(first), input(first).before, stamps[first]),
		fmt.Sprintf("%s heard from %s: look for its event with own entry %d.", s.name(first), s.process(sends[0].Process), sends[0].Index+1),
	}
	return q, nil
}
