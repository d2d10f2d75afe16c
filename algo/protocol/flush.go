package protocol

import (
	"fmt"
	"slices"

	"dslab/algo/clock"
	"dslab/algo/sim"
)

var flushAlgorithm = sim.Algorithm{
	ID: "flush", Title: "Flush channels (Kearns, Camp and Ahuja)", Source: "protocol/flush.go",
	Family: sim.Unicast, Network: sim.Unordered, Promises: promises(sim.Flush), Stamp: "waitFor", Typed: true,
	Listing: listing(`
		forward | to send an FF or TF as no. n: waitFor = n − 1
		plain   | to send an OF or BF: waitFor = no. of the last BF or TF, or 0
		hold    | on arrival: hold it, then deliver each held one that is ready
		all     |   an FF or TF is ready once all of 1 … waitFor are delivered
		one     |   an OF or BF is ready once waitFor is delivered, or is 0`),
	New: func(_, n int) sim.Process { return newFlush(n, allUpTo) },
}

// flush lets each message choose how much order it pays for.
type flush struct {
	sent      clock.Vector // how many messages have gone to each process
	barrier   clock.Vector // the number of the last BF or TF to each
	delivered [][]int      // the numbers delivered from each, in rising order
	held      buffer

	flushed func(delivered []int, waitFor int) bool // the test for an FF or TF
}

type flushHeader struct{ number, waitFor int }

func newFlush(n int, flushed func([]int, int) bool) flush {
	return flush{sent: make(clock.Vector, n), barrier: make(clock.Vector, n), delivered: make([][]int, n), flushed: flushed}
}

func (p flush) Send(out *sim.Out, m sim.Message) sim.Process {
	p.sent = p.sent.Tick(m.To, 1)
	header := flushHeader{number: p.sent[m.To]}
	if m.Type.OvertakesNothing() {
		out.Ran("forward")
		header.waitFor = header.number - 1
	} else {
		out.Ran("plain")
		header.waitFor = p.barrier[m.To] // that one waits for the barriers before it
	}
	if m.Type.CannotBeOvertaken() {
		p.barrier = replaced(p.barrier, m.To, header.number)
	}
	out.Send(m.To, sim.Packet{Message: m, Header: header})
	return p
}

func (p flush) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Ran("hold")
	p.held = with(p.held, packet)
	for next := range p.held.release(p.ready) {
		if next.Message.Type.OvertakesNothing() {
			out.Ran("all")
		} else {
			out.Ran("one")
		}
		out.Deliver(next.Message)
		numbers := with(p.delivered[next.From], next.Header.(flushHeader).number)
		slices.Sort(numbers)
		p.delivered = replaced(p.delivered, next.From, numbers)
	}
	return p
}

func (p *flush) ready(packet sim.Packet) bool {
	delivered, waitFor := p.delivered[packet.From], packet.Header.(flushHeader).waitFor
	if packet.Message.Type.OvertakesNothing() {
		return p.flushed(delivered, waitFor)
	}
	return justThatOne(delivered, waitFor)
}

func justThatOne(delivered []int, waitFor int) bool {
	return waitFor == 0 || slices.Contains(delivered, waitFor)
}

func allUpTo(delivered []int, waitFor int) bool { return firstGap(delivered) > waitFor }

func firstGap(delivered []int) int {
	n := 1
	for slices.Contains(delivered, n) {
		n++
	}
	return n
}

func (h flushHeader) Stamp() []int { return []int{h.waitFor} }
func (flushHeader) Size() int      { return 2 }
func (h flushHeader) Show([]string) string {
	return fmt.Sprintf("no. %d, waitFor %d", h.number, h.waitFor)
}

func (p flush) Show(names []string) sim.View {
	return sim.View{
		Variables: []sim.Variable{variable("sent", p.sent), variable("lastBF", p.barrier)},
		Held: p.held.explain(func(packet sim.Packet) ([]int, string) {
			missing := packet.Header.(flushHeader).waitFor
			if packet.Message.Type.OvertakesNothing() {
				if missing = firstGap(p.delivered[packet.From]); missing > packet.Header.(flushHeader).waitFor {
					return nil, ""
				}
			}
			return []int{packet.From}, fmt.Sprintf("no. %d from %s", missing, names[packet.From])
		}),
	}
}
