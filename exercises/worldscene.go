package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/diagram"
)

// A worldSketch draws a simulated run, telling arrival from delivery.
type worldSketch struct {
	Scene
	world      *sim.World
	wireOf     map[*sim.Flight]int
	about      []string // the message that each node is about, if any
	keys       []string
	recordedAt map[string]map[int]int // by snapshot and process: how many of its nodes lie inside the cut
}

// nobody is no process.
const nobody = -1

// everybody, as the veiled process, hides what a snapshot has recorded.
const everybody = -2

// drawWorld shows all that has happened. Of the veiled process it shows the arrivals, but not what came of them.
func drawWorld(w *sim.World, veiled int) *worldSketch {
	k := &worldSketch{world: w, wireOf: map[*sim.Flight]int{}, recordedAt: map[string]map[int]int{}}
	k.Figure = diagram.Figure{Rows: w.Processes, Growing: true}
	for _, r := range w.History() {
		first := len(k.Figure.Nodes)
		k.addNodes(r, r.Step.Process == veiled)
		for _, name := range r.Recorded {
			if k.recordedAt[name] == nil {
				k.recordedAt[name] = map[int]int{}
			}
			k.recordedAt[name][r.Step.Process] = len(k.Figure.OnRow(r.Step.Process))
		}
		if r.Packet != nil {
			wire := &k.Figure.Wires[k.wireOf[r.Packet]]
			wire.To = append(wire.To, first)
		}
		k.addWires(r.Sent, first)
	}
	for _, f := range w.InFlight() {
		wire := &k.Figure.Wires[k.wireOf[f]]
		wire.Onward = strings.TrimPrefix(wire.Onward+","+w.Processes[f.To], ",")
	}
	for i, wire := range k.Figure.Wires {
		if wire.To == nil && wire.Onward == "" {
			k.Figure.Wires[i].Onward = "lost"
		}
	}
	if len(w.InFlight()) > 0 {
		k.keys = append(k.keys, "▷ in flight")
	}
	if veiled != everybody {
		k.addSnapshot()
	}
	k.Key = strings.Join(k.keys, "  ")
	return k
}

// addSnapshot shows the cut of the snapshot that was last added to, its records, and the messages that it caught.
func (k *worldSketch) addSnapshot() {
	s, found := latestSnapshot(k.world)
	if !found {
		return
	}
	k.Figure.Cut = slices.Repeat([]int{diagram.Uncut}, len(k.Figure.Rows))
	for p, nodes := range k.recordedAt[s.Name] {
		k.Figure.Cut[p] = nodes
		k.Figure.Nodes[k.Figure.OnRow(p)[nodes-1]].Note = fmt.Sprint(s.States[p])
	}
	if k.light(k.world.Names(s.Caught())...); len(s.Caught()) > 0 {
		k.keys = append(k.keys, "━ caught")
	}
}

func (k *worldSketch) add(node diagram.Node, message, key string) {
	k.Figure.Nodes, k.about = append(k.Figure.Nodes, node), append(k.about, message)
	if !slices.Contains(k.keys, key) {
		k.keys = append(k.keys, key)
	}
}

