package exercises

import (
	"fmt"
	"slices"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/dice"
)

// A shape is the size of a generated run.
type shape struct {
	processes, messages, internal int
	joined                        bool // a receive may share its event with the next receive or send
}

// Each of these fits 80 columns.
func usualShape(d *dice.Dice, level int) shape {
	return []shape{
		{processes: d.Between(2, 3), messages: 3, internal: 2},
		{processes: 3, messages: 4, internal: 3},
		{processes: 4, messages: 6, internal: 2},
	}[level-1]
}

func smallShape(d *dice.Dice, level int) shape {
	return []shape{
		{processes: 2, messages: 2, internal: 2},
		{processes: 3, messages: 3, internal: d.Between(1, 2)},
		{processes: 3, messages: 4, internal: 2},
	}[level-1]
}

// eventLetters leaves out l, m and o, which look like digits or messages.
const eventLetters = "abcdefghijknpqtuwxyz"

// randomRun draws a run in which every process communicates and every message is received.
func randomRun(d *dice.Dice, size shape) setup {
	for {
		processes, page := randomActions(d, size)
		if slices.ContainsFunc(processes, func(p run.Process) bool {
			return len(p.Actions) < 2 || !slices.ContainsFunc(p.Actions, func(a run.Action) bool { return a.Sends != nil || a.Receives != nil })
		}) {
			continue
		}
		// Names go along the rows, so that the alphabet tells nothing about the order.
		letters := eventLetters
		for p := range processes {
			processes[p].Name = fmt.Sprintf("P%d", p+1)
			for i := range processes[p].Actions {
				processes[p].Actions[i].Name, letters = letters[:1], letters[1:]
			}
		}
		if r, err := run.New(processes); err == nil {
			return setup{run: r, page: page, step: 1}
		}
	}
}

func randomActions(d *dice.Dice, size shape) (processes []run.Process, page []run.Event) {
	const mostInFlight = 3 // more would make the diagram tall
	type flight struct {
		message string
		to      int
	}
	var inFlight []flight
	processes = make([]run.Process, size.processes)
	act := func(p int, action run.Action) {
		actions := processes[p].Actions
		if last := len(actions) - 1; size.joined && last >= 0 && page[len(page)-1].Process == p &&
			actions[last].Receives != nil && actions[last].Sends == nil && (action.Sends != nil || action.Receives != nil) {
			actions[last].Receives = append(actions[last].Receives, action.Receives...)
			actions[last].Sends = action.Sends
			return
		}
		page = append(page, run.Event{Process: p, Index: len(actions)})
		processes[p].Actions = append(actions, action)
	}
	for sent, internal := 0, size.internal; sent < size.messages || internal > 0 || len(inFlight) > 0; {
		p := d.Below(size.processes)
		switch toSend, roll := size.messages-sent, d.Below(size.messages-sent+internal+2*len(inFlight)); {
		case roll < internal:
			internal--
			act(p, run.Action{})
		case roll < internal+toSend && len(inFlight) < mostInFlight:
			sent++
			f := flight{fmt.Sprintf("m%d", sent), (p + d.Between(1, size.processes-1)) % size.processes}
			inFlight = append(inFlight, f)
			act(p, run.Action{Sends: []string{f.message}})
		default:
			i := d.Below(len(inFlight))
			act(inFlight[i].to, run.Action{Receives: []string{inFlight[i].message}})
			inFlight = slices.Delete(inFlight, i, i+1)
		}
	}
	return processes, page
}

// withPair adds two events that pass the test, if the run has any.
func (s setup) withPair(d *dice.Dice, test func(a, b run.Event) bool) (setup, bool) {
	for _, a := range dice.Shuffled(d, s.page) {
		for _, b := range dice.Shuffled(d, s.page) {
			if a != b && test(a, b) {
				s.events = []run.Event{a, b}
				return s, true
			}
		}
	}
	return s, false
}

// withEvent adds one event that passes the test, if the run has any.
func (s setup) withEvent(d *dice.Dice, test func(run.Event) bool) (setup, bool) {
	fitting := keep(s.page, test)
	if len(fitting) == 0 {
		return s, false
	}
	s.events = []run.Event{dice.Pick(d, fitting)}
	return s, true
}

// withCut adds a cut that some message crosses, and says whether it is as consistent as asked.
func (s setup) withCut(d *dice.Dice, consistent bool) (setup, bool) {
	s.cut = cut.Initial(s.run)
	for p := range s.cut {
		s.cut[p] = d.Between(1, s.run.Len(p))
	}
	if d.Below(3) == 0 {
		s.cut[d.Below(len(s.cut))]--
	}
	orphans := len(s.cut.Orphans(s.run))
	return s, (orphans == 0) == consistent && orphans+len(s.cut.InTransit(s.run)) > 0
}

// evenly deals true and false in equal shares.
func evenly(d *dice.Dice) bool { return d.Deal(5, 5) == 0 }
