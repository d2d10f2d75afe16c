package sim

import (
	"fmt"
	"slices"

	"dslab/algo/order"
	"dslab/algo/run"
	"dslab/internal/text"
)

// A Property is something that a run can break.
type Property string

// The properties. A correct process is one that has not crashed.
const (
	Integrity    Property = "integrity"     // only what was sent to a process is delivered there
	NoDuplicates Property = "no-duplicates" // nothing is delivered twice
	Liveness     Property = "liveness"      // what a correct process sends, its correct addressees deliver
	Agreement    Property = "agreement"     // what a crashed one broadcast, all correct ones deliver or none
	FIFO         Property = "fifo"
	Flush        Property = "flush"
	Causal       Property = "causal"
	Total        Property = "total"
	Consistent   Property = "consistent" // a complete snapshot has no orphan, and just the messages in transit
)

// Properties lists them all.
func Properties() []Property {
	return []Property{Integrity, NoDuplicates, Liveness, Agreement, FIFO, Flush, Causal, Total, Consistent}
}

// ParseProperty reads the name of a property.
func ParseProperty(word string) (Property, error) {
	var names []string
	for _, p := range Properties() {
		names = append(names, string(p))
	}
	if i, found := text.Match(word, names); found {
		return Property(names[i]), nil
	}
	return "", fmt.Errorf("there is no property %s%s; use %s", text.Quote(word), text.Suggest(word, names), text.Or(names))
}

// A Violation is the witness that a run breaks a property.
type Violation struct {
	Property Property
	Process  int    // where it shows
	Message  string // what was delivered wrongly, too late or not at all
	Early    string // against an order: what was delivered ahead of it
	Other    int    // against total order and agreement: a process that did otherwise
	Snapshot string
}

// Violations judges the run so far, and gives one witness for each property that it breaks.
// Liveness and agreement can only be broken while nothing is in flight.
func (w *World) Violations(properties ...Property) []Violation {
	var violations []Violation
	r, err := w.Run()
	for _, property := range properties {
		var v Violation
		var broken bool
		switch {
		case property == Integrity || property == NoDuplicates:
			v, broken = w.wrongDelivery(property)
		case property == Liveness || property == Agreement:
			v, broken = w.missingDelivery(property)
		case property == Consistent:
			v, broken = w.wrongSnapshot()
		case err == nil:
			v, broken = w.wrongOrder(property, r)
		}
		if v.Property = property; broken {
			violations = append(violations, v)
		}
	}
	return violations
}

// IsFor reports whether the message is addressed to process p.
func (m Message) IsFor(p int) bool { return m.To == p || m.To == Everyone }

func (w *World) wrongDelivery(property Property) (Violation, bool) {
	for p := range w.Processes {
		delivered := w.Delivered(p)
		for i, m := range delivered {
			sent := slices.ContainsFunc(w.sent, func(s Sent) bool { return s.Message == m })
			if property == Integrity && !(sent && m.IsFor(p)) || property == NoDuplicates && slices.Contains(delivered[:i], m) {
				return Violation{Process: p, Message: w.NameOf(m)}, true
			}
		}
	}
	return Violation{}, false
}

func (w *World) missingDelivery(property Property) (Violation, bool) {
	if len(w.inFlight) > 0 {
		return Violation{}, false
	}
	delivered := make([][]Message, len(w.Processes))
	for p := range delivered {
		delivered[p] = w.Delivered(p)
	}
	for _, s := range w.sent {
		var with, without []int
		for p := range delivered {
			switch {
			case w.crashed[p] || !s.IsFor(p):
			case slices.Contains(delivered[p], s.Message):
				with = append(with, p)
			default:
				without = append(without, p)
			}
		}
		switch faulty := w.crashed[s.From]; {
		case without == nil:
		case property == Liveness && !faulty:
			return Violation{Process: without[0], Message: s.Name}, true
		case property == Agreement && faulty && with != nil:
			return Violation{Process: without[0], Message: s.Name, Other: with[0]}, true
		}
	}
	return Violation{}, false
}

func (w *World) wrongOrder(property Property, r *run.Run) (Violation, bool) {
	var v order.Violation
	var broken bool
	switch property {
	case FIFO:
		v, broken = order.FIFO(r)
	case Causal:
		v, broken = order.Causal(r)
	case Total:
		v, broken = order.Total(r)
	case Flush:
		byName := map[string]Message{}
		for _, s := range w.sent {
			byName[s.Name] = s.Message
		}
		v, broken = order.Overtaking(r, func(m, later run.Message) bool { return byName[m.Name].Flushes(byName[later.Name]) })
	}
	return Violation{Process: v.Process, Message: v.Late.Name, Early: v.Early.Name, Other: v.Other}, broken
}

// Flushes reports whether the types of two messages forbid the later one to overtake m.
func (m Message) Flushes(later Message) bool {
	return m.From == later.From && m.To == later.To && m.Count < later.Count &&
		(later.Type.OvertakesNothing() || m.Type.CannotBeOvertaken())
}
