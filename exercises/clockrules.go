package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/text"
)

// A logicalClock lets one question serve both clocks. A Lamport stamp is a vector of one entry here.
type logicalClock struct {
	kind, noun string
	scalar     bool
	direct     bool // a message carries its sender's own entry alone
	stamps     func(r *run.Run, step int) map[run.Event]clock.Vector
	rule       tickRule
	wrong      []wrongTick
}

// A tickInput is all that a rule, right or wrong, may use to stamp one event.
type tickInput struct {
	process  string
	own      int // the entry that ticks
	step     int
	before   clock.Vector
	received []receipt
	sends    bool
}

type receipt struct {
	message, sender string
	entry           int          // the sender's own entry
	stamp           clock.Vector // what the message carries
	whole           clock.Vector // the sender's clock at the send
	latest          clock.Vector // the sender's clock by now
}

type tickRule func(tickInput) clock.Vector

// A wrongTick is a wrong rule, and how to tell a student that they followed it.
type wrongTick struct {
	name string
	rule tickRule
	says func(c logicalClock, in tickInput) string
}

// merged folds what the received messages bring into the clock.
func (in tickInput) merged(fold func(clock.Vector, receipt) clock.Vector) clock.Vector {
	v := in.before
	for _, m := range in.received {
		v = fold(v, m)
	}
	return v
}

func maximum(v clock.Vector, m receipt) clock.Vector { return v.Merge(m.stamp) }

// folding makes a rule that treats a message by fold, and then ticks as it should.
func folding(fold func(clock.Vector, receipt) clock.Vector) tickRule {
	return func(in tickInput) clock.Vector { return in.merged(fold).Tick(in.own, in.step) }
}

var lamportClock = logicalClock{
	kind: "lamport", noun: "Lamport stamp", scalar: true,
	stamps: func(r *run.Run, step int) map[run.Event]clock.Vector {
		stamps := map[run.Event]clock.Vector{}
		for e, stamp := range clock.Lamport(r, step) {
			stamps[e] = clock.Vector{stamp}
		}
		return stamps
	},
	rule: func(in tickInput) clock.Vector {
		return clock.Vector{clock.NextLamport(in.before[0], each(in.received, func(m receipt) int { return m.stamp[0] }), in.step)}
	},
	wrong: wrongForBothClocks,
}

var vectorClock = logicalClock{
	kind: "vector", noun: "vector stamp",
	stamps: clock.Vectors,
	rule:   folding(maximum),
	wrong:  slices.Concat(wrongForBothClocks, wrongForVectors),
}

var wrongForBothClocks = []wrongTick{
	{"no-tick-on-receive", func(in tickInput) clock.Vector {
		if len(in.received) > 0 {
			return in.merged(maximum)
		}
		return in.before.Tick(in.own, in.step)
	}, func(c logicalClock, in tickInput) string {
		return fmt.Sprintf("you took the maximum, %s, but did not tick. A receive is an event too.", c.write(in.merged(maximum)))
	}},
	{"no-maximum", folding(func(v clock.Vector, _ receipt) clock.Vector { return v }), func(c logicalClock, in tickInput) string {
		return fmt.Sprintf("you ticked %s but ignored %s. A receive first catches up with the message.", c.write(in.before), c.carried(in))
	}},
	{"overwrite-clock", func(in tickInput) clock.Vector {
		v := in.merged(func(_ clock.Vector, m receipt) clock.Vector { return slices.Clone(m.stamp) })
		if len(v) > 1 && len(in.received) > 0 {
			v[in.own] = in.before[in.own]
		}
		return v.Tick(in.own, in.step)
	}, func(c logicalClock, in tickInput) string {
		return fmt.Sprintf("you copied the message's stamp over %s's %s. A clock never goes back: take the maximum.", in.process, c.write(in.before))
	}},
	{"add-clocks", folding(func(v clock.Vector, m receipt) clock.Vector {
		for k, entry := range m.stamp {
			v = v.Tick(k, entry)
		}
		return v
	}), func(c logicalClock, in tickInput) string {
		return fmt.Sprintf("you added %s to %s. Take the maximum, not the sum.", c.carried(in), c.write(in.before))
	}},
	{"sender-latest-clock", folding(func(v clock.Vector, m receipt) clock.Vector { return v.Merge(m.latest) }), func(c logicalClock, in tickInput) string {
		m := keep(in.received, func(m receipt) bool { return !slices.Equal(m.latest, m.stamp) })[0]
		return fmt.Sprintf("you used %s's latest clock, %s. A message carries the clock as it was at the send.", m.sender, c.write(m.latest))
	}},
	{"ignore-step", func(in tickInput) clock.Vector { return in.merged(maximum).Tick(in.own, 1) }, func(_ logicalClock, in tickInput) string {
		return fmt.Sprintf("you ticked by 1, but the step here is %d.", in.step)
	}},
}

