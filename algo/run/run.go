// Package run holds what happened in a distributed system: the events of each
// process, and the messages between them. It has no clock and no global order.
package run

import (
	"fmt"
	"slices"
)

// An Event is a place in a run. Both numbers count from 0.
type Event struct {
	Process, Index int
}

// A Message is sent once, and received by any number of processes.
type Message struct {
	Name     string
	Send     Event
	Receives []Event
}

// An Action is what one event does. With no message, it is an internal event.
type Action struct {
	Name     string // may be empty
	Receives []string
	Sends    []string
}

// A Process is a name and what it does, in order.
type Process struct {
	Name    string
	Actions []Action
}

// A Run never changes once it is made, and has no causal cycle. The messages that it gives out are for reading only.
type Run struct {
	processes []Process
	messages  []Message
	byName    map[string]int // a message's place in messages
	named     map[string]Event
}

// Processes gives the names of the processes.
func (r *Run) Processes() []string {
	names := make([]string, len(r.processes))
	for p, process := range r.processes {
		names[p] = process.Name
	}
	return names
}

// ProcessName gives the name of process p.
func (r *Run) ProcessName(p int) string { return r.processes[p].Name }

// Size is the number of processes.
func (r *Run) Size() int { return len(r.processes) }

// Len is the number of events of process p.
func (r *Run) Len(p int) int { return len(r.processes[p].Actions) }

// Events gives every event, process by process.
func (r *Run) Events() []Event {
	var events []Event
	for p, process := range r.processes {
		for i := range process.Actions {
			events = append(events, Event{p, i})
		}
	}
	return events
}

// Messages gives every message, by name: m2 comes before m10.
func (r *Run) Messages() []Message { return slices.Clone(r.messages) }

// Sent gives the messages that e sends.
func (r *Run) Sent(e Event) []Message { return r.lookUp(r.action(e).Sends) }

// Received gives the messages that e receives.
func (r *Run) Received(e Event) []Message { return r.lookUp(r.action(e).Receives) }

// Previous gives the event before e on its process, if there is one.
func (e Event) Previous() (Event, bool) { return Event{e.Process, e.Index - 1}, e.Index > 0 }

// ID names e by its place: P2.3 is the third event of P2.
func (r *Run) ID(e Event) string {
	return fmt.Sprintf("%s.%d", r.processes[e.Process].Name, e.Index+1)
}

func (r *Run) action(e Event) Action { return r.processes[e.Process].Actions[e.Index] }

func (r *Run) lookUp(names []string) []Message {
	if len(names) == 1 { // the usual case needs no copy
		m := r.byName[names[0]]
		return r.messages[m : m+1 : m+1]
	}
	var messages []Message
	for _, name := range names {
		messages = append(messages, r.messages[r.byName[name]])
	}
	return messages
}