func (k *worldSketch) addNodes(r *sim.Record, veiled bool) {
	w, p := k.world, r.Step.Process
	sign := func(label, says, message, key string) {
		k.add(diagram.Node{Row: p, Label: label, Says: says, Shape: diagram.Bare}, message, label+" "+key)
	}
	arriving, delivered := "", w.Names(r.Delivered)
	if r.Packet != nil {
		arriving = w.Label(r.Packet.Packet)
	}
	comes := func(how string) string {
		return fmt.Sprintf("%s from %s %s", arriving, w.Processes[r.Packet.From], how)
	}
	switch r.Step.Verb {
	case sim.Snap:
		sign("◆", "records its state", "", "records")
	case sim.Start:
		sign("●", "starts the barrier", "", "sent")
	case sim.Send, sim.Cast:
		says := either(r.Step.Verb == sim.Cast, "broadcasts "+r.Step.Name, fmt.Sprintf("sends %s to %s", r.Step.Name, w.Processes[max(0, r.Step.Peer)]))
		if len(delivered) > 0 && delivered[0] == r.Step.Name && !veiled {
			k.add(diagram.Node{Row: p, Label: r.Step.Name, Says: says + " and delivers it"}, r.Step.Name, "(m) delivered")
			delivered = delivered[1:]
		} else {
			sign("●", says+either(r.Step.Amount > 0, fmt.Sprint(" with ", r.Step.Amount), "")+either(w.Algorithm.Typed, " as "+r.Step.Type.String(), ""), r.Step.Name, "sent")
		}
	case sim.Crash:
		k.add(diagram.Node{Row: p, Label: "✗", Says: "crashes", Shape: diagram.Final}, "", "✗ crash")
	case sim.Lose:
		sign("/", comes("is lost"), "", "lost")
	case sim.Arrive:
		switch {
		case r.Recorded != nil:
			sign("◆", comes("arrives, and it records its state"), "", "records")
		case veiled && r.Packet.Control == "":
			k.add(diagram.Node{Row: p, Label: arriving, Says: comes("arrives"), Mark: diagram.Asked}, arriving, "[m] arrives")
		case len(delivered) > 0 && delivered[0] == arriving:
			k.add(diagram.Node{Row: p, Label: arriving, Says: comes("arrives and is delivered")}, arriving, "(m) delivered")
			delivered = delivered[1:]
		case r.Packet.Control == "" && (slices.Contains(delivered, arriving) || holds(r.State.Show(w.Processes), r.Packet.Packet)):
			k.add(diagram.Node{Row: p, Label: arriving, Says: comes("arrives and is held"), Shape: diagram.Waiting}, "", "~m~ held")
		default:
			sign("○", comes("arrives"), "", either(arriving == "marker", "closing marker", either(w.Algorithm.Family == sim.Barriers, "arrives", "not for delivery")))
		}
	default:
		sign("·", "takes a step of its own", "", string(r.Step.Verb))
	}
	for _, name := range delivered {
		if !veiled {
			k.add(diagram.Node{Row: p, Label: name, Says: "delivers " + name}, name, "(m) delivered")
		}
	}
}

func holds(view sim.View, packet sim.Packet) bool {
	return slices.ContainsFunc(view.Held, func(h sim.Held) bool { return h.Packet.Message == packet.Message && h.Packet.Control == packet.Control })
}

// addWires draws the copies of one packet as one wire.
func (k *worldSketch) addWires(flights []*sim.Flight, from int) {
	first := len(k.Figure.Wires)
	for _, f := range flights {
		label := wireLabel(k.world, f.Packet)
		i := slices.IndexFunc(k.Figure.Wires[first:], func(wire diagram.Wire) bool { return wire.Label == label })
		if i < 0 || slices.ContainsFunc(flights, func(other *sim.Flight) bool {
			w, drawn := k.wireOf[other]
			return drawn && w == first+i && other.To == f.To
		}) {
			i, k.Figure.Wires = len(k.Figure.Wires)-first, append(k.Figure.Wires, diagram.Wire{Label: label, From: from})
		}
		k.wireOf[f] = first + i
	}
}

func wireLabel(w *sim.World, packet sim.Packet) string {
	switch label := w.Describe(packet); {
	case packet.Control == "marker":
		return strings.Replace(strings.Replace(label, " ", ":", 1), "marker", "M", 1)
	case packet.Control == "update":
		return "upd"
	case w.Algorithm.Typed:
		return w.Label(packet) + ":" + packet.Message.Type.String()
	case packet.Message.Amount > 0:
		return fmt.Sprintf("%s:%d", w.Label(packet), packet.Message.Amount)
	}
	return w.Label(packet)
}

// light sets off the packets of some messages.
func (k *worldSketch) light(messages ...string) *worldSketch {
	for f, wire := range k.wireOf {
		if slices.Contains(messages, k.world.Label(f.Packet)) {
			k.Figure.Wires[wire].Lit = true
		}
	}
	return k
}

// flag sets off where a process delivers some messages.
func (k *worldSketch) flag(p int, messages ...string) *worldSketch {
	for i, node := range k.Figure.Nodes {
		if node.Row == p && k.about[i] != "" && slices.Contains(messages, k.about[i]) {
			k.Figure.Nodes[i].Mark = diagram.Flagged
			k.Key = strings.Join(append(slices.Clip(k.keys), "<m> look here"), "  ")
		}
	}
	return k
}

// arriving adds the node of a packet that is about to arrive.
func (k *worldSketch) arriving(f *sim.Flight) *worldSketch {
	label, wire := k.world.Label(f.Packet), &k.Figure.Wires[k.wireOf[f]]
	wire.To, wire.Lit = append(wire.To, len(k.Figure.Nodes)), true
	onward := strings.Split(wire.Onward, ",")
	wire.Onward = strings.Join(keep(onward, func(name string) bool { return name != k.world.Processes[f.To] }), ",")
	k.add(diagram.Node{Row: f.To, Label: either(f.Control == "", label, wire.Label), Says: label + " is arriving now", Mark: diagram.Asked}, label, "[m] arriving")
	k.Key = strings.Join(k.keys, "  ")
	return k
}
