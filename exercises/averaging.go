package exercises

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var averagingKind = timeKind("averaging", "Work out an adjustment by averaging", "averaging", 4, func(d *dice.Dice, level int) setup {
	most, u := randomBounds(d, level)
	times := []int{most, u}
	for i := range level {
		times = append(times, d.Between(85, 115), 104+3*i+d.Below(3))
	}
	return whole(times...)
}, buildAveraging)

// The times: d, u, and then for each other process the time in its message and P1's clock as that arrives.
func buildAveraging(s setup) (*Question, error) {
	b, allowed, err := s.bounds()
	if err != nil || len(s.times) > 8 {
		return nil, cmp.Or(err, errors.New("it takes at most four processes"))
	}
	// Any run with these readings gives the same result, so let the delays be in the middle.
	r, rows := physical.Run{Offsets: []exact.Number{{}}}, [][]string{{"from", "its message says", "P1's clock on arrival"}}
	var asked []quantity
	for i := 2; i+1 < len(s.times); i += 2 {
		says, own := s.times[i], s.times[i+1]
		m := physical.Message{From: len(r.Offsets), Sent: own.Minus(b.Middle()), Delay: b.Middle()}
		r.Offsets, r.Messages = append(r.Offsets, says.Minus(m.Sent)), append(r.Messages, m)
		rows = append(rows, []string{fmt.Sprint("P", m.From+1), says.String(), own.String()})
		asked = append(asked, quantity{label: fmt.Sprint("diff of P", m.From+1), unit: roundedMillis, value: r.Difference(m, b.Middle()), reason: "A diff is T + d − u/2 − HC.", how: fmt.Sprintf("%s + %s − %s", says, b.Middle(), own)})
	}
	others, diffs := len(asked), each(asked, func(v quantity) exact.Number { return v.value })
	asked = append(asked, quantity{
		label: "P1 adds", unit: roundedMillis, value: r.Average(b)[0], reason: "Take the mean of all n diffs, with P1's own 0.", how: fmt.Sprintf("the sum of the diffs/%d", others+1),
		follows: func(theirs []exact.Number) exact.Number {
			return exact.Mean(append(slices.Clip(theirs[:others]), exact.Number{}))
		},
	})
	q := askFor(allowed+". What are P1's diffs, positive when the other is ahead, and what does it add to its clock? Give ms, exactly or to two decimals.", Scene{Facts: text.Table(rows)}, asked...)
	q.wrongly("own-diff-left-out", "You left P1's own diff, 0, out of the mean.", append(slices.Clip(diffs), exact.Mean(diffs))...)
	q.wrongly("offset-sign", "Those are how far P1 is ahead.", each(asked, func(v quantity) exact.Number { return v.value.Negated() })...)
	return q.Question, nil
}

// processes reads the third time as the number of processes.
func (s setup) processes(most int) (int, error) {
	n := int(s.times[2].Float())
	if n < 2 || n > most {
		return 0, fmt.Errorf("the third number, of processes, must be from 2 to %d", most)
	}
	return n, nil
}

var averagingBoundKind = timeKind("averaging-bound", "Work out the best skew that can be promised", "averaging", 3, func(d *dice.Dice, level int) setup {
	most, u := randomBounds(d, level)
	return whole(most, u, d.Between(2, 1+2*level))
}, buildAveragingBound)

func buildAveragingBound(s setup) (*Question, error) {
	b, allowed, boundsErr := s.bounds()
	n, err := s.processes(100)
	if err = cmp.Or(boundsErr, err); err != nil {
		return nil, err
	}
	q := askFor(fmt.Sprintf("%s. What is the worst skew of %d processes after averaging? Give ms, exactly or to two decimals.", allowed, n), Scene{},
		quantity{label: "skew", unit: roundedMillis, value: b.BestSkew(n), reason: "It is u(1 − 1/n), where u is the width of the range.", how: fmt.Sprintf("%s × (1 − 1/%d)", b.U, n)})
	q.wrongly("delay-for-uncertainty", "Only the uncertainty matters, not how long the delays are.", physical.Bounds{U: b.D}.BestSkew(n))
	return q.Question, nil
}

func randomNetwork(processes func(level int) int) func(*dice.Dice, int) setup {
	return func(d *dice.Dice, level int) setup {
		most, u := randomBounds(d, level)
		return whole(most, u, processes(level))
	}
}

var (
	averagingWorstKind = timeKind("averaging-worst", "Drive averaging to its bound", "averaging", 3, randomNetwork(func(level int) int { return min(1+level, 3) }),
		func(s setup) (*Question, error) { return s.worstSkew(false) })
	centralWorstKind = timeKind("central-worst", "Drive a central reference to its worst", "averaging", 3, randomNetwork(func(int) int { return 3 }),
		func(s setup) (*Question, error) { return s.worstSkew(true) })
)

// worstSkew has a dial for each message: those of all processes, or those of P1 alone if it is the reference.
func (s setup) worstSkew(central bool) (*Question, error) {
	b, allowed, boundsErr := s.bounds()
	n, err := s.processes(3)
	if err = cmp.Or(boundsErr, err); err != nil {
		return nil, err
	}
	names := []string{"P1", "P2", "P3"}[:n]
	worst := physical.AllToAll([]exact.Number{clientStart, exact.Int(120), exact.Int(90)}[:n], b.WorstDelay)
	adjust := func(r physical.Run) []exact.Number { return r.Average(b) }
	rule, moral := "All average their clocks.", "That is u(1 − 1/n)."
	if central {
		worst.Messages = worst.Messages[:n-1]
		worst.Messages[n-2].Delay = b.D
		adjust = func(r physical.Run) []exact.Number { return r.Follow(b.Middle()) }
		rule, moral = fmt.Sprintf("The others set their clocks to P1's time plus %s.", b.Middle()), "Each is within u/2 of P1, but on opposite sides."
	}
	play := func(delays []exact.Number) (physical.Run, exact.Number) {
		r := physical.Run{Offsets: worst.Offsets, Messages: slices.Clone(worst.Messages)}
		for i, delay := range delays {
			r.Messages[i].Delay = delay
		}
		return r, r.Skew(adjust(r))
	}
	bound := worst.Skew(adjust(worst))
	return adversary{
		prompt: fmt.Sprintf("%s. %s Make the skew as large as it can be.", allowed, rule),
		dials: Dials{each(worst.Messages, func(m physical.Message) Dial {
			return newDial(names[m.From]+" to "+names[m.To], b.Least(), b.D, b.Middle())
		}), func(delays []exact.Number) Scene {
			r, skew := play(delays)
			return gauged(timeline(r, names, exact.Number{}, b.D), "skew", skew, exact.Number{}, bound)
		}},
		solution: each(worst.Messages, func(m physical.Message) exact.Number { return m.Delay }),
		outcome: func(delays []exact.Number) (bool, string) {
			_, skew := play(delays)
			return reaching("skew", skew, bound, moral)
		},
		hints: [2]string{"A fast message leaves its receiver ahead, and a slow one leaves it behind.", "Make all messages to one process fast, and all to another slow."},
	}.question()
}
