package run

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/internal/text"
)

// Name gives the shortest name that Find reads back as e:
// its own name, or else one like s1 or r1, or else its id.
func (r *Run) Name(e Event) string {
	if name := r.action(e).Name; name != "" {
		return name
	}
	verb, message := "", ""
	switch sent, received := r.Sent(e), r.Received(e); {
	case len(sent) == 1 && len(received) == 0:
		verb, message = "s", sent[0].Name
	case len(sent) == 0 && len(received) == 1 && len(received[0].Receives) == 1:
		verb, message = "r", received[0].Name
	}
	if number, numbered := strings.CutPrefix(message, "m"); numbered && isShorthand(verb+number) {
		if _, taken := r.named[verb+number]; !taken {
			return verb + number
		}
	}
	return r.ID(e)
}

// Names gives the name of each event.
func (r *Run) Names(events []Event) []string {
	names := make([]string, len(events))
	for i, e := range events {
		names[i] = r.Name(e)
	}
	return names
}

// IDs gives the id of each event.
func (r *Run) IDs(events []Event) []string {
	ids := make([]string, len(events))
	for i, e := range events {
		ids[i] = r.ID(e)
	}
	return ids
}

// MessageNames gives the name of each message.
func MessageNames(messages []Message) []string {
	names := make([]string, len(messages))
	for i, m := range messages {
		names[i] = m.Name
	}
	return names
}

// Find reads an event's name, its id, or what it does ("s1", "recv m1").
func (r *Run) Find(word string) (Event, error) {
	word = strings.TrimSpace(text.Clean(word))
	if e, found := r.named[word]; found {
		return e, nil
	}
	if e, found := r.findID(word); found {
		return e, nil
	}
	if isShorthand(word) || strings.Contains(word, " ") {
		return r.findByAction(word)
	}
	events := r.Events()
	if i, found := text.Match(word, r.Names(events)); found {
		return events[i], nil
	}
	return Event{}, r.noSuchEvent(word)
}

func (r *Run) findID(word string) (Event, bool) {
	dot := strings.LastIndex(word, ".")
	if dot < 0 {
		return Event{}, false
	}
	p, found := text.Match(word[:dot], r.Processes())
	number, err := strconv.Atoi(word[dot+1:])
	return Event{p, number - 1}, found && err == nil && number >= 1 && number <= r.Len(p)
}

func (r *Run) findByAction(word string) (Event, error) {
	action, err := parseAction(word)
	names := slices.Concat(action.Sends, action.Receives)
	if err != nil || len(names) != 1 {
		return Event{}, r.noSuchEvent(word)
	}
	m, found := r.findMessage(names[0])
	if !found {
		return Event{}, r.noSuchEvent(word)
	}
	switch message := r.messages[m]; {
	case len(action.Sends) == 1:
		return message.Send, nil
	case len(message.Receives) == 1:
		return message.Receives[0], nil
	case len(message.Receives) > 1:
		return Event{}, fmt.Errorf("%s is received more than once; say %s", message.Name, text.Or(r.IDs(message.Receives)))
	}
	return Event{}, r.noSuchEvent(word)
}

func (r *Run) noSuchEvent(word string) error {
	const listed = 16
	events := r.Events()
	if len(events) == 0 {
		return fmt.Errorf("there is no event %s: the run has no events", text.Quote(word))
	}
	return fmt.Errorf("there is no event %s; use a name (%s) or a place such as %s",
		text.Quote(word), strings.Join(r.Names(events[:min(listed, len(events))]), " "), r.ID(events[0]))
}

// Describe says what e does, as in "receives m1 from P2".
func (r *Run) Describe(e Event) string {
	var parts []string
	for _, m := range r.Received(e) {
		parts = append(parts, fmt.Sprintf("receives %s from %s", m.Name, r.processes[m.Send.Process].Name))
	}
	for _, m := range r.Sent(e) {
		var receivers []string
		for _, receive := range m.Receives {
			receivers = append(receivers, r.processes[receive.Process].Name)
		}
		if len(receivers) == 0 {
			parts = append(parts, "sends "+m.Name)
		} else {
			parts = append(parts, fmt.Sprintf("sends %s to %s", m.Name, text.And(receivers)))
		}
	}
	if len(parts) == 0 {
		return "is internal"
	}
	return text.And(parts)
}
