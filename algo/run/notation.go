package run

import (
	"errors"
	"fmt"
	"strings"

	"dslab/internal/text"
)

// Limits on a written run, far above any exercise.
const (
	maxProcesses = 100
	maxEvents    = 5000
	maxActions   = 20000 // sends and receives in all
)

// Parse reads a run with one line for each process:
//
//	P1: a, send m1, recv m2
//	P2: x=recv m1 + send m2
func Parse(source string) (*Run, error) {
	lines := text.Lines(source)
	var processes []Process
	events, actions := 0, 0
	for _, line := range lines {
		process, err := parseProcess(line.Text)
		if err != nil {
			return nil, line.Fault(err)
		}
		processes = append(processes, process)
		for _, action := range process.Actions {
			events++
			actions += len(action.Sends) + len(action.Receives)
		}
		if len(processes) > maxProcesses || events > maxEvents || actions > maxActions {
			return nil, line.Fault(fmt.Errorf("the run is past the limit of %d processes, %d events or %d sends and receives",
				maxProcesses, maxEvents, maxActions))
		}
	}
	r, err := New(processes)
	if f, placed := errors.AsType[fault](err); placed {
		return nil, lines[f.process].Fault(f.error)
	}
	return r, err
}

func parseProcess(line string) (Process, error) {
	name, events, found := strings.Cut(line, ":")
	if !found {
		return Process{}, fmt.Errorf(`%s has no colon; start with the process, as in "P1: a, send m1"`, text.Quote(line))
	}
	process := Process{Name: strings.TrimSpace(name)}
	if err := text.CheckName(process.Name); err != nil {
		return Process{}, fmt.Errorf(`%w, as in "P1: a, send m1"`, err)
	}
	events = strings.TrimRight(strings.ReplaceAll(events, ";", ","), ", ")
	if events == "" {
		return process, nil
	}
	for event := range strings.SplitSeq(events, ",") {
		action, err := parseAction(strings.TrimSpace(event))
		if err != nil {
			return Process{}, err
		}
		process.Actions = append(process.Actions, action)
	}
	return process, nil
}

func parseAction(event string) (Action, error) {
	if event == "" {
		return Action{}, errors.New(`an event is missing between two commas; write "a, b"`)
	}
	var action Action
	name, deeds, isNamed := strings.Cut(event, "=")
	switch {
	case isNamed:
		action.Name = strings.TrimSpace(name)
		if err := checkEventName(action.Name); err != nil {
			return Action{}, err
		}
	case strings.ContainsAny(event, " +") || isShorthand(event) || verbOf(event) != noVerb:
		deeds = event
	default:
		return Action{Name: event}, checkEventName(event)
	}
	for deed := range strings.SplitSeq(deeds, "+") {
		verb, message := parseDeed(strings.Fields(deed))
		switch verb {
		case noVerb:
			return Action{}, fmt.Errorf(`%s is not an event; write events such as "a, send m1, x=recv m2", with commas between them`, text.Quote(event))
		case local:
			continue
		case send:
			action.Sends = append(action.Sends, message)
		case receive:
			action.Receives = append(action.Receives, message)
		}
		if err := text.CheckName(message); err != nil {
			return Action{}, err
		}
	}
	return action, nil
}

func checkEventName(name string) error {
	if strings.EqualFold(name, "none") {
		return errors.New(`an event cannot be named "none", which means no event in an answer; use a name such as x`)
	}
	return text.CheckName(name)
}

type verb int

const (
	noVerb verb = iota
	send
	receive
	local
)

func verbOf(word string) verb {
	switch strings.ToLower(word) {
	case "send":
		return send
	case "recv", "receive":
		return receive
	case "local", "internal":
		return local
	}
	return noVerb
}

func parseDeed(words []string) (verb verb, message string) {
	switch {
	case len(words) == 1 && isShorthand(words[0]):
		if strings.EqualFold(words[0][:1], "s") {
			return send, "m" + words[0][1:]
		}
		return receive, "m" + words[0][1:]
	case len(words) == 1 && verbOf(words[0]) == local:
		return local, ""
	case len(words) == 2 && verbOf(words[0]) != local:
		return verbOf(words[0]), words[1]
	}
	return noVerb, ""
}

// isShorthand recognises s1 and r1, which stand for "send m1" and "recv m1".
func isShorthand(word string) bool {
	return len(word) > 1 && strings.ContainsAny(word[:1], "sSrR") && strings.Trim(word[1:], "0123456789") == ""
}

// String writes the run in the notation that Parse reads.
func (r *Run) String() string {
	lines := make([]string, r.Size())
	for p, process := range r.processes {
		events := make([]string, len(process.Actions))
		for i, action := range process.Actions {
			events[i] = action.notation()
		}
		lines[p] = strings.TrimSpace(process.Name + ": " + strings.Join(events, ", "))
	}
	return strings.Join(lines, "\n")
}

func (a Action) notation() string {
	var deeds []string
	for _, message := range a.Receives {
		deeds = append(deeds, "recv "+message)
	}
	for _, message := range a.Sends {
		deeds = append(deeds, "send "+message)
	}
	if len(deeds) == 0 {
		if a.Name != "" && !isShorthand(a.Name) && verbOf(a.Name) == noVerb {
			return a.Name
		}
		deeds = []string{"local"}
	}
	if a.Name == "" {
		return strings.Join(deeds, " + ")
	}
	return a.Name + "=" + strings.Join(deeds, " + ")
}
