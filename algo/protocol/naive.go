package protocol

import "dslab/algo/sim"

var naiveSnapshotAlgorithm = sim.Algorithm{
	ID: "naive-snapshot", Title: "Each process records when it likes", Source: "protocol/naive.go",
	Family: sim.Snapshots, Network: sim.Unordered, Promises: promises(sim.Consistent), EveryoneStarts: true,
	Listing: listing(`
		record  | at any moment: record the own state; take each channel to be empty
		deliver | on arrival of a message: deliver it`),
	New: func(int, int) sim.Process { return naiveSnapshot{} },
}

// naiveSnapshot does not keep its promise. A message that crosses the cut is lost or counted twice.
type naiveSnapshot struct{}

func (p naiveSnapshot) Start(out *sim.Out, name string) sim.Process {
	out.Ran("record")
	out.Record(name)
	for _, from := range out.Incoming {
		out.Close(name, from, nil)
	}
	return p
}

func (p naiveSnapshot) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Send(m.To, sim.Packet{Message: m})
	return p
}

func (p naiveSnapshot) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Ran("deliver")
	out.Deliver(packet.Message)
	return p
}

func (naiveSnapshot) Show([]string) sim.View { return sim.View{} }
