package exercises

import (
	"fmt"
	"strings"

	"dslab/algo/order"
	"dslab/algo/run"
	"dslab/algo/sim"
)

// propertyName is a property as a sentence has it.
func propertyName(p sim.Property) string {
	switch p {
	case sim.FIFO:
		return "FIFO order"
	case sim.Flush, sim.Causal, sim.Total:
		return string(p) + " order"
	}
	if p == sim.NoDuplicates {
		return "the promise of no duplicates"
	}
	return strings.Replace(string(p), "consistent", "consistency", 1)
}

// whyBroken says how a simulated run breaks a property.
func whyBroken(w *sim.World, v sim.Violation) string {
	p := w.Processes[v.Process]
	switch v.Property {
	case sim.Integrity:
		return p + " delivers a message that nobody sent to it."
	case sim.NoDuplicates:
		return fmt.Sprintf("%s delivers %s twice.", p, v.Message)
	case sim.Liveness:
		return fmt.Sprintf("Nothing is in flight any more, yet %s has not delivered %s, whose sender is correct.", p, v.Message)
	case sim.Consistent:
		return whyFlawed(w, keep(w.Snapshots(), func(s sim.Snapshot) bool { return s.Name == v.Snapshot })[0])
	case sim.Agreement:
		return fmt.Sprintf("%s has delivered %s, but %s never will.", w.Processes[v.Other], v.Message, p)
	}
	r, err := w.Run()
	if err != nil {
		return err.Error()
	}
	named := func(name string) run.Message {
		return keep(r.Messages(), func(m run.Message) bool { return m.Name == name })[0]
	}
	return whyOutOfOrder(r, v.Property, order.Violation{Process: v.Process, Early: named(v.Early), Late: named(v.Message), Other: v.Other})
}

func whyOutOfOrder(r *run.Run, property sim.Property, v order.Violation) string {
	names := r.Processes()
	because := fmt.Sprintf("%s sent %s first", names[v.Late.Send.Process], v.Late.Name)
	switch {
	case property == sim.Total:
		because = names[v.Other] + " delivers them the other way round"
	case property == sim.Flush:
		because += " and their types forbid overtaking"
	case v.Late.Send.Process != v.Early.Send.Process:
		because = fmt.Sprintf("%s comes first causally: %s", v.Late.Name, causeInMessages(r, v.Late, v.Early))
	}
	return fmt.Sprintf("%s delivers %s before %s, though %s.", names[v.Process], v.Early.Name, v.Late.Name, because)
}

// causeInMessages retells the chain from one send to another by the messages on it.
func causeInMessages(r *run.Run, cause, effect run.Message) string {
	var steps []string
	chain := r.Chain(cause.Send, effect.Send)
	did := "sent " + cause.Name
	for i, e := range chain {
		next := effect
		if i+1 < len(chain) {
			var linked bool
			if next, linked = r.Link(e, chain[i+1]); !linked || e.Process == chain[i+1].Process {
				continue
			}
		}
		if next.Name != cause.Name {
			steps = append(steps, fmt.Sprintf("%s %s before it sent %s", r.Processes()[e.Process], did, next.Name))
		}
		did = "delivered " + next.Name
	}
	return strings.Join(steps, ", and ")
}

// showBroken draws a run with the witness of a violation set off.
func showBroken(w *sim.World, v sim.Violation) Scene {
	if v.Property == sim.Consistent {
		return drawWorld(w, nobody).Scene
	}
	k := drawWorld(w, nobody).flag(v.Process, v.Message, v.Early)
	if v.Property == sim.Total || v.Property == sim.Agreement {
		k.flag(v.Other, v.Message, v.Early)
	}
	return k.Scene
}

// An orderCheck is one of the delivery orders that can be judged from a run alone.
type orderCheck struct {
	property sim.Property
	find     func(*run.Run) (order.Violation, bool)
	holds    string
}

var orderChecks = []orderCheck{
	{sim.FIFO, order.FIFO, "Wherever two messages of one sender are both delivered, the earlier comes first."},
	{sim.Causal, order.Causal, "No message is delivered ahead of one whose send happened before its own."},
	{sim.Total, order.Total, "No two processes deliver two messages in different orders."},
}

// WorkOrders judges a run by each delivery order, reading each receive as a delivery.
func WorkOrders(r *run.Run) Working {
	k := own(r).sketch()
	var steps []string
	for _, check := range orderChecks {
		verdict := "holds. " + check.holds
		if v, broken := check.find(r); broken {
			verdict = "is broken. " + whyOutOfOrder(r, check.property, v)
			k.light(v.Early, v.Late).key("━━ delivered out of order")
		}
		steps = append(steps, fmt.Sprintf("%s: %s", propertyName(check.property), strings.TrimPrefix(verdict, "is ")))
	}
	return worked(k, steps...)
}

// WorkScenario shows where a simulated run stands, and judges it by some properties.
func WorkScenario(w *sim.World, properties []sim.Property) Working {
	var working Working
	violations := w.Violations(properties...)
	if history := w.History(); len(history) <= MostDrawn && len(violations) > 0 {
		working.Scene = showBroken(w, violations[0])
	} else if len(history) <= MostDrawn {
		working.Scene = drawWorld(w, nobody).Scene
	}
	working.Slide = working.Scene
	for p, name := range w.Processes {
		working.Steps = append(working.Steps, fmt.Sprintf("%s%s delivered: %s", name, either(w.Crashed(p), " (crashed)", ""), writeItems(w.Names(w.Delivered(p)))))
	}
	for p := range w.Processes {
		working.Steps = append(working.Steps, waits(w, p)...)
	}
	for _, s := range w.Snapshots() {
		working.Steps = append(working.Steps, snapshotInFull(w, s))
	}
	working.Steps = append(working.Steps, fmt.Sprintf("Packets: %d, of which in flight: %d. Time: %d.", w.Packets(), len(w.InFlight()), w.Time()), "")
	working.Steps = append(working.Steps, status(w, properties)...)
	return working
}

// status says which properties hold so far, and how each of the others is broken.
func status(w *sim.World, properties []sim.Property) []string {
	var kept, broken []string
	violations := w.Violations(properties...)
	for _, property := range properties {
		if found := keep(violations, func(v sim.Violation) bool { return v.Property == property }); found != nil {
			broken = append(broken, fmt.Sprintf("✗ %s: %s", property, whyBroken(w, found[0])))
		} else {
			kept = append(kept, string(property))
		}
	}
	if kept == nil {
		return broken
	}
	return append([]string{"✓ " + either(len(w.InFlight()) > 0, "kept so far: ", "kept: ") + strings.Join(kept, ", ")}, broken...)
}
