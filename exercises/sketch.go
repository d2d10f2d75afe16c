package exercises

import (
	"fmt"
	"slices"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/diagram"
)

// A sketch is a run's diagram while marks are put on it.
type sketch struct {
	Scene
	run   *run.Run
	place map[run.Event]int
}

// sketch draws the setup's run, with its events and its cut marked.
func (s setup) sketch() *sketch {
	k := &sketch{run: s.run, place: make(map[run.Event]int, len(s.page))}
	k.Figure.Rows, k.Figure.Nodes = s.run.Processes(), make([]diagram.Node, 0, len(s.page))
	for i, e := range s.page {
		k.place[e] = i
		k.Figure.Nodes = append(k.Figure.Nodes, diagram.Node{Row: e.Process, Label: s.name(e), Says: s.run.Describe(e)})
	}
	for _, m := range s.run.Messages() {
		to := each(m.Receives, func(e run.Event) int { return k.place[e] })
		k.Figure.Wires = append(k.Figure.Wires, diagram.Wire{Label: m.Name, From: k.place[m.Send], To: to})
	}
	if s.cut != nil {
		k.withCut(s.cut)
	}
	return k.mark(diagram.Asked, s.events...)
}

func (k *sketch) node(e run.Event) *diagram.Node { return &k.Figure.Nodes[k.place[e]] }

func (k *sketch) mark(mark diagram.Mark, events ...run.Event) *sketch {
	for _, e := range events {
		k.node(e).Mark = mark
	}
	return k
}

func (k *sketch) flag(events ...run.Event) *sketch { return k.mark(diagram.Flagged, events...) }

func (k *sketch) key(key string) *sketch {
	k.Key = key
	return k
}

func (k *sketch) withCut(c cut.Cut) *sketch {
	k.Figure.Cut = c
	return k.key("═══╣ inside the cut")
}

// upTo shows the configuration c: the events after it have not happened yet.
func (k *sketch) upTo(c cut.Cut) *sketch {
	for e := range k.place {
		k.node(e).Pending = !c.Contains(e)
	}
	k.Figure.Cut = nil
	return k.key("(x) has happened   ┄ x ┄ has not")
}

func (k *sketch) notes(events []run.Event, note func(run.Event) string) *sketch {
	for _, e := range events {
		k.node(e).Note = note(e)
	}
	return k
}

func (k *sketch) light(messages ...run.Message) *sketch {
	for w := range k.Figure.Wires {
		wire := &k.Figure.Wires[w]
		wire.Lit = wire.Lit || slices.ContainsFunc(messages, func(m run.Message) bool { return m.Name == wire.Label })
	}
	return k
}

// chain lights a path, each step of which is a message or a stretch of one process.
func (k *sketch) chain(chain []run.Event) *sketch {
	for i := 1; i < len(chain); i++ {
		from, to := chain[i-1], chain[i]
		if m, linked := k.run.Link(from, to); linked && from.Process != to.Process {
			k.light(m)
		}
		for e := to; e.Process == from.Process && e.Index > from.Index; e.Index-- {
			k.node(e).Lit = true
		}
		k.key(fmt.Sprintf("━━ the chain from %s to %s", k.run.Name(chain[0]), k.run.Name(to)))
	}
	return k
}

// cone lights every path into e (run.Before) or out of it (run.After).
func (k *sketch) cone(side run.Relation, e run.Event) *sketch {
	inside := append(k.run.Related(side, e), e)
	for _, to := range inside {
		for _, from := range k.run.Causes(to) {
			if slices.Contains(inside, from) {
				k.chain([]run.Event{from, to})
			}
		}
	}
	return k.key(fmt.Sprintf("━━ the %s of %s", coneName[side], k.run.Name(e)))
}

// cones lights both the past and the future of e.
func (k *sketch) cones(e run.Event) *sketch {
	return k.cone(run.Before, e).cone(run.After, e).key("━━ the past and the future of " + k.run.Name(e))
}

var coneName = map[run.Relation]string{run.Before: "past", run.After: "future"}
