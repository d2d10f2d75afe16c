package protocol

import (
	"fmt"

	"dslab/algo/clock"
	"dslab/algo/sim"
)

var fifoBroadcastAlgorithm = sim.Algorithm{
	ID: "fifo-broadcast", Title: "Single-source FIFO broadcast", Source: "protocol/fifobroadcast.go", Over: basicAlgorithm.ID,
	Family: sim.Broadcast, Network: sim.Unordered, Promises: promises(sim.FIFO), Stamp: "number",
	Listing: listing(`
		number  | to broadcast m: sent += 1; basic-broadcast (m, sent)
		hold    | on arrival of (m, n) from j: hold it
		release | while a held one has n = got[j] + 1: deliver it; got[j] += 1`),
	New: func(_, n int) sim.Process { return newFIFOBroadcast(n) },
}

// fifoBroadcast numbers each sender's broadcasts. Other protocols use it as a layer.
type fifoBroadcast struct {
	sent int
	got  clock.Vector // how many broadcasts of each process have been passed up
	held buffer
}

// numbered is this layer's header, around that of the layer above.
type numbered struct {
	number number
	inner  sim.Header
}

func newFIFOBroadcast(n int) fifoBroadcast { return fifoBroadcast{got: make(clock.Vector, n)} }

func (p *fifoBroadcast) broadcast(out *sim.Out, packet sim.Packet) {
	out.Ran("number")
	p.sent++
	packet.Header = numbered{number(p.sent), packet.Header}
	basicBroadcast(out, packet)
}

// receive takes a packet from the network, and gives those that the layer above may now have.
func (p *fifoBroadcast) receive(out *sim.Out, packet sim.Packet) (inOrder []sim.Packet) {
	out.Ran("hold")
	p.held = with(p.held, packet)
	for next := range p.held.release(p.ready) {
		out.Ran("release")
		p.got = p.got.Tick(next.From, 1)
		next.Header = next.Header.(numbered).inner
		inOrder = append(inOrder, next)
	}
	return inOrder
}

func (p *fifoBroadcast) ready(packet sim.Packet) bool {
	return packet.Header.(numbered).number == number(p.got[packet.From]+1)
}

func (p fifoBroadcast) Send(out *sim.Out, m sim.Message) sim.Process {
	p.broadcast(out, sim.Packet{Message: m})
	return p
}

func (p fifoBroadcast) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	for _, next := range p.receive(out, packet) {
		out.Deliver(next.Message)
	}
	return p
}

// outermost is the header that the student works with: that of the top layer.
func (h numbered) outermost() sim.Header {
	if h.inner != nil {
		return h.inner
	}
	return h.number
}

func (h numbered) Stamp() []int               { return h.outermost().Stamp() }
func (h numbered) Show(names []string) string { return h.outermost().Show(names) }

func (h numbered) Size() int {
	if h.inner != nil {
		return 1 + h.inner.Size()
	}
	return 1
}

func (p fifoBroadcast) Show(names []string) sim.View {
	return sim.View{
		Variables: []sim.Variable{variable("got", p.got)},
		Held: p.held.explain(func(packet sim.Packet) ([]int, string) {
			return []int{packet.From}, fmt.Sprintf("broadcast no. %d of %s, to keep FIFO order", p.got[packet.From]+1, names[packet.From])
		}),
	}
}
