package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/algo/stable"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// A story is how a stable property is put to the student.
type story struct {
	legend, claim, catch string
}

var stories = map[string]story{
	"termination": {"A message makes its receiver busy.", "the computation has terminated", "will make its receiver busy again"},
	"garbage":     {`In the state "ref", a process holds a reference to an object. Each message hands one on.`, "the object is garbage", "carries a reference"},
	"deadlock":    {`After an ask, a process waits until an ok comes. "on P2" means that it waits on P2.`, "there is a deadlock", "will free its receiver"},
}

func findStable(name string) (stable.Property, error) {
	found := keep(stable.Properties(), func(p stable.Property) bool { return p.Name == name })
	if found == nil {
		return stable.Property{}, errors.New(`it needs "about: termination", garbage or deadlock`)
	}
	return found[0], nil
}

// applicationRun draws a run that makes sense as the work of the property's application.
func applicationRun(d *dice.Dice, name string, processes, messages int) (setup, bool) {
	lines := make([]run.Process, processes)
	var page []run.Event
	act := func(p int, action run.Action) {
		action.Name, lines[p].Name = eventLetters[len(page)%len(eventLetters):][:1], fmt.Sprint("P", p+1)
		page, lines[p].Actions = append(page, run.Event{Process: p, Index: len(lines[p].Actions)}), append(lines[p].Actions, action)
	}
	other := func(p int) int { return (p + d.Between(1, processes-1)) % processes }
	pass := func(from, to int, message string, between ...func()) {
		act(from, run.Action{Sends: []string{message}})
		for _, step := range between {
			step()
		}
		act(to, run.Action{Receives: []string{message}})
	}
	p := d.Below(processes)
	for i := 1; i <= messages; i++ {
		q := other(p)
		switch {
		case name == "termination":
			pass(p, q, fmt.Sprint("m", i), func() { act(p, run.Action{}) })
		case name == "garbage":
			pass(p, q, fmt.Sprint("m", i))
		case i == 1:
			// q answers and asks back at once. In the end the two ask each other for good.
			pass(p, q, "ask1")
			pass(q, p, "ok1", func() { act(q, run.Action{Sends: []string{"ask2"}}) })
			act(p, run.Action{Sends: []string{"ask3"}})
			act(p, run.Action{Receives: []string{"ask2"}})
			act(q, run.Action{Receives: []string{"ask3"}})
		}
		p = q
	}
	if name != "deadlock" {
		act(p, run.Action{})
	}
	r, err := run.New(lines)
	if err != nil || slices.ContainsFunc(lines, func(p run.Process) bool { return p.Actions == nil }) {
		return setup{}, false
	}
	return setup{run: r, page: r.Shuffle(d.Below), topic: name, step: 1}, true
}

func randomApplication(d *dice.Dice, level int) (setup, bool) {
	name := stable.Properties()[d.Deal(4, 3, 3)].Name
	switch name {
	case "deadlock":
		return applicationRun(d, name, 2, 1)
	case "termination":
		return applicationRun(d, name, 2+level/2, 2)
	}
	return applicationRun(d, name, 2+level/2, 1+level)
}

var foolDetectorKind = Kind{
	ID: "fool-detector", Title: "Fool a detector that ignores channels", Lesson: "global-properties", version: 1,
	needs: needs{run: true}, generate: randomApplication, build: buildFoolDetector,
}

// readings gives the processes' states at a cut, as a sentence has them.
func (s setup) readings(property stable.Property, c cut.Cut) string {
	states := property.States(s.run, c)
	return text.And(each(between(0, len(states)-1), func(p int) string { return fmt.Sprintf("%q at %s", states[p], s.process(p)) }))
}

