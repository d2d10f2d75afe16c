package protocol

import (
	"fmt"
	"strconv"

	"dslab/algo/sim"
)

var sequencerAlgorithm = sim.Algorithm{
	ID: "sequencer", Title: "Total order by a coordinator", Source: "protocol/sequencer.go", Over: basicAlgorithm.ID,
	Family: sim.Broadcast, Network: sim.Unordered, Promises: promises(sim.Total), Stamp: "number",
	Listing: listing(`
		request | to broadcast m: send it to the coordinator, the first process
		number  | the coordinator, on a request: last += 1; basic-broadcast (m, last)
		hold    | on arrival of (m, n): hold it
		deliver | while a held one has n = got + 1: deliver it; got += 1`),
	New: func(int, int) sim.Process { return sequencer{} },
}

const coordinator = 0

// sequencer lets one process choose the order for all. Every message passes through that one.
type sequencer struct {
	last int // the last number given out, at the coordinator
	got  int // how many messages have been delivered
	held buffer
}

func (p sequencer) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("request")
	out.Send(coordinator, sim.Packet{Message: m})
	return p
}

func (p sequencer) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	if isRequest := packet.Header == nil; isRequest {
		out.Ran("number")
		p.last++
		basicBroadcast(out, sim.Packet{Message: packet.Message, Header: number(p.last)})
		return p
	}
	out.Ran("hold")
	p.held = with(p.held, packet)
	for next := range p.held.release(p.ready) {
		out.Ran("deliver")
		out.Deliver(next.Message)
		p.got++
	}
	return p
}

func (p *sequencer) ready(packet sim.Packet) bool { return packet.Header == number(p.got+1) }

func (p sequencer) Show(names []string) sim.View {
	return sim.View{
		Variables: []sim.Variable{{Name: "got", Value: strconv.Itoa(p.got)}},
		Held: p.held.explain(func(sim.Packet) ([]int, string) {
			return []int{coordinator}, fmt.Sprintf("no. %d from %s", p.got+1, names[coordinator])
		}),
	}
}
