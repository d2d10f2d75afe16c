package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var (
	lamportKind     = stampKind("lamport", "Work out Lamport stamps", lamportClock, false)
	lamportStepKind = stampKind("lamport-step", "Lamport stamps with a step and joined events", lamportClock, true)
	vectorKind      = stampKind("vector", "Work out vector stamps", vectorClock, false)
	vectorStepKind  = stampKind("vector-step", "Vector stamps with a step and joined events", vectorClock, true)
)

func stampKind(id, title string, c logicalClock, stepped bool) Kind {
	return Kind{
		ID: id, Title: title, Lesson: either(c.direct, "direct-dependency", c.kind), version: 1,
		needs: needs{run: true, events: 1},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			size := usualShape(d, level)
			if stepped {
				size = smallShape(d, level)
				size.joined = level > 1
			}
			s := randomRun(d, size)
			if stepped {
				s.step = d.Between(2, 5)
			}
			s.events = s.inPageOrder(dice.Shuffled(d, s.page[2:])[:min(level+1, 3)])
			receives := keep(s.events, func(e run.Event) bool { return len(s.run.Received(e)) > 0 })
			return s, len(receives) >= min(level, 2) && (len(s.page) < 2*size.messages+size.internal) == size.joined
		},
		build: func(s setup) (*Question, error) {
			if s.stamped {
				return nil, errors.New("it cannot show the stamps that it asks for")
			}
			return s.stampQuestion(c, s.page), nil
		},
	}
}

type stampTable = map[run.Event]clock.Vector

// tickInput gathers what goes into e's stamp. latest, if given, has each process's clock by now.
func (s setup) tickInput(c logicalClock, e run.Event, stamps stampTable, latest []clock.Vector) tickInput {
	entry, size := func(p int) int { return p }, s.run.Size()
	if c.scalar {
		entry, size = func(int) int { return 0 }, 1
	}
	in := tickInput{process: s.process(e.Process), own: entry(e.Process), step: s.step, before: make(clock.Vector, size), sends: len(s.run.Sent(e)) > 0}
	if previous, exists := e.Previous(); exists {
		in.before = stamps[previous]
	}
	for _, m := range s.run.Received(e) {
		got := receipt{message: m.Name, sender: s.process(m.Send.Process), entry: entry(m.Send.Process), stamp: stamps[m.Send]}
		if latest != nil {
			got.latest = latest[m.Send.Process]
		}
		if got.whole = got.stamp; c.direct {
			got.stamp = make(clock.Vector, size).Tick(got.entry, got.whole[got.entry])
		}
		in.received = append(in.received, got)
	}
	return in
}

// replay stamps the events in order, as stamp sees fit.
func (s setup) replay(c logicalClock, order []run.Event, stamp func(run.Event, tickInput) clock.Vector) stampTable {
	stamps, latest := make(stampTable, len(order)), make([]clock.Vector, s.run.Size())
	for _, e := range order {
		stamps[e] = stamp(e, s.tickInput(c, e, stamps, latest))
		latest[e.Process] = stamps[e]
	}
	return stamps
}

// stampQuestion asks for the stamps of the setup's events, when events happen in the given order.
func (s setup) stampQuestion(c logicalClock, order []run.Event) *Question {
	truth := c.stamps(s.run, s.step)
	var form Fields
	for _, e := range s.events {
		field := vectorField(s.name(e), s.run.Size())
		if c.scalar {
			field = numberField(s.name(e))
		}
		field.Event = s.name(e)
		form.Fields = append(form.Fields, field)
	}
	prompt := fmt.Sprintf("Give the %s of %s. Clocks start at 0 and tick by %d", c.noun, s.list(s.events), s.step)
	if !c.scalar {
		prompt += "; the entries are " + strings.Join(s.run.Processes(), ", ")
	}
	q := s.about(prompt+".", form)
	q.Solution = strings.Join(s.written(c, truth), " ")
	q.judge = func(given answer) Verdict { return s.judgeStamps(c, order, truth, given) }
	s.addStampSlips(q, c, order, truth)

	for i, e := range s.events {
		form.Fields[i].Hints = s.stampHints(c, e, truth)
	}
	firstReceive := slices.IndexFunc(s.events, func(e run.Event) bool { return len(s.run.Received(e)) > 0 })
	q.Hints = form.Fields[max(0, firstReceive)].Hints
	return q
}

func (s setup) stampHints(c logicalClock, e run.Event, truth stampTable) []string {
	place := fmt.Sprintf("%s is its process's first event, so it starts from 0.", s.name(e))
	if causes := s.run.Causes(e); len(causes) > 0 {
		place = fmt.Sprintf("The stamp of %s comes from %s alone.", s.name(e), s.list(causes))
	}
	return []string{
		"Every event ticks its own process's clock. A receive first takes the maximum of " +
			either(c.direct, "its entry for the sender and the one number that the message carries.", "that clock and the message's stamp."),
		place,
		fmt.Sprintf("At %s, %s", s.name(e), c.inputs(s.tickInput(c, e, truth, nil))),
	}
}

