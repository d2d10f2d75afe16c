package protocol

import (
	"cmp"
	"fmt"
	"slices"

	"dslab/algo/clock"
	"dslab/algo/sim"
	"dslab/internal/text"
)

var symmetricAlgorithm = sim.Algorithm{
	ID: "symmetric-total", Title: "Total order by timestamps, with no coordinator", Source: "protocol/symmetric.go", Over: fifoBroadcastAlgorithm.ID,
	Family: sim.Broadcast, Network: sim.Unordered, Promises: promises(sim.FIFO, sim.Causal, sim.Total), Stamp: "timestamp T",
	Listing: listing(`
		send    | to broadcast m: ts[own] += 1; m is pending; FIFO-broadcast (m, ts[own])
		message | on (m, T) from j ≠ own: ts[j] = T; m is pending
		raise   |   if T > ts[own]: ts[own] = T; FIFO-broadcast (update, T)
		update  | on (update, T) from j ≠ own: ts[j] = T
		deliver | while the least pending (T, j) has T ≤ ts[k] for all k: deliver it`),
	New: func(_, n int) sim.Process { return symmetric{below: newFIFOBroadcast(n), ts: make(clock.Vector, n)} },
}

// symmetric delivers in the order of (timestamp, sender), each message once no
// smaller one can still come (Attiya and Welch, after Lamport).
type symmetric struct {
	below   fifoBroadcast
	ts      clock.Vector // whatever k broadcasts next is stamped above ts[k]
	pending buffer
}

type timestamp int

func (p symmetric) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("send")
	p.ts = p.ts.Tick(out.Self, 1)
	packet := sim.Packet{From: out.Self, Message: m, Header: timestamp(p.ts[out.Self])}
	p.pending = with(p.pending, packet)
	p.below.broadcast(out, packet)
	return p
}

func (p symmetric) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	for _, next := range p.below.receive(out, packet) {
		if next.From != out.Self { // Send has dealt with its own copy
			p.handle(out, next)
		}
	}
	return p
}

func (p *symmetric) handle(out *sim.Out, packet sim.Packet) {
	t := timeOf(packet)
	p.ts = replaced(p.ts, packet.From, t)
	if packet.Control != "" {
		out.Ran("update")
	} else {
		out.Ran("message")
		p.pending = with(p.pending, packet)
		if t > p.ts[out.Self] {
			out.Ran("raise") // the others wait to hear that nothing smaller will come from here
			p.ts = replaced(p.ts, out.Self, t)
			p.below.broadcast(out, sim.Packet{Control: "update", Header: timestamp(t)})
		}
	}
	for next := range p.pending.release(p.ready) {
		out.Ran("deliver")
		out.Deliver(next.Message)
	}
}

func (p *symmetric) ready(packet sim.Packet) bool {
	least := slices.MinFunc(p.pending, byTimeThenSender)
	return byTimeThenSender(packet, least) == 0 && timeOf(packet) <= slices.Min(p.ts)
}

func byTimeThenSender(a, b sim.Packet) int { return cmp.Or(timeOf(a)-timeOf(b), a.From-b.From) }

func timeOf(packet sim.Packet) int { return int(packet.Header.(timestamp)) }

func (t timestamp) Stamp() []int         { return []int{int(t)} }
func (timestamp) Size() int              { return 1 }
func (t timestamp) Show([]string) string { return fmt.Sprintf("T=%d", t) }

func (p symmetric) Show(names []string) sim.View {
	pending := p.pending.explain(func(packet sim.Packet) (senders []int, why string) {
		var behind []string
		for k, t := range p.ts {
			if t < timeOf(packet) {
				senders, behind = append(senders, k), append(behind, names[k])
			}
		}
		return senders, fmt.Sprintf("word from %s: ts is %s, and every entry must reach %d", text.And(behind), p.ts, timeOf(packet))
	})
	return sim.View{Variables: []sim.Variable{variable("ts", p.ts)}, Held: append(pending, p.below.Show(names).Held...)}
}
