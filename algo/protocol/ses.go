package protocol

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/sim"
)

var sesAlgorithm = sim.Algorithm{
	ID: "ses", Title: "Causal order (Schiper, Eggli and Sandoz)", Source: "protocol/ses.go",
	Family: sim.Unicast, Network: sim.Unordered, Promises: promises(sim.FIFO, sim.Causal), Stamp: "pair for its destination",
	Listing: listing(`
		send    | to send m to j: V[own] += 1; send (m, V, pairs); pairs[j] = V
		hold    | on arrival of (m, W, theirs): hold it
		deliver | while a held one has theirs[own] ≤ V, or no such pair: deliver m
		merge   |   V = max(V, W); pairs[k] = max(pairs[k], theirs[k]) for k ≠ own`),
	New: func(self, n int) sim.Process { return newSES(self, n, clock.Vector.AtMost) },
}

// ses sends one packet for each message. It carries, for each destination, the clock that
// the destination must have reached: that of all the sends to it which the sender knows of.
type ses struct {
	self  int
	clock clock.Vector
	pairs pairs
	held  buffer

	reached func(pair, own clock.Vector) bool
}

// pairs has a vector for each destination. All zeros stands for no pair.
type pairs []clock.Vector

type sesHeader struct {
	to    int
	clock clock.Vector
	pairs pairs
}

func newSES(self, n int, reached func(pair, own clock.Vector) bool) ses {
	zero := make(clock.Vector, n)
	return ses{self: self, clock: zero, pairs: slices.Repeat(pairs{zero}, n), reached: reached}
}

func (p ses) Send(out *sim.Out, m sim.Message) sim.Process {
	out.Ran("send")
	p.clock = p.clock.Tick(p.self, 1) // only sends tick
	out.Send(m.To, sim.Packet{Message: m, Header: sesHeader{m.To, p.clock, p.pairs}})
	p.pairs = replaced(p.pairs, m.To, p.clock) // after the send, or m would wait for itself
	return p
}

func (p ses) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Ran("hold")
	p.held = with(p.held, packet)
	for next := range p.held.release(p.ready) {
		out.Ran("deliver")
		out.Deliver(next.Message)
		p.merge(out, next.Header.(sesHeader))
	}
	return p
}

func (p *ses) ready(packet sim.Packet) bool {
	pair := packet.Header.(sesHeader).pairs[p.self]
	return slices.Max(pair) == 0 || p.reached(pair, p.clock)
}

func (p *ses) merge(out *sim.Out, header sesHeader) {
	out.Ran("merge")
	p.clock = p.clock.Merge(header.clock)
	for k, pair := range header.pairs {
		if k != p.self {
			p.pairs = replaced(p.pairs, k, p.pairs[k].Merge(pair))
		}
	}
}

func (ps pairs) show(names []string) string {
	var shown []string
	for k, pair := range ps {
		if slices.Max(pair) > 0 {
			shown = append(shown, names[k]+":"+pair.String())
		}
	}
	return "{" + strings.Join(shown, " ") + "}"
}

func (h sesHeader) Stamp() []int               { return h.pairs[h.to] }
func (h sesHeader) Show(names []string) string { return h.clock.String() + " " + h.pairs.show(names) }

func (h sesHeader) Size() int {
	size := len(h.clock)
	for _, pair := range h.pairs {
		if slices.Max(pair) > 0 {
			size += 1 + len(pair) // the destination, and its vector
		}
	}
	return size
}

func (p ses) Show(names []string) sim.View {
	return sim.View{
		Variables: []sim.Variable{variable("V", p.clock), {Name: "pairs", Value: p.pairs.show(names)}},
		Held: p.held.explain(func(packet sim.Packet) (senders []int, why string) {
			pair := vectorOf(packet)
			for k := range pair {
				if pair[k] > p.clock[k] {
					senders = append(senders, k)
					why = fmt.Sprintf("a message from %s: its pair %s is not ≤ the receiver's %s", names[senders[0]], pair, p.clock)
				}
			}
			return senders, why
		}),
	}
}
