package protocol

import (
	"dslab/algo/clock"
	"dslab/algo/sim"
)

var causalAlgorithm = sim.Algorithm{
	ID: "causal-broadcast", Title: "Causal broadcast by vectors", Source: "protocol/causal.go", Over: basicAlgorithm.ID,
	Family: sim.Broadcast, Network: sim.Unordered, Promises: promises(sim.FIFO, sim.Causal), Stamp: "vector",
	Listing: listing(`
		send    | to broadcast m: vt[own] += 1; deliver m; basic-broadcast (m, vt)
		hold    | on arrival of (m, w) from j ≠ own: hold it
		test    | while a held one has w[j] = vt[j] + 1, and w[k] ≤ vt[k] for k ≠ j:
		deliver |   deliver it; vt[j] += 1`),
	New: func(_, n int) sim.Process { return causal{vt: make(clock.Vector, n), test: nextAndNothingMissing} },
}

// causal counts delivered broadcasts, where an event clock counts events (Birman, Schiper
// and Stephenson). So a packet's vector lists just what must be delivered before it.
type causal struct {
	vt   clock.Vector // how many broadcasts of each process have been delivered here
	held buffer

	test func(w, vt clock.Vector, sender int) bool
}

func (p causal) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("send")
	p.vt = p.vt.Tick(out.Self, 1)
	out.Deliver(m)
	basicBroadcast(out, sim.Packet{Message: m, Header: stamp(p.vt)})
	return p
}

func (p causal) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	if packet.From == out.Self {
		return p // delivered already; in the buffer it would wait for ever
	}
	out.Ran("hold")
	p.held = with(p.held, packet)
	for next := range p.held.release(p.ready) {
		out.Ran("test")
		out.Ran("deliver")
		out.Deliver(next.Message)
		p.vt = p.vt.Tick(next.From, 1)
	}
	return p
}

func (p *causal) ready(packet sim.Packet) bool { return p.test(vectorOf(packet), p.vt, packet.From) }

func nextAndNothingMissing(w, vt clock.Vector, sender int) bool {
	return w[sender] == vt[sender]+1 && w.Tick(sender, -1).AtMost(vt)
}

func (p causal) Show(names []string) sim.View {
	return sim.View{
		Variables: []sim.Variable{variable("vt", p.vt)},
		Held:      p.held.explain(func(packet sim.Packet) ([]int, string) { return firstMissing(names, p.vt, packet) }),
	}
}
