package exercises

import (
	"fmt"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/dice"
)

// The kinds about physical time take a list of times. Each says at its build function what they are.
func timeKind(id, title, lesson string, times int, generate func(*dice.Dice, int) setup, build func(setup) (*Question, error)) Kind {
	return Kind{
		ID: id, Title: title, Lesson: lesson, version: 1, needs: needs{times: times}, build: build,
		generate: func(d *dice.Dice, level int) (setup, bool) { return generate(d, level), true },
	}
}

func perMillion(n exact.Number) exact.Number { return n.Over(exact.Int(1_000_000)) }

var skewKind = timeKind("skew", "Work out the skew of two drifting clocks", "drift", 4, func(d *dice.Dice, level int) setup {
	return whole(d.Between(1, 9)*10, d.Between(-4*min(level-1, 1), 4)*10, d.Between(2, 9)*100, d.Between(-9, 9)*(level/3))
}, buildSkew)

// The times: the drifts of A and B in parts per million, the seconds that pass, and A's lead at first in ms.
func buildSkew(s setup) (*Question, error) {
	a, b, t := physical.Clock{Drift: perMillion(s.times[0]), Offset: s.times[3]}, physical.Clock{Drift: perMillion(s.times[1])}, s.times[2].Times(exact.Second)
	skew := a.Skew(b, t)
	q := askFor(fmt.Sprintf("Clock A drifts by %s and clock B by %s parts per million; plus means fast. At first, A − B is %s ms. What is the skew A − B after %s s, in ms?", s.times[0].Signed(), s.times[1].Signed(), a.Offset, s.times[2]), Scene{},
		quantity{label: "skew", unit: inMilliseconds, value: skew, reason: "The skew grows by the difference of the drifts, times the time.",
			how: fmt.Sprintf("%s + (%s − %s) × %s/1000", a.Offset, s.times[0], signed(s.times[1]), s.times[2])})
	q.wrongly("one-drift-only", "You counted A's drift alone.", a.Skew(physical.Clock{}, t))
	q.wrongly("offset-sign", "That is B − A.", skew.Negated())
	return q.Question, positive(t)
}

var driftLimitKind = timeKind("drift-limit", "Say how soon a clock is off by so much", "drift", 2, func(d *dice.Dice, level int) setup {
	return whole(dice.Pick(d, []int{1, 2, 5, 10, 20}), d.Between(1, 3*level))
}, buildDriftLimit)

// The times: the drift in parts per million, and the error in seconds.
func buildDriftLimit(s setup) (*Question, error) {
	if err := positive(s.times[:2]...); err != nil {
		return nil, err
	}
	return askFor(fmt.Sprintf("A clock is set to UTC, and then drifts by %s in a million. After how many days is it off by %s s? A day has 86400 s. Round to two decimals.", s.times[0], s.times[1]), Scene{},
		quantity{label: "time", unit: roundedDays, value: s.times[1].Times(exact.Second).Over(perMillion(s.times[0])),
			reason: "The time is the error divided by the drift.", how: fmt.Sprintf("(%s × 1000000)/(%s × 86400)", s.times[1], s.times[0])}).Question, nil
}

var resyncKind = timeKind("resync", "Work out the resynchronisation period", "drift", 2, func(d *dice.Dice, level int) setup {
	return whole(dice.Pick(d, []int{10, 50, 20, 25, 5, 2}[:2*level]), d.Between(1, 4*level))
}, buildResync)

// The times: the largest drift in parts per million, and the allowed skew in ms.
func buildResync(s setup) (*Question, error) {
	if err := positive(s.times[:2]...); err != nil {
		return nil, err
	}
	period := physical.ResyncPeriod(s.times[1], perMillion(s.times[0]))
	q := askFor(fmt.Sprintf("Each of two clocks may be fast or slow by up to %s parts per million. They must never differ by more than %s ms. At most how many seconds may pass between two exact synchronisations?", s.times[0], s.times[1]), Scene{},
		quantity{label: "period", unit: inSeconds, value: period, reason: "They can part at twice the drift, so divide the skew by that.", how: fmt.Sprintf("%s × 1000/(2 × %s)", s.times[1], s.times[0])})
	q.wrongly("one-drift-only", "One clock may gain while the other loses.", period.Plus(period))
	return q.Question, nil
}

var earlyReceiveKind = timeKind("early-receive", "Have a message arrive before it was sent", "drift", 2, func(d *dice.Dice, level int) setup {
	return whole(d.Between(2, 3+level), dice.Pick(d, []int{10, 20, 25}))
}, buildEarlyReceive)

// The times: the least delay in ms, and how slow the receiver's clock is in parts per million.
func buildEarlyReceive(s setup) (*Question, error) {
	fastest, slow := s.times[0], physical.Clock{Drift: perMillion(s.times[1]).Negated()}
	if err := positive(s.times[:2]...); err != nil {
		return nil, err
	}
	play := func(values []exact.Number) physical.Run {
		return physical.Run{Offsets: []exact.Number{clientStart, clientStart.Plus(slow.Skew(physical.Clock{}, values[0].Times(exact.Minute)))}, Messages: []physical.Message{{To: 1, Delay: values[1]}}}
	}
	minutes := Dial{Label: "time since the clocks agreed", Most: exact.Int(20), unit: unit{name: "min", size: exact.Minute}}
	slowest := fastest.Plus(exact.Int(8))
	return adversary{
		prompt: fmt.Sprintf("P2's clock is slow by %s parts per million. P1 sends P2 a message. Make the receive carry an earlier time than the send.", s.times[1]),
		dials: Dials{[]Dial{minutes, newDial("delay", fastest, slowest, slowest)}, func(values []exact.Number) Scene {
			return timeline(play(values), []string{"P1", "P2"}, exact.Number{}, slowest)
		}},
		solution: []exact.Number{minutes.Most, fastest},
		outcome: func(values []exact.Number) (bool, string) {
			r := play(values)
			sent, received := r.View(0)[0], r.View(1)[0]
			return received.Compare(sent) < 0, fmt.Sprintf("It is sent at %s and received at %s: P2 is %s ms behind, and the message takes %s.", sent, received, r.Offsets[0].Minus(r.Offsets[1]), values[1])
		},
		hints: [2]string{"The skew has to be larger than the delay.", "Make the message fast, and let the clocks drift for long."},
	}.question()
}
