package protocol

import (
	"slices"

	"dslab/algo/sim"
)

var chandyLamportAlgorithm = sim.Algorithm{
	ID: "chandy-lamport", Title: "Snapshots by markers (Chandy and Lamport)", Source: "protocol/chandylamport.go",
	Family: sim.Snapshots, Network: sim.FIFONetwork, Promises: promises(sim.Consistent),
	Listing: listing(`
		record | to start, or on a first marker: record, and send a marker on each channel
		close  | on a marker: its channel's state is what was noted for it
		note   | on a message, between the record and its channel's marker: note it`),
	New: func(int, int) sim.Process { return chandyLamport{} },
}

// chandyLamport sends a marker down each channel. On a FIFO channel it parts the messages
// sent before the sender's record from those sent after it.
type chandyLamport struct {
	recorded []string // the snapshots for which this process has recorded its state
	open     []openChannel
}

// An openChannel is an incoming channel whose marker has yet to come.
type openChannel struct {
	snapshot string
	from     int
	noted    []sim.Message
}

// marker is a header with the snapshot's name, so that several can be under way at once.
type marker string

func (p chandyLamport) Start(out *sim.Out, name string) sim.Process {
	p.record(out, name)
	return p
}

func (p *chandyLamport) record(out *sim.Out, name string) {
	out.Ran("record")
	out.Record(name)
	p.recorded = with(p.recorded, name)
	for _, from := range out.Incoming {
		p.open = with(p.open, openChannel{snapshot: name, from: from})
	}
	for _, to := range out.Outgoing { // before any other message
		out.Send(to, sim.Packet{Control: "marker", Header: marker(name)})
	}
}

func (p chandyLamport) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Send(m.To, sim.Packet{Message: m})
	return p
}

func (p chandyLamport) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	if name, isMarker := packet.Header.(marker); isMarker {
		p.onMarker(out, string(name), packet.From)
		return p
	}
	for i, channel := range p.open {
		if channel.from == packet.From {
			out.Ran("note") // sent before the sender's record, received after this one's: in transit
			channel.noted = with(channel.noted, packet.Message)
			p.open = replaced(p.open, i, channel)
		}
	}
	out.Deliver(packet.Message) // a snapshot never holds the application up
	return p
}

func (p *chandyLamport) onMarker(out *sim.Out, name string, from int) {
	if !slices.Contains(p.recorded, name) {
		p.record(out, name) // nothing is noted yet, so this channel is empty
	}
	out.Ran("close")
	i := slices.IndexFunc(p.open, func(c openChannel) bool { return c.snapshot == name && c.from == from })
	out.Close(name, from, p.open[i].noted)
	p.open = slices.Concat(p.open[:i], p.open[i+1:])
}

func (marker) Stamp() []int { return nil }
func (marker) Size() int    { return 0 }

func (m marker) Show([]string) string {
	if m == sim.DefaultSnapshot {
		return ""
	}
	return string(m)
}

func (chandyLamport) Show([]string) sim.View { return sim.View{} }
