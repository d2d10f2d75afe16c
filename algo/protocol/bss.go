package protocol

import (
	"dslab/algo/clock"
	"dslab/algo/sim"
)

var bssAlgorithm = sim.Algorithm{
	ID: "bss", Title: "Causal order (Birman, Schiper and Stephenson)", Source: "protocol/bss.go",
	Family: sim.Unicast, Network: sim.Unordered, Promises: promises(sim.FIFO, sim.Causal), Stamp: "vector",
	Listing: listing(`
		send    | to send m: V[own] += 1; send (m, V) to all others
		hold    | on arrival of (m, W) from j: hold it
		merge   | while a held one has V[j] = W[j] − 1, and V[k] ≥ W[k] for k ≠ j:
		deliver |   V = max(V, W); deliver m only if it is addressed here`),
	New: func(_, n int) sim.Process { return bss{clock: make(clock.Vector, n)} },
}

// bss counts sends. Every packet goes to everyone, so a gap in a count is always a packet still to come.
type bss struct {
	clock clock.Vector
	held  buffer
}

func (p bss) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("send")
	p.clock = p.clock.Tick(out.Self, 1) // only sends tick
	for to := range out.N {
		if to != out.Self {
			out.Send(to, sim.Packet{Message: m, Header: stamp(p.clock)})
		}
	}
	return p
}

func (p bss) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Ran("hold")
	p.held = with(p.held, packet)
	for next := range p.held.release(p.ready) {
		out.Ran("merge")
		out.Ran("deliver")
		p.clock = p.clock.Merge(vectorOf(next))
		if next.Message.To == out.Self {
			out.Deliver(next.Message)
		}
	}
	return p
}

// ready holds for the sender's next packet, once all that the sender had seen is here too.
func (p *bss) ready(packet sim.Packet) bool {
	before := vectorOf(packet).Tick(packet.From, -1)
	return p.clock[packet.From] == before[packet.From] && before.AtMost(p.clock)
}

func (p bss) Show(names []string) sim.View {
	return sim.View{
		Variables: []sim.Variable{variable("V", p.clock)},
		Held:      p.held.explain(func(packet sim.Packet) ([]int, string) { return firstMissing(names, p.clock, packet) }),
	}
}
