package protocol

import (
	"fmt"

	"dslab/algo/clock"
	"dslab/algo/sim"
)

var fifoAlgorithm = sim.Algorithm{
	ID: "fifo", Title: "FIFO channels by sequence numbers", Source: "protocol/fifo.go",
	Family: sim.Unicast, Network: sim.Unordered, Promises: promises(sim.FIFO), Stamp: "number",
	Listing: listing(`
		send    | to send m to j: sent[j] += 1; send (m, sent[j])
		hold    | on arrival of (m, n) from j: hold it
		deliver | while a held one has n = got[j] + 1: deliver it; got[j] += 1`),
	New: func(_, n int) sim.Process { return fifo{sent: make(clock.Vector, n), got: make(clock.Vector, n)} },
}

// fifo numbers the messages of each channel, and holds back those that come early (Mullender).
type fifo struct {
	sent clock.Vector // how many messages have gone to each process
	got  clock.Vector // how many of each process's have been delivered
	held buffer
}

func (p fifo) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("send")
	p.sent = p.sent.Tick(m.To, 1)
	out.Send(m.To, sim.Packet{Message: m, Header: number(p.sent[m.To])})
	return p
}

func (p fifo) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Ran("hold")
	p.held = with(p.held, packet)
	for next := range p.held.release(p.ready) {
		out.Ran("deliver")
		out.Deliver(next.Message)
		p.got = p.got.Tick(next.From, 1)
	}
	return p
}

func (p *fifo) ready(packet sim.Packet) bool {
	return packet.Header == number(p.got[packet.From]+1)
}

func (p fifo) Show(names []string) sim.View {
	return sim.View{
		Variables: []sim.Variable{variable("sent", p.sent), variable("got", p.got)},
		Held: p.held.explain(func(packet sim.Packet) ([]int, string) {
			return []int{packet.From}, fmt.Sprintf("no. %d from %s", p.got[packet.From]+1, names[packet.From])
		}),
	}
}
