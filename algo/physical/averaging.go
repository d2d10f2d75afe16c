package physical

import "dslab/algo/exact"

// Difference is the receiver's estimate of how far the sender's clock is ahead of its own.
// The message carries the sender's clock, and the receiver has to assume a delay.
func (r Run) Difference(m Message, assumed exact.Number) exact.Number {
	return r.Clock(m.From, m.Sent).Plus(assumed).Minus(r.Clock(m.To, m.Arrives()))
}

// Follow has each receiver take over the sender's time. With one sender, that is a central reference.
func (r Run) Follow(assumed exact.Number) []exact.Number {
	adjustments := make([]exact.Number, len(r.Offsets))
	for _, m := range r.Messages {
		adjustments[m.To] = r.Difference(m, assumed)
	}
	return adjustments
}

// Average gives each process's adjustment when all have sent their clocks to all
// (Lundelius and Lynch, 1984): the mean of n differences, its own being 0.
func (r Run) Average(b Bounds) []exact.Number {
	adjustments, n := make([]exact.Number, len(r.Offsets)), exact.Int(len(r.Offsets))
	for _, m := range r.Messages {
		adjustments[m.To] = adjustments[m.To].Plus(r.Difference(m, b.Middle()).Over(n))
	}
	return adjustments
}

// Skew gives the largest difference between two adjusted clocks.
func (r Run) Skew(adjustments []exact.Number) exact.Number {
	adjusted := make([]exact.Number, len(r.Offsets))
	for p, offset := range r.Offsets {
		adjusted[p] = offset.Plus(adjustments[p])
	}
	return exact.Spread(adjusted)
}

// BestSkew is u(1 − 1/n). Averaging never does worse, and no algorithm can promise better.
func (b Bounds) BestSkew(n int) exact.Number { return b.U.Times(exact.Fraction(n-1, n)) }

// AllToAll gives the run in which each process writes to each other one at real time 0.
func AllToAll(offsets []exact.Number, delay func(from, to int) exact.Number) Run {
	r := Run{Offsets: offsets}
	for from := range offsets {
		for to := range offsets {
			if from != to {
				r.Messages = append(r.Messages, Message{From: from, To: to, Delay: delay(from, to)})
			}
		}
	}
	return r
}

// WorstDelay is how an adversary reaches BestSkew: fast to later processes, and slow to earlier ones.
func (b Bounds) WorstDelay(from, to int) exact.Number {
	if from < to {
		return b.Least()
	}
	return b.D
}