var wrongForVectors = []wrongTick{
	{"tick-sender-entry", func(in tickInput) clock.Vector {
		if len(in.received) > 0 {
			return in.merged(maximum).Tick(in.received[0].entry, in.step)
		}
		return in.before.Tick(in.own, in.step)
	}, func(_ logicalClock, in tickInput) string {
		return fmt.Sprintf("you ticked the entry of the sender, %s. A process only ever ticks its own.", in.received[0].sender)
	}},
	{"merge-sender-entry-only", folding(func(v clock.Vector, m receipt) clock.Vector {
		return v.Tick(m.entry, max(0, m.stamp[m.entry]-v[m.entry]))
	}), func(c logicalClock, in tickInput) string {
		return fmt.Sprintf("you took only the sender's entry from %s. It brings news of others too.", c.carried(in))
	}},
}

func (c logicalClock) write(v clock.Vector) string {
	if c.scalar {
		return writeNumber(v)
	}
	return v.String()
}

// note is a stamp as the diagram shows it, where brackets would cost room.
func (c logicalClock) note(v clock.Vector) string { return strings.Trim(c.write(v), "[]") }

func (c logicalClock) carried(in tickInput) string {
	return text.And(each(in.received, func(m receipt) string { return m.message + "'s " + c.write(m.stamp) }))
}

// inputs says what goes into a stamp, and working what comes out.
func (c logicalClock) inputs(in tickInput) string {
	tick := fmt.Sprintf("add %d", in.step)
	if !c.scalar {
		tick += fmt.Sprintf(" to %s's entry", in.process)
	}
	start := fmt.Sprintf("%s's clock is %s", in.process, c.write(in.before))
	if len(in.received) == 0 {
		return fmt.Sprintf("%s and nothing is received, so just %s.", start, tick)
	}
	carries := each(in.received, func(m receipt) string {
		return m.message + " carries " + either(c.direct, fmt.Sprintf("only %s's own %d", m.sender, m.stamp[m.entry]), c.write(m.stamp))
	})
	larger := either(c.scalar, "the maximum", either(c.direct, "the maximum in the sender's entry alone", "the maximum in each entry"))
	return fmt.Sprintf("%s. Take %s, then %s.", text.And(append([]string{start}, carries...)), larger, tick)
}

func (c logicalClock) working(in tickInput) string {
	start := "the clock was " + c.write(in.before)
	if len(in.received) > 0 {
		start = fmt.Sprintf("max(%s, %s) is %s", c.write(in.before), strings.Join(each(in.received, func(m receipt) string { return c.write(m.stamp) }), ", "), c.write(in.merged(maximum)))
	}
	return fmt.Sprintf("%s, and %s's tick makes it %s.", start, in.process, c.write(c.rule(in)))
}

// listing gives the clock's rule, with the lines that an event ran if there is one.
func (c logicalClock) listing(step int, in *tickInput) []RuleLine {
	lines := []RuleLine{{Text: "on receiving stamp t: C = max(C, t)"}, {Text: fmt.Sprint("every event: C = C + ", step)}, {Text: "on sending: attach C"}}
	if !c.scalar {
		lines = []RuleLine{{Text: "on receiving stamp W: V = max(V, W)"}, {Text: fmt.Sprint("every event: V[own] += ", step)}, {Text: "on sending: attach V"}}
	}
	if c.direct {
		lines = []RuleLine{{Text: "on t from j: D[j] = max(D[j], t)"}, {Text: fmt.Sprint("every event: D[own] += ", step)}, {Text: "on sending: attach D[own]"}}
	}
	if in == nil {
		return lines
	}
	stamp := c.write(c.rule(*in))
	lines[0].Ran, lines[0].Effect = len(in.received) > 0, c.write(in.merged(maximum))
	lines[1].Ran, lines[1].Effect = true, stamp
	if lines[2].Ran, lines[2].Effect = in.sends, stamp; c.direct {
		lines[2].Effect = fmt.Sprint(c.rule(*in)[in.own])
	}
	return lines
}
