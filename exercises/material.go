package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/algo/trace"
	"dslab/internal/diagram"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// Material is something of the student's own to ask about: a whole run, or parts of a long run or a log.
type Material struct {
	whole  *run.Run
	traces []*trace.Trace
	near   *run.Event // if set, every part is taken from around here
}

// These kinds ask about happens-before alone, so they are true of the whole when asked of a part.
var orderKinds = []string{"happens-before", "chain", "past", "future", "concurrency", "cut", "orphans", "in-transit", "cut-goal", "latest-cut"}

// These need every event.
var clockKinds = []string{"lamport", "longest-chain", "vector", "vector-past", "direct"}

// RunMaterial asks about a run: all of it, if it is short enough to take in.
func RunMaterial(r *run.Run) (Material, error) {
	const mostEvents = 40
	if len(r.Events()) <= mostEvents {
		return Material{whole: r}, nil
	}
	t, err := trace.Of(r)
	return LogMaterial(t), err
}

// LogMaterial asks about parts of some executions.
func LogMaterial(traces ...*trace.Trace) Material { return Material{traces: traces} }

// MaterialNear asks about what happens around one event.
func MaterialNear(t *trace.Trace, e run.Event) Material {
	return Material{traces: []*trace.Trace{t}, near: &e}
}

// Kinds gives kinds whose questions are about the material: the wanted ones, or all that suit it.
// Their questions have no ids.
func (m Material) Kinds(wanted []Kind) ([]Kind, error) {
	const trialDraws, ampleDraws = 200, 3000
	suiting := orderKinds
	if m.whole != nil {
		suiting = slices.Concat(orderKinds, clockKinds)
	}
	chosen := wanted
	if wanted == nil {
		chosen = keep(Kinds(), func(k Kind) bool { return slices.Contains(suiting, k.ID) })
	}
	var own []Kind
	for _, k := range chosen {
		if !slices.Contains(suiting, k.ID) {
			return nil, fmt.Errorf("%s cannot be asked about %s; use %s", k.ID, either(m.whole != nil, "a run of your own", "a part of a log or a long run"), text.Or(suiting))
		}
		k.generate, k.ownDraws = m.generator(k), trialDraws
		if _, err := k.Generate(1, 0); err == nil {
			k.ownDraws = ampleDraws
			own = append(own, k)
		} else if wanted != nil {
			return nil, fmt.Errorf("it has too few events or messages for a %s question", k.ID)
		}
	}
	if own == nil {
		return nil, errors.New("it has too few events to ask about")
	}
	return own, nil
}

func (m Material) generator(k Kind) func(*dice.Dice, int) (setup, bool) {
	return func(d *dice.Dice, level int) (setup, bool) {
		s, origin, fits := m.draw(d, level)
		asked := k.needs.events
		if !fits || len(s.page) < max(2, asked) {
			return s, false
		}
		s.events = dice.Shuffled(d, s.page)[:asked]
		if slices.Contains([]string{"lamport", "vector", "direct"}, k.ID) {
			s.events = s.inPageOrder(dice.Shuffled(d, s.page)[:min(level, len(s.page))])
		}
		if k.needs.cut {
			s.cut = cut.Initial(s.run)
			for p := range s.cut {
				s.cut[p] = d.Between(0, s.run.Len(p))
			}
		}
		s.origin = origin(s.events)
		// The material may have no better question to offer, so a dull one passes now and then.
		const patience = 40
		return s, s.worthAsking(d, k) || d.Below(patience) == 0
	}
}

// worthAsking prefers questions that messages decide, with their answers in even shares.
func (s setup) worthAsking(d *dice.Dice, k Kind) bool {
	switch {
	case s.cut != nil:
		crossed := len(s.cut.Orphans(s.run))+len(s.cut.InTransit(s.run)) > 0
		return crossed && (k.ID != "cut" || s.cut.Consistent(s.run) == evenly(d))
	case k.needs.events == 2:
		a, b := s.events[0], s.events[1]
		return a.Process != b.Process && (k.ID != "happens-before" || s.run.Relate(a, b) == dealRelation(d))
	}
	e := s.events[len(s.events)-1]
	side := map[string]run.Relation{"future": run.After, "concurrency": run.Concurrent}[k.ID]
	if side == "" {
		side = run.Before
	}
	return slices.ContainsFunc(s.run.Related(side, e), func(x run.Event) bool { return x.Process != e.Process })
}

// draw gives a run, and a function that says where some of its events come from.
func (m Material) draw(d *dice.Dice, level int) (s setup, origin func([]run.Event) string, fits bool) {
	if m.whole != nil {
		return own(m.whole), func([]run.Event) string { return "" }, true
	}
	t := dice.Pick(d, m.traces)
	r, origins, err := t.Excerpt(m.part(d, t, level), func(nth int) string { return eventLetters[nth : nth+1] })
	if err != nil {
		return s, nil, false
	}
	const widest, tallest, longestText, longestHost = 78, 11, 40, 20
	s = own(r)
	layout := diagram.Lay(s.sketch().Figure, diagram.Space{Height: tallest})
	return s, func(asked []run.Event) string {
		var parts []string
		for p, name := range r.Processes() {
			parts = append(parts, name+" is "+text.Shorten(t.Hosts[origins[run.Event{Process: p}].Process], longestHost))
		}
		said := "A part of the whole, in which an arrow may stand for a longer chain. " + text.And(parts) + "."
		for _, e := range asked {
			said += fmt.Sprintf(` %s is "%s".`, r.Name(e), text.Shorten(t.Entry(origins[e]).Text, longestText))
		}
		return strings.ReplaceAll(said, `is "".`, "has no text.")
	}, layout.Width() <= widest && layout.Height() <= tallest
}

// part grows a few events of a few processes from one place, mostly along messages.
func (m Material) part(d *dice.Dice, t *trace.Trace, level int) []run.Event {
	const steps, reach, nearby = 60, 6, 12
	size, mostProcesses := 4+2*level, max(3, 1+level)
	start := dice.Pick(d, t.Order())
	for tries := steps; tries > 0 && t.Entry(start).Senders == nil; tries-- {
		start = dice.Pick(d, t.Order())
	}
	if m.near != nil {
		start = t.Order()[max(0, min(t.Entry(*m.near).Column+d.Between(-nearby, nearby), len(t.Order())-1))]
	}
	events, processes := []run.Event{start}, []int{start.Process}
	for step := 0; step < steps && len(events) < size; step++ {
		e := dice.Pick(d, events)
		options := slices.Concat(t.Entry(e).Senders, t.Entry(e).Receivers)
		options = keep(options, func(x run.Event) bool { return !slices.Contains(events, x) })
		if options == nil {
			options = []run.Event{{Process: e.Process, Index: max(0, min(e.Index+d.Between(-reach, reach), t.Len(e.Process)-1))}}
			if p := d.Below(t.Size()); len(processes) == 1 && t.Len(p) > 0 && d.Below(reach) == 0 {
				options[0] = t.Near(p, t.Entry(e).Column)
			}
		}
		next := dice.Pick(d, options)
		if known := slices.Contains(processes, next.Process); slices.Contains(events, next) || !known && len(processes) == mostProcesses {
			continue
		} else if !known {
			processes = append(processes, next.Process)
		}
		events = append(events, next)
	}
	return events
}
