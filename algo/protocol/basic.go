package protocol

import "dslab/algo/sim"

var basicAlgorithm = sim.Algorithm{
	ID: "basic-broadcast", Title: "One copy to each process", Source: "protocol/basic.go",
	Family: sim.Broadcast, Network: sim.Unordered, Promises: promises(),
	Listing: listing(`
		send    | to broadcast m: send a copy to each process, this one too
		deliver | on arrival: deliver m`),
	New: func(int, int) sim.Process { return basic{} },
}

// basic promises no order. If the sender crashes, some copies may be lost and others not.
type basic struct{}

// basicBroadcast is the service that the other broadcasts are layered on.
func basicBroadcast(out *sim.Out, packet sim.Packet) {
	for to := range out.N {
		out.Send(to, packet) // the sender's own copy arrives at once
	}
}

func (p basic) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("send")
	basicBroadcast(out, sim.Packet{Message: m})
	return p
}

func (p basic) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Ran("deliver")
	out.Deliver(packet.Message)
	return p
}

func (basic) Show([]string) sim.View { return sim.View{} }
