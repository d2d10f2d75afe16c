// Package stable decides properties that stay true once they are: termination, garbage and deadlock.
//
// Each depends on the channels as well as on the processes. A consistent snapshot with its
// channels decides it rightly. A detector that only asks the processes can be fooled.
package stable

import (
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
)

// A Property reads a run as the work of an application, and judges its global states.
type Property struct {
	Name string
	// State gives the state of process p after so many of its events.
	State func(r *run.Run, p, events int) string
	holds func(r *run.Run, states []string, inTransit []run.Message) bool
}

// Holds decides the property from a snapshot: the states at a consistent cut, and its channels.
func (p Property) Holds(r *run.Run, c cut.Cut) bool {
	return p.holds(r, p.States(r, c), c.InTransit(r))
}

// Seems is the verdict of a detector that takes the channels to be empty.
func (p Property) Seems(r *run.Run, c cut.Cut) bool { return p.holds(r, p.States(r, c), nil) }

// States gives each process's state at a cut.
func (p Property) States(r *run.Run, c cut.Cut) []string {
	states := make([]string, len(c))
	for process, events := range c {
		states[process] = p.State(r, process, events)
	}
	return states
}

// Properties gives all three.
func Properties() []Property { return []Property{termination, garbage, deadlock} }

// Initiators start busy. A receive makes a process busy, and an internal event makes it idle.
var termination = Property{
	Name: "termination",
	State: func(r *run.Run, p, events int) string {
		last := run.Event{Process: p, Index: events - 1}
		if events == 0 && slices.Contains(cut.Initiators(r), p) || events > 0 && len(r.Sent(last))+len(r.Received(last)) > 0 {
			return "busy"
		}
		return "idle"
	},
	holds: func(_ *run.Run, states []string, inTransit []run.Message) bool {
		return !slices.Contains(states, "busy") && len(inTransit) == 0
	},
}

// Each initiator starts with a reference to one object. A send hands a reference on, and an internal event drops one.
var garbage = Property{
	Name: "garbage",
	State: func(r *run.Run, p, events int) string {
		references := 0
		if slices.Contains(cut.Initiators(r), p) {
			references = 1
		}
		for i := range events {
			if len(r.Received(run.Event{Process: p, Index: i})) > 0 {
				references++
			} else {
				references--
			}
		}
		if references > 0 {
			return "ref"
		}
		return "none"
	},
	holds: func(_ *run.Run, states []string, inTransit []run.Message) bool {
		return !slices.Contains(states, "ref") && len(inTransit) == 0
	},
}

// A message named ask... blocks its sender until a message named ok... comes back. A blocked process sends nothing.
var deadlock = Property{
	Name: "deadlock",
	State: func(r *run.Run, p, events int) string {
		state := "free"
		for i := range events {
			e := run.Event{Process: p, Index: i}
			if slices.ContainsFunc(r.Received(e), isAnswer) {
				state = "free"
			}
			for _, m := range r.Sent(e) {
				if !isAnswer(m) && len(m.Receives) > 0 {
					state = Awaits + r.Processes()[m.Receives[0].Process]
				}
			}
		}
		return state
	},
	holds: func(r *run.Run, states []string, inTransit []run.Message) bool {
		// stuck starts as all who wait, and loses each one whose answer is on its way or can still be sent.
		stuck := slices.Clone(states)
		for _, m := range inTransit {
			if isAnswer(m) && len(m.Receives) > 0 {
				stuck[m.Receives[0].Process] = "free"
			}
		}
		for range stuck {
			for p, state := range stuck {
				if q := slices.Index(r.Processes(), strings.TrimPrefix(state, Awaits)); q >= 0 && stuck[q] == "free" {
					stuck[p] = "free"
				}
			}
		}
		return slices.ContainsFunc(stuck, func(state string) bool { return state != "free" })
	},
}

// Awaits starts the state of a process that waits for another's answer.
const Awaits = "on "

func isAnswer(m run.Message) bool { return strings.HasPrefix(m.Name, "ok") }
