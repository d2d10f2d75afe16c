package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/text"
)

// variables describes a process's state in a sentence.
func variables(w *sim.World, p int) string {
	view := w.View(p)
	parts := each(view.Variables, func(v sim.Variable) string { return v.Name + "\u00a0=\u00a0" + v.Value })
	held := "holds " + either(len(view.Held) == 0, "nothing", text.And(each(view.Held, func(h sim.Held) string { return describe(w, h.Packet) })))
	if len(parts) == 0 {
		return w.Processes[p] + " has delivered " + either(w.Delivered(p) == nil, "nothing", text.And(w.Names(w.Delivered(p))))
	}
	return fmt.Sprintf("%s has %s, and %s", w.Processes[p], strings.Join(parts, ", "), held)
}

// describe gives a packet with its sender and header, kept on one line.
func describe(w *sim.World, packet sim.Packet) string {
	details := []string{"from " + w.Processes[packet.From]}
	if w.Algorithm.Typed {
		details[0] = packet.Message.Type.String()
	}
	if overheard(w) {
		details = append(details, "for "+w.Processes[packet.Message.To])
	}
	if packet.Header != nil && packet.Header.Show(w.Processes) != "" {
		details = append(details, packet.Header.Show(w.Processes))
	}
	return fmt.Sprintf("%s (%s)", w.Label(packet), strings.Join(each(details, func(s string) string { return strings.ReplaceAll(s, " ", "\u00a0") }), ", "))
}

// overheard reports whether packets also reach processes that they are not for.
func overheard(w *sim.World) bool { return w.Algorithm.ID == "bss" }

// stateTable has a line for each process.
func stateTable(w *sim.World) []string {
	var rows [][]string
	for p, name := range w.Processes {
		view, row := w.View(p), []string{name}
		for _, v := range view.Variables {
			row = append(row, v.Name+" "+v.Value)
		}
		if w.Algorithm.Family == sim.Snapshots {
			row = append(row, bankState(w, p)...)
		} else if len(view.Variables) == 0 {
			row = append(row, "delivered "+either(w.Delivered(p) == nil, "nothing", writeItems(w.Names(w.Delivered(p)))))
		}
		if w.Crashed(p) {
			row = append(row, "crashed")
		} else if len(view.Held) > 0 {
			row = append(row, "holds "+writeItems(each(view.Held, func(h sim.Held) string { return w.Label(h.Packet) })))
		}
		rows = append(rows, row)
	}
	return text.Table(rows)
}

// waits has each packet held at p say what it waits for.
func waits(w *sim.World, p int) []string {
	return each(w.View(p).Held, func(h sim.Held) string {
		why := either(h.Why != "" && h.For != nil, h.Why, "the test in the rule to pass")
		return fmt.Sprintf("At %s, %s waits for %s.", w.Processes[p], w.Label(h.Packet), why)
	})
}

// told says what the last step did.
func told(w *sim.World) string {
	r := w.Last()
	if r == nil {
		return ""
	}
	p, name := r.Step.Process, w.Processes[r.Step.Process]
	var deeds []string
	switch r.Step.Verb {
	case sim.Crash:
		return name + " has crashed. Its packets may still arrive, or be lost."
	case sim.Lose:
		return fmt.Sprintf("%s's packet of %s never reaches %s.", w.Processes[r.Packet.From], w.Label(r.Packet.Packet), name)
	case sim.Arrive:
		if holds(w.View(p), r.Packet.Packet) {
			deeds = append(deeds, "holds "+w.Label(r.Packet.Packet))
		}
	}
	deeds = append(deeds, snapshotDeeds(w)...)
	for _, packet := range slices.Compact(each(r.Sent, func(f *sim.Flight) string { return w.Describe(f.Packet) })) {
		deeds = append(deeds, either(r.Step.IsPlanned(), "sends ", "sends out ")+strings.Replace(packet, "marker", "markers", 1))
	}
	if len(r.Delivered) > 0 {
		deeds = append(deeds, "delivers "+strings.Join(w.Names(r.Delivered), ", then "))
	}
	if deeds == nil {
		return name + " " + whyIdle(w, r) + "."
	}
	return name + " " + text.And(deeds) + "."
}

// whyIdle explains a step that sends, holds and delivers nothing.
func whyIdle(w *sim.World, r *sim.Record) string {
	if r.Packet == nil {
		return "sends and delivers nothing"
	}
	switch m, label := r.Packet.Message, w.Label(r.Packet.Packet); {
	case r.Packet.Control != "":
		return fmt.Sprintf("takes in the %s from %s, and sends nothing", label, w.Processes[r.Packet.From])
	case !m.IsFor(r.Step.Process):
		return fmt.Sprintf("takes in %s, but does not deliver it: it is for %s", label, w.Processes[m.To])
	case slices.Contains(w.Delivered(r.Step.Process), m):
		return fmt.Sprintf("has delivered %s already, and ignores this copy", label)
	}
	return "has nothing to deliver"
}

// ruleOf gives the algorithm's listing, with the lines that the last step ran.
func ruleOf(w *sim.World) []RuleLine {
	return each(w.Algorithm.Listing, func(line sim.Line) RuleLine {
		return RuleLine{Text: line.Text, Ran: w.Last() != nil && slices.Contains(w.Last().Lines, line.Label)}
	})
}
