package protocol

import "dslab/algo/sim"

var unorderedAlgorithm = sim.Algorithm{
	ID: "unordered", Title: "Deliver on arrival", Source: "protocol/unordered.go",
	Family: sim.Unicast, Network: sim.Unordered, Promises: promises(),
	Listing: listing(`
		send    | to send m to j: send m
		deliver | on arrival: deliver m`),
	New: func(int, int) sim.Process { return unordered{} },
}

// unordered keeps no state, so the application sees whatever order the network makes.
type unordered struct{}

func (p unordered) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("send")
	out.Send(m.To, sim.Packet{Message: m})
	return p
}

func (p unordered) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Ran("deliver")
	out.Deliver(packet.Message)
	return p
}

func (unordered) Show([]string) sim.View { return sim.View{} }
