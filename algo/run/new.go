package run

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/internal/text"
)

// A fault is what makes a run impossible, and the process on which it shows.
type fault struct {
	process int
	error
}

// New makes a run, or says why no system could have behaved so.
func New(processes []Process) (*Run, error) {
	if len(processes) == 0 {
		return nil, errors.New(`the run has no process; write a line for each, as in "P1: a, send m1"`)
	}
	r := &Run{byName: map[string]int{}, named: map[string]Event{}}
	for p, process := range processes {
		if slices.Contains(r.Processes(), process.Name) {
			return nil, fault{p, fmt.Errorf("the process %s is listed twice; put all its events on one line", process.Name)}
		}
		r.processes = append(r.processes, Process{process.Name, slices.Clone(process.Actions)})
	}
	events := r.Events()
	for _, add := range []func(Event) error{r.addName, r.addSends, r.addReceives} {
		for _, e := range events {
			if err := add(e); err != nil {
				return nil, fault{e.Process, err}
			}
		}
	}
	slices.SortFunc(r.messages, func(a, b Message) int { return cmp.Or(len(a.Name)-len(b.Name), cmp.Compare(a.Name, b.Name)) })
	for m, message := range r.messages {
		r.byName[message.Name] = m
	}
	return r.withoutCycle()
}

func (r *Run) addName(e Event) error {
	name := r.action(e).Name
	if name == "" {
		return nil
	}
	if first, taken := r.named[name]; taken {
		return fmt.Errorf("the name %s is used twice, for %s and %s; give each event its own name", name, r.ID(first), r.ID(e))
	}
	if other, isID := r.findID(name); isID && other != e {
		return fmt.Errorf("%s cannot be named %s, which means another event; use a name such as x", r.ID(e), name)
	}
	r.named[name] = e
	return nil
}

func (r *Run) addSends(e Event) error {
	for _, name := range r.action(e).Sends {
		if m, taken := r.byName[name]; taken {
			return fmt.Errorf("%s is sent twice, at %s and %s; give each message its own name", name, r.ID(r.messages[m].Send), r.ID(e))
		}
		r.byName[name] = len(r.messages)
		r.messages = append(r.messages, Message{Name: name, Send: e})
	}
	return nil
}

func (r *Run) addReceives(e Event) error {
	action := &r.processes[e.Process].Actions[e.Index]
	action.Receives = slices.Clone(action.Receives)
	for i, name := range action.Receives {
		m, sent := r.findMessage(name)
		if !sent {
			return fmt.Errorf(`%s is received at %s but never sent; add "send %[1]s" to its sender's line`, name, r.ID(e))
		}
		message := &r.messages[m]
		if slices.ContainsFunc(message.Receives, func(other Event) bool { return other.Process == e.Process }) {
			return fmt.Errorf("%s receives %s twice; a process receives a message at most once", r.processes[e.Process].Name, name)
		}
		action.Receives[i] = message.Name
		message.Receives = append(message.Receives, e)
	}
	return nil
}

func (r *Run) findMessage(name string) (int, bool) {
	if m, found := r.byName[name]; found {
		return m, true
	}
	return text.Match(name, MessageNames(r.messages))
}

// withoutCycle plays the run. If it gets stuck, following who waits for whom leads round a cycle.
func (r *Run) withoutCycle() (*Run, error) {
	done := make([]int, r.Size())
	for _, e := range r.Order() {
		done[e.Process]++
	}
	p := 0
	for p < r.Size() && done[p] == r.Len(p) {
		p++
	}
	if p == r.Size() {
		return r, nil
	}
	var visited []int
	var waits []string
	for !slices.Contains(visited, p) {
		m, _ := r.Awaited(Event{p, done[p]}, done)
		visited = append(visited, p)
		waits = append(waits, fmt.Sprintf("%s waits for %s, which is sent at %s", r.ID(Event{p, done[p]}), m.Name, r.ID(m.Send)))
		p = m.Send.Process
	}
	cycle := strings.Join(waits[slices.Index(visited, p):], "; ")
	return nil, fault{p, fmt.Errorf("a causal cycle: %s; move a send ahead of the receive that blocks it", cycle)}
}
