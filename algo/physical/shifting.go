package physical

import (
	"fmt"
	"slices"

	"dslab/algo/exact"
)

// Bounds say that every delay lies from D − U to D. U is the uncertainty.
type Bounds struct {
	D, U exact.Number
}

// Check makes sure that no delay could be negative.
func (b Bounds) Check() error {
	if b.U.Sign() < 0 {
		return fmt.Errorf("u = %s is negative; it is the width of the range of delays", b.U)
	}
	if b.U.Compare(b.D) > 0 {
		return fmt.Errorf("u = %s is above d = %s, so the least delay d - u would be negative", b.U, b.D)
	}
	return nil
}

// Least is the shortest delay.
func (b Bounds) Least() exact.Number { return b.D.Minus(b.U) }

// Middle is the best guess at a delay: it is never off by more than U/2.
func (b Bounds) Middle() exact.Number { return b.D.Minus(b.U.Half()) }

// A Message leaves at real time Sent, and takes Delay.
type Message struct {
	From, To    int
	Sent, Delay exact.Number
}

// Arrives gives the real time of its arrival.
func (m Message) Arrives() exact.Number { return m.Sent.Plus(m.Delay) }

// A Run is processes whose clocks do not drift, HC(t) = t + offset, and their messages.
type Run struct {
	Offsets  []exact.Number
	Messages []Message
}

// Clock gives what the hardware clock of process p shows at real time t.
func (r Run) Clock(p int, t exact.Number) exact.Number { return Clock{Offset: r.Offsets[p]}.Read(t) }

// View is all that process p can know: its own clock at each of its sends and receives.
func (r Run) View(p int) (readings []exact.Number) {
	for _, m := range r.Messages {
		if m.From == p {
			readings = append(readings, r.Clock(p, m.Sent))
		}
		if m.To == p {
			readings = append(readings, r.Clock(p, m.Arrives()))
		}
	}
	return readings
}

// Admissible reports whether every delay keeps within the bounds.
func (r Run) Admissible(b Bounds) bool {
	return !slices.ContainsFunc(r.Messages, func(m Message) bool { return m.Delay.Compare(b.Least()) < 0 || m.Delay.Compare(b.D) > 0 })
}

// Shift makes all events of each process p happen x[p] later, and sets its clock back by
// as much (Lundelius and Lynch, 1984). No view changes, so no algorithm can notice.
func (r Run) Shift(x []exact.Number) (shifted Run) {
	for p, offset := range r.Offsets {
		shifted.Offsets = append(shifted.Offsets, offset.Minus(x[p]))
	}
	for _, m := range r.Messages {
		m.Sent, m.Delay = m.Sent.Plus(x[m.From]), m.Delay.Minus(x[m.From]).Plus(x[m.To])
		shifted.Messages = append(shifted.Messages, m)
	}
	return shifted
}