func (s setup) written(c logicalClock, stamps stampTable) answer {
	return each(s.events, func(e run.Event) string { return c.write(stamps[e]) })
}

// judgeStamps lets one slip cost one field: a stamp that follows from the student's earlier ones earns its mark.
func (s setup) judgeStamps(c logicalClock, order []run.Event, truth stampTable, given answer) Verdict {
	inputs := map[run.Event]tickInput{}
	theirs := s.replay(c, order, func(e run.Event, in tickInput) clock.Vector {
		inputs[e] = in
		if i := slices.Index(s.events, e); i >= 0 {
			numbers, _ := text.Numbers(given[i])
			return numbers
		}
		return c.rule(in)
	})
	isTrue := func(e run.Event) bool { return slices.Equal(theirs[e], truth[e]) }
	earns := func(e run.Event) bool { return isTrue(e) || slices.Equal(theirs[e], c.rule(inputs[e])) }
	note := func(e run.Event) string { return c.note(theirs[e]) }
	verdict := Verdict{Fields: each(s.events, func(e run.Event) FieldMark {
		if earns(e) && !isTrue(e) {
			return FieldFollows
		}
		return rightIf(isTrue(e))
	})}
	verdict.Score = share(verdict.Fields)

	faults := keep(s.inPageOrder(s.events), func(e run.Event) bool { return !earns(e) })
	if len(faults) == 0 {
		last := s.events[len(s.events)-1]
		verdict.Correct = true
		verdict.Explanation = fmt.Sprintf("At %s: %s", s.name(last), c.working(inputs[last]))
		verdict.Evidence = s.sketch().notes(order, note).key("beside an event: its " + c.noun).Scene
		return verdict
	}
	e := faults[0]
	verdict.Explanation = fmt.Sprintf("Look at %s again: %s", s.name(e), c.inputs(inputs[e]))
	if fitting := keep(c.wrong, func(w wrongTick) bool {
		return !slices.ContainsFunc(faults, func(e run.Event) bool { return !slices.Equal(w.rule(inputs[e]), theirs[e]) })
	}); len(fitting) == 1 {
		verdict.suspect = slip{rule: fitting[0].name, says: fmt.Sprintf("At %s %s", s.name(e), fitting[0].says(c, inputs[e]))}
	}
	if followed := keep(s.events, func(e run.Event) bool { return earns(e) && !isTrue(e) }); len(followed) > 0 {
		verdict.Explanation += fmt.Sprintf(" The slip carries over to %s, which costs no mark but needs mending too.", s.list(followed))
	}
	verdict.Evidence = s.sketch().flag(e).light(s.run.Received(e)...).notes(s.run.Causes(e), note).key("beside an event: a stamp that goes into " + s.name(e)).Scene
	return verdict
}

// addStampSlips works the question by each wrong rule: at every event, and at each one alone.
func (s setup) addStampSlips(q *Question, c logicalClock, order []run.Event, truth stampTable) {
	relevant := keep(order, func(e run.Event) bool {
		return slices.ContainsFunc(s.events, func(asked run.Event) bool { return e == asked || s.run.HappensBefore(e, asked) })
	})
	inputs := make(map[run.Event]tickInput, len(order))
	s.replay(c, order, func(e run.Event, in tickInput) clock.Vector {
		inputs[e] = in
		return truth[e]
	})
	astray := func(wrong wrongTick) []run.Event {
		return keep(relevant, func(e run.Event) bool { return !slices.Equal(wrong.rule(inputs[e]), truth[e]) })
	}
	following := func(wrong wrongTick, blamed run.Event, once bool) slip {
		stamps := s.replay(c, order, func(e run.Event, in tickInput) clock.Vector {
			if once && e != blamed {
				return c.rule(in)
			}
			return wrong.rule(in)
		})
		return slip{wrong.name, s.written(c, stamps), fmt.Sprintf("At %s %s", s.name(blamed), wrong.says(c, inputs[blamed]))}
	}
	// Where the student can see every earlier stamp, only the event asked about can go astray.
	if s.stamped {
		relevant = s.events
	}
	for _, wrong := range c.wrong {
		if events := astray(wrong); events != nil {
			q.slips = append(q.slips, following(wrong, events[0], s.stamped))
		}
	}
	q.singleSlips = func() (slips []slip) {
		for _, wrong := range c.wrong {
			slips = append(slips, each(astray(wrong), func(e run.Event) slip { return following(wrong, e, true) })...)
		}
		return slips
	}
}

func numberNote(stamps map[run.Event]int) func(run.Event) string {
	return func(e run.Event) string { return strconv.Itoa(stamps[e]) }
}
