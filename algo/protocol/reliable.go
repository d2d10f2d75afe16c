package protocol

import (
	"cmp"
	"slices"

	"dslab/algo/sim"
)

var reliableAlgorithm = sim.Algorithm{
	ID: "reliable-broadcast", Title: "All or none, by relaying", Source: "protocol/reliable.go", Over: basicAlgorithm.ID,
	Family: sim.Broadcast, Network: sim.Unordered, Promises: promises(sim.Agreement),
	Listing: listing(`
		send    | to broadcast m: basic-broadcast m
		relay   | on the first arrival of m: basic-broadcast it, unless it is one's own
		deliver |   then deliver m
		ignore  | on any later arrival of m: ignore it`),
	New: func(int, int) sim.Process { return reliable{} },
}

// reliable has every receiver repeat the broadcast (Hadzilacos and Toueg). If one correct
// process delivers a message, its own copies reach the rest, whatever became of the sender.
type reliable struct {
	seen []sim.Message // sorted, since the order of seeing them does not matter
}

func (p reliable) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("send")
	basicBroadcast(out, sim.Packet{Message: m})
	return p
}

func (p reliable) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	m := packet.Message
	if slices.Contains(p.seen, m) {
		if packet.From != out.Self {
			out.Ran("ignore")
		}
		return p
	}
	p.seen = with(p.seen, m)
	slices.SortFunc(p.seen, func(a, b sim.Message) int { return cmp.Or(a.From-b.From, a.Count-b.Count) })
	if m.From != out.Self {
		out.Ran("relay")
		basicBroadcast(out, packet)
	}
	out.Ran("deliver")
	out.Deliver(m)
	return p
}

func (reliable) Show([]string) sim.View { return sim.View{} }
