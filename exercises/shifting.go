package exercises

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/dice"
)

// bounds reads the first two times as d and u.
func (s setup) bounds() (physical.Bounds, string, error) {
	b := physical.Bounds{D: s.times[0], U: s.times[1]}
	return b, fmt.Sprintf("Delays lie from %s to %s ms", b.Least(), b.D), cmp.Or(b.Check(), positive(b.U))
}

func randomBounds(d *dice.Dice, level int) (most, u int) {
	u = 2 * d.Between(2, 2+level)
	return u + d.Between(2, 6), u
}

// The times of a shift: d, u, the delays from P1 to P2 and back, and the shifts of P1 and P2.
func randomShift(d *dice.Dice, level int) setup {
	most, u := randomBounds(d, level)
	return whole(most, u, most-d.Below(u+1), most-d.Below(u+1), d.Between(-2, 2)*min(level-1, 1), dice.Pick(d, []int{-3, -2, -1, 1, 2, 3}))
}

func (s setup) pingPong() physical.Run {
	return physical.Run{Offsets: []exact.Number{clientStart, clientStart.Plus(exact.Int(20))}, Messages: []physical.Message{
		{From: 0, To: 1, Delay: s.times[2]}, {From: 1, To: 0, Sent: s.times[2].Plus(exact.Int(3)), Delay: s.times[3]},
	}}
}

func (s setup) shiftScene(r physical.Run) Scene {
	return timeline(r, []string{"P1", "P2"}, exact.Int(-4), s.times[2].Plus(s.times[3]).Plus(exact.Int(7)))
}

func (s setup) shiftInWords() string {
	return fmt.Sprintf("A message takes %s ms from P1 to P2, and one takes %s back. Shift P1 by %s and P2 by %s ms; plus means later.", s.times[2], s.times[3], s.times[4].Signed(), s.times[5].Signed())
}

func shiftWorking(m physical.Message, x []exact.Number) string {
	return fmt.Sprintf("%s − %s + %s", m.Delay, signed(x[m.From]), signed(x[m.To]))
}

var shiftDelaysKind = timeKind("shift-delays", "Work out the delays after a shift", "shifting", 6, randomShift, buildShiftDelays)

func buildShiftDelays(s setup) (*Question, error) {
	r, x := s.pingPong(), s.times[4:6]
	shifted := r.Shift(x)
	var asked []quantity
	for i, label := range []string{"P1 to P2", "P2 to P1"} {
		asked = append(asked, quantity{label: label, unit: inMilliseconds, value: shifted.Messages[i].Delay, reason: "A later send shortens a delay, and a later receive lengthens it.", how: shiftWorking(r.Messages[i], x)})
	}
	q := askFor(s.shiftInWords()+" What are the new delays, in ms?", s.shiftScene(r), asked...)
	backwards := r.Shift(each(x, exact.Number.Negated))
	q.wrongly("offset-sign", "You shifted the other way.", backwards.Messages[0].Delay, backwards.Messages[1].Delay)
	if x[0].Equals(x[1]) {
		return nil, errors.New("the two shifts must differ")
	}
	return q.revealing(s.shiftScene(shifted)), positive(shifted.Messages[0].Delay, shifted.Messages[1].Delay)
}

var shiftAdmissibleKind = Kind{
	ID: "shift-admissible", Title: "Say whether a shifted run is admissible", Lesson: "shifting", version: 1,
	needs: needs{times: 6},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomShift(d, level)
		b, _, _ := s.bounds()
		return s, !s.times[4].Equals(s.times[5]) && s.pingPong().Shift(s.times[4:6]).Admissible(b) == evenly(d)
	},
	build: buildShiftAdmissible,
}

func buildShiftAdmissible(s setup) (*Question, error) {
	b, allowed, err := s.bounds()
	r, x := s.pingPong(), s.times[4:6]
	shifted := r.Shift(x)
	q := &Question{Prompt: fmt.Sprintf("%s. %s Is the run still admissible?", allowed, s.shiftInWords()), Scene: s.shiftScene(r), Form: yesOrNo("every delay is in range", "some delay is not")}
	q.oneRight(yesIf(shifted.Admissible(b)), func(string) (string, Scene) {
		return fmt.Sprintf("The delays become %s = %s and %s = %s. %s.", shiftWorking(r.Messages[0], x), shifted.Messages[0].Delay, shiftWorking(r.Messages[1], x), shifted.Messages[1].Delay, allowed), s.shiftScene(shifted)
	})
	q.slip("offset-sign", "That would be so if the shift went the other way.", yesIf(r.Shift(each(x, exact.Number.Negated)).Admissible(b)))
	q.Hints = []string{"A delay δ from i to j becomes δ − x(i) + x(j).", "One delay grows by what the other loses. Check both.", fmt.Sprintf("From P1 to P2 it becomes %s.", shifted.Messages[0].Delay)}
	return q, err
}

var shiftFarKind = timeKind("shift-far", "Shift a process as far as it will go", "shifting", 4, randomShift, buildShiftFar)

