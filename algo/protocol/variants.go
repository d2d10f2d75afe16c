package protocol

import (
	"slices"

	"dslab/algo/clock"
	"dslab/algo/sim"
)

// Each variant gets one line of an algorithm wrong, in a way that books and students do.
var variants = []sim.Algorithm{
	flushVariant("any-predecessor", "some one of 1 … waitFor is delivered", func(delivered []int, waitFor int) bool {
		return len(delivered) > 0 && delivered[0] <= waitFor
	}),
	flushVariant("last-predecessor", "waitFor is delivered, or is 0", justThatOne),
	flushVariant("count-delivered", "exactly waitFor messages are delivered", func(delivered []int, waitFor int) bool {
		return len(delivered) == waitFor
	}),

	variant(sesAlgorithm, "merge-held", "merge", "  after any delivery, merge the clock and pairs of each one tried",
		func(self, n int) sim.Process { return mergeHeld{newSES(self, n, clock.Vector.AtMost)} }),
	sesVariant("strictly-less", "theirs[own] < V", func(pair, own clock.Vector) bool { return pair.AtMost(own) && !own.AtMost(pair) }),
	sesVariant("not-greater", "theirs[own] not > V", func(pair, own clock.Vector) bool { return pair.AtMost(own) || !own.AtMost(pair) }),

	ownCopyVariant(),

	causalVariant("sender-entry-only", "w[j] = vt[j] + 1", func(w, vt clock.Vector, j int) bool { return w[j] == vt[j]+1 }),
	causalVariant("other-entries-only", "w[k] ≤ vt[k] for k ≠ j", func(w, vt clock.Vector, j int) bool { return replaced(w, j, 0).AtMost(vt) }),
	causalVariant("equal-entries", "w[j] = vt[j] + 1, and w[k] = vt[k] for k ≠ j", func(w, vt clock.Vector, j int) bool {
		return slices.Equal(w, vt.Tick(j, 1))
	}),
}

func variant(a sim.Algorithm, name, label, line string, start func(self, n int) sim.Process) sim.Algorithm {
	i := slices.IndexFunc(a.Listing, func(l sim.Line) bool { return l.Label == label })
	a.Variant, a.New, a.Listing = name, start, replaced(a.Listing, i, sim.Line{Label: label, Text: line})
	return a
}

func flushVariant(name, condition string, flushed func([]int, int) bool) sim.Algorithm {
	return variant(flushAlgorithm, name, "all", "  an FF or TF is ready once "+condition,
		func(_, n int) sim.Process { return newFlush(n, flushed) })
}

func sesVariant(name, condition string, reached func(pair, own clock.Vector) bool) sim.Algorithm {
	return variant(sesAlgorithm, name, "deliver", "while a held one has "+condition+", or no such pair: deliver m",
		func(self, n int) sim.Process { return newSES(self, n, reached) })
}

func causalVariant(name, condition string, test func(w, vt clock.Vector, sender int) bool) sim.Algorithm {
	return variant(causalAlgorithm, name, "test", "while a held one has "+condition+":",
		func(_, n int) sim.Process { return causal{vt: make(clock.Vector, n), test: test} })
}

// mergeHeld has one "delivered" flag for a whole pass over the buffer. Once that is set,
// it merges the clock of a packet that stays held, and so takes its past for delivered.
type mergeHeld struct{ ses }

func (p mergeHeld) Send(out *sim.Out, m sim.Message) sim.Process {
	return mergeHeld{p.ses.Send(out, m).(ses)}
}

func (p mergeHeld) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	out.Ran("hold")
	for delivered := p.pass(out, buffer{packet}); delivered; {
		waiting := p.held
		p.held = nil
		delivered = p.pass(out, waiting)
	}
	return p
}

func (p *mergeHeld) pass(out *sim.Out, packets buffer) (delivered bool) {
	for _, packet := range packets {
		if p.ready(packet) {
			out.Ran("deliver")
			out.Deliver(packet.Message)
			delivered = true
		} else {
			p.held = with(p.held, packet)
		}
		if delivered {
			p.merge(out, packet.Header.(sesHeader))
		}
	}
	return delivered
}

// ownCopy lacks the test j ≠ own, so a sender handles its own broadcast a second time.
type ownCopy struct{ symmetric }

func ownCopyVariant() sim.Algorithm {
	start := func(self, n int) sim.Process { return ownCopy{symmetricAlgorithm.New(self, n).(symmetric)} }
	a := variant(symmetricAlgorithm, "own-copy", "message", "on (m, T) from any j: ts[j] = T; m is pending", start)
	a = variant(a, a.Variant, "update", "on (update, T) from any j: ts[j] = T", start)
	a.OwnCopyTravels = true
	return a
}

func (p ownCopy) Send(out *sim.Out, m sim.Message) sim.Process {
	return ownCopy{p.symmetric.Send(out, m).(symmetric)}
}

func (p ownCopy) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	for _, next := range p.below.receive(out, packet) {
		p.handle(out, next)
	}
	return p
}