func buildFoolDetector(s setup) (*Question, error) {
	property, err := findStable(s.topic)
	if err != nil {
		return nil, err
	}
	fools := func(c cut.Cut) bool {
		return c.Consistent(s.run) && property.Seems(s.run, c) && !property.Holds(s.run, c)
	}
	solutions := keep(s.allCuts(), fools)
	if solutions == nil {
		return nil, errors.New("no cut of this run fools the detector")
	}
	tale, form := stories[s.topic], CutForm{s.run}
	noted := func(k *sketch) Scene {
		k.notes(s.page, func(e run.Event) string { return property.State(s.run, e.Process, e.Index+1) })
		return k.key("beside an event: the state after it").Scene
	}
	q := s.about(fmt.Sprintf("%s A detector reads the states, at first %s, but no channels. Place a consistent cut at which it wrongly reports that %s.",
		tale.legend, s.readings(property, cut.Initial(s.run)), tale.claim), form)
	q.Scene, q.Solution = noted(s.sketch()), solutions[0].String()
	q.judge = func(given answer) Verdict {
		s := s
		s.cut, _ = form.Parse(given[0])
		why, k := s.cutEvidence()
		switch states := "It reads " + s.readings(property, s.cut); {
		case !s.cut.Consistent(s.run):
		case fools(s.cut):
			why = fmt.Sprintf("%s, but %s is in transit and %s. A snapshot would have found it in its channel.", states, s.cut.InTransit(s.run)[len(s.cut.InTransit(s.run))-1].Name, tale.catch)
			if s.topic == "deadlock" {
				why = fmt.Sprintf("%s, but an ok is in transit and %s. A snapshot would have found it in its channel.", states, tale.catch)
			}
		case property.Holds(s.run, s.cut):
			why = fmt.Sprintf("%s, and is right: here %s.", states, tale.claim)
		default:
			why = states + ", so it reports nothing."
		}
		return Verdict{Correct: fools(s.cut), Explanation: why, Evidence: noted(k)}
	}
	q.Hints = []string{"The detector is blind to a message in transit.", "Cut through a message that " + tale.catch + ", where the states alone look final.",
		fmt.Sprintf("Have %s in transit.", text.And(run.MessageNames(solutions[0].InTransit(s.run))))}
	return q, nil
}

var stableSnapshotKind = Kind{
	ID: "stable-snapshot", Title: "Decide a stable property from a snapshot", Lesson: "global-properties", version: 1,
	needs: needs{run: true, cut: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, lucky := randomApplication(d, level)
		if !lucky {
			return s, false
		}
		property, _ := findStable(s.topic)
		s.cut = dice.Pick(d, s.allCuts())
		return s, s.cut.Consistent(s.run) && property.Holds(s.run, s.cut) == (d.Deal(1, 1, 1, 1, 1, 1, 1) < 3) && (level == 1 || property.Seems(s.run, s.cut))
	},
	build: buildStableSnapshot,
}

func buildStableSnapshot(s setup) (*Question, error) {
	property, err := findStable(s.topic)
	if err != nil || !s.cut.Consistent(s.run) {
		return nil, errors.New("it needs a consistent cut, and to be about termination, garbage or deadlock")
	}
	tale, states := stories[s.topic], property.States(s.run, s.cut)
	rows := [][]string{{"process", "recorded state", "on its incoming channels"}}
	for p, state := range states {
		coming := keep(s.cut.InTransit(s.run), func(m run.Message) bool { return len(m.Receives) > 0 && m.Receives[0].Process == p })
		rows = append(rows, []string{s.process(p), strings.Replace(state, stable.Awaits, "waits on ", 1), either(coming == nil, "nothing", text.And(run.MessageNames(coming)))})
	}
	q := &Question{Prompt: fmt.Sprintf("%s Does this consistent snapshot show that %s?", tale.legend, tale.claim), Scene: Scene{Facts: text.Table(rows)}, Form: yesOrNo("and it will stay so", "not at this cut")}
	why := "The states say so, and nothing in the channels can change that. The property is stable, so it holds now too."
	if !property.Seems(s.run, s.cut) {
		why = "The recorded states rule it out already: " + s.readings(property, s.cut) + "."
	} else if !property.Holds(s.run, s.cut) {
		why = "The states suggest it, but a message in a channel " + tale.catch + "."
		q.slip("channels-left-out", "You went by the processes alone.", "yes")
	}
	q.oneRight(yesIf(property.Holds(s.run, s.cut)), func(string) (string, Scene) { return why, q.Scene })
	q.Hints = []string{"A global state is the processes and the channels.", "First see whether the states allow it. Then see whether anything in transit would undo it.", "A message matters if it " + tale.catch + "."}
	return q, nil
}