func buildShiftFar(s setup) (*Question, error) {
	b, allowed, err := s.bounds()
	r := s.pingPong()
	if err != nil || !r.Admissible(b) {
		return nil, cmp.Or(err, errors.New("the run must be admissible at first"))
	}
	shift := func(values []exact.Number) physical.Run { return r.Shift([]exact.Number{{}, values[0]}) }
	furthest := slices.MinFunc([]exact.Number{b.D.Minus(s.times[2]), s.times[3].Minus(b.Least())}, exact.Number.Compare)
	views := func(r physical.Run) string { return fmt.Sprint(r.View(0), r.View(1)) }
	return adversary{
		prompt: fmt.Sprintf("%s; now they are %s from P1 to P2, and %s back. Shift P2 as much later as you can, with the run still admissible.", allowed, s.times[2], s.times[3]),
		dials: Dials{[]Dial{newDial("shift of P2", exact.Int(-2), b.U.Plus(exact.Int(1)), exact.Number{})}, func(values []exact.Number) Scene {
			scene := s.shiftScene(shift(values))
			scene.Key = either(views(shift(values)) == views(r), "every clock reading is as before", "a reading has changed") + "; " + either(shift(values).Admissible(b), "admissible", "NOT admissible")
			return scene
		}},
		solution: []exact.Number{furthest},
		outcome: func(values []exact.Number) (bool, string) {
			shifted := shift(values)
			delays := fmt.Sprintf("The delays are %s and %s", shifted.Messages[0].Delay, shifted.Messages[1].Delay)
			if !shifted.Admissible(b) {
				return false, delays + ", which is out of range."
			}
			return values[0].Equals(furthest), delays + either(values[0].Equals(furthest), fmt.Sprintf(". Each process sees just what it saw before, yet P2's clock has been set back by %s.", furthest), ", so there is room for more.")
		},
		hints: [2]string{"A later P2 lengthens the way there, and shortens the way back.", "Stop when either delay meets the end of its range."},
	}.question()
}

var assumedDelayKind = timeKind("assumed-delay", "Punish a guess at the delay", "shifting", 3, func(d *dice.Dice, level int) setup {
	most, u := randomBounds(d, level)
	return whole(most, u, most-dice.Pick(d, []int{0, u, u / 2, 1}[:1+level]))
}, buildAssumedDelay)

// The times: d, u, and the delay that the receiver assumes.
func buildAssumedDelay(s setup) (*Question, error) {
	b, allowed, err := s.bounds()
	if err != nil {
		return nil, err
	}
	assumed := s.times[2]
	play := func(delay exact.Number) physical.Run {
		return physical.Run{Offsets: []exact.Number{clientStart, clientStart.Plus(exact.Int(20))}, Messages: []physical.Message{{To: 1, Delay: delay}}}
	}
	skew := func(delay exact.Number) exact.Number { return play(delay).Skew(play(delay).Follow(assumed)) }
	worst := slices.MaxFunc([]exact.Number{b.Least(), b.D}, func(x, y exact.Number) int { return skew(x).Compare(skew(y)) })
	return adversary{
		prompt: fmt.Sprintf("%s. P2 sets its clock to the time in P1's message plus %s. Choose the delay that gives the largest skew.", allowed, assumed),
		dials: Dials{[]Dial{newDial("delay", b.Least(), b.D, assumed)}, func(values []exact.Number) Scene {
			return gauged(timeline(play(values[0]), []string{"P1", "P2"}, exact.Number{}, b.D), "skew", skew(values[0]), exact.Number{}, b.U)
		}},
		solution: []exact.Number{worst},
		outcome: func(values []exact.Number) (bool, string) {
			return reaching("skew", skew(values[0]), skew(worst), fmt.Sprintf("Here u is %s. Only a guess in the middle keeps the skew to u/2.", b.U))
		},
		hints: [2]string{"The skew is the difference between the real delay and the assumed one.", "Go to the end of the range that is furthest from the guess."},
	}.question()
}

var skewProofKind = proofKind("skew-proof", "Prove the lower bound on skew", "averaging", proof{
	claim: "No algorithm can promise n clocks a skew e below u(1 − 1/n). AC(k) is the adjusted clock of Pk in the first run.",
	steps: []proofStep{
		{"Take a run with delay d − u to higher-numbered processes, d to lower.", nil},
		{"Shifting P1 … Pk earlier by u keeps it admissible, and changes no view.", []int{0}},
		{"So all adjust as before, but Pk reads u more: AC(k) + u ≤ AC(k+1) + e.", []int{1}},
		{"Adding that up for all k < n gives AC(n) − AC(1) ≥ (n − 1)(u − e).", []int{2}},
		{"By the promise itself, AC(n) − AC(1) ≤ e in the first run.", []int{0}},
		{"Together, e ≥ (n − 1)(u − e), which is e ≥ u(1 − 1/n).", []int{3, 4}},
	},
	falseSteps: []falseStep{
		{"A shifted process notices the change, and adjusts differently.", "its view is the same, so it must do the same"},
		{"Any shift of any process keeps the run admissible.", "the delays must stay from d − u to d"},
		{"Shifting a process leaves all delays as they were.", "a delay becomes δ − x(i) + x(j)"},
	},
})
