package exercises

import (
	"errors"
	"fmt"
	"slices"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// someTime draws a time of day in ms. At level 3 it is often just before midnight.
func someTime(d *dice.Dice, level, slack int) int {
	const day = 86_400_000
	if level == Levels && d.Below(2) == 0 {
		return day - d.Between(1, slack)
	}
	return d.Between(8*3600, 20*3600)*1000 + d.Below(1000)
}

func randomSamples(d *dice.Dice, level int) setup {
	times := []int{d.Between(2, 7) * min(level-1, 1)}
	trips := dice.Shuffled(d, []int{16, 18, 20, 22, 26, 30, 34})[:3]
	at := someTime(d, level, 7) - 2013*slices.Index(trips, slices.Min(trips))
	for i, trip := range trips {
		times = append(times, trip, at+2013*i)
	}
	return whole(times...)
}

// samples reads the times as the least one-way delay, and then pairs of a round trip and the server's time.
func (s setup) samples() (samples []physical.Sample, table Scene) {
	rows := [][]string{{"sample", "round trip", "server's time"}}
	for i := 1; i+1 < len(s.times); i += 2 {
		samples = append(samples, physical.Sample{RoundTrip: s.times[i], Server: s.times[i+1]})
		rows = append(rows, []string{fmt.Sprint(len(samples)), s.times[i].String() + " ms", s.times[i+1].Clock(3)})
	}
	return samples, Scene{Facts: text.Table(rows)}
}

var cristianSampleKind = timeKind("cristian-sample", "Pick the sample to trust", "cristian", 5, randomSamples, buildCristianSample)

func buildCristianSample(s setup) (*Question, error) {
	samples, table := s.samples()
	var form Choice
	for i := range samples {
		form.Options = append(form.Options, Option{Word: fmt.Sprint(i + 1)})
	}
	best := physical.Best(samples)
	q := &Question{Prompt: "Which sample should the client set its clock by?", Scene: table, Form: form}
	q.oneRight(form.Options[best].Word, func(given string) (string, Scene) {
		trip := samples[form.Chosen(given)].RoundTrip
		return fmt.Sprintf("That reply took anything from 0 to %s ms. %s", trip, either(given == q.Solution, "No sample leaves less doubt.", "Another sample leaves less doubt.")), table
	})
	q.slip("latest-sample", "The latest sample is not the most exact.", fmt.Sprint(len(samples)))
	q.Hints = []string{"The client does not know when in the round trip the server read its clock.", "So the round trip is the measure of its doubt.", "Take the shortest."}
	if len(keep(samples, func(other physical.Sample) bool { return other.RoundTrip.Equals(samples[best].RoundTrip) })) > 1 {
		return nil, errors.New("one round trip must be the shortest")
	}
	return q, nil
}

var cristianKind = timeKind("cristian", "Set a clock by Cristian's method", "cristian", 3, randomSamples, buildCristian)

func cristianQuestion(prompt string, scene Scene, samples []physical.Sample, fastest exact.Number, trip string) (numeric, error) {
	estimate, err := physical.Cristian(samples, fastest)
	if err != nil {
		return numeric{}, err
	}
	best := samples[physical.Best(samples)]
	q := askFor(prompt+" To what does the client set its clock as the reply arrives, and within ± how many ms is that right?", scene,
		quantity{label: "time", unit: timeOfDay, value: estimate.Value, reason: either(len(samples) > 1, "Add half of the least round trip to that sample's time.", "Add half of the time on the network to the time of the reply."), how: fmt.Sprintf("%s + %s/2 ms", best.Server.Clock(3), trip)},
		quantity{label: "error", unit: errorBound, value: estimate.Error, reason: "The error is half the round trip, less the least time for one way.", how: fmt.Sprintf("%s/2 − %s", trip, fastest)})
	q.wrongly("whole-round-trip", "You added the whole round trip, but only the reply's way has passed since the server looked.", best.Server.Plus(best.RoundTrip), estimate.Error)
	q.wrongly("whole-round-trip", "You took the whole round trip, but only the reply's way has passed since the server looked.", best.Server.Plus(best.RoundTrip), best.RoundTrip.Minus(fastest))
	q.wrongly("minimum-ignored", "The least delay narrows the range at both ends.", estimate.Value, best.RoundTrip.Half())
	return q, nil
}

func buildCristian(s setup) (*Question, error) {
	samples, table := s.samples()
	least := either(s.times[0].Sign() == 0, "No least delay is known.", fmt.Sprintf("One way takes at least %s ms.", s.times[0]))
	q, err := cristianQuestion(least, table, samples, s.times[0], samples[physical.Best(samples)].RoundTrip.String())
	return q.Question, err
}

var cristianFourKind = timeKind("cristian-four", "Cristian's method with four timestamps", "cristian", 4, randomExchange, buildCristianFour)

func buildCristianFour(s setup) (*Question, error) {
	e, table, err := s.exchange()
	if err != nil {
		return nil, err
	}
	q, err := cristianQuestion("The server takes time to answer. No least delay is known.", table, []physical.Sample{e.Sample()}, exact.Number{}, fmt.Sprintf("(%s − %s)", e.T4.Minus(e.T1), e.T3.Minus(e.T2)))
	if err != nil {
		return nil, err
	}
	q.wrongly("server-time-counted", "The time from T2 to T3 was not spent on the network.", e.T3.Plus(e.T4.Minus(e.T1).Half()), e.T4.Minus(e.T1).Half())
	return q.Question, nil
}

var cristianTargetKind = timeKind("cristian-target", "Find the round trip that a precision needs", "cristian", 2, func(d *dice.Dice, level int) setup {
	return whole(d.Between(2, 5*level), d.Between(1, 2*level))
}, buildCristianTarget)

// The times: the least one-way delay, and the allowed error.
func buildCristianTarget(s setup) (*Question, error) {
	q := askFor(fmt.Sprintf("One way takes at least %s ms, and the clock must be right within ±%s ms. How long may the round trip be at most, in ms?", s.times[0], s.times[1]), Scene{},
		quantity{label: "round trip", unit: inMilliseconds, value: physical.LongestRoundTrip(s.times[1], s.times[0]), reason: "Solve RTT/2 − min = error for RTT.", how: fmt.Sprintf("2 × (%s + %s)", s.times[1], s.times[0])})
	q.wrongly("minimum-ignored", "The least delay is known, so it adds no doubt.", s.times[1].Plus(s.times[1]))
	return q.Question, positive(s.times[:2]...)
}

func randomTrip(d *dice.Dice, level int) setup {
	fastest := d.Between(1, 2+level)
	return whole(fastest, 2*(fastest+d.Between(3, 4+level)), d.Between(-9, 9)*10)
}

// splitTrip reads the times as the least delay, the round trip, and the server's lead. Its dial shares the round trip out.
func (s setup) splitTrip(thinking exact.Number) (Dial, func(out exact.Number) request) {
	fastest, trip := s.times[0], s.times[1]
	return newDial("request's delay", fastest, trip.Minus(fastest), trip.Half()), func(out exact.Number) request { return request{s.times[2], out, thinking, trip.Minus(out)} }
}

// cristianMiss gives Cristian's estimate for a request, and by how much it is ahead of the truth.
func (s setup) cristianMiss(r request) (physical.Estimate, exact.Number) {
	estimate, _ := physical.Cristian([]physical.Sample{r.exchange().Sample()}, s.times[0]) // the dial keeps it possible
	return estimate, estimate.Value.Minus(r.serverNow())
}

func (s setup) cristianScene(r request) Scene {
	estimate, miss := s.cristianMiss(r)
	return gauged(r.timeline(r.end()), "error", miss, estimate.Error.Negated(), estimate.Error)
}

var cristianWorstKind = timeKind("cristian-worst", "Give Cristian's method its worst error", "cristian", 3, randomTrip, buildCristianWorst)

func buildCristianWorst(s setup) (*Question, error) {
	dial, play := s.splitTrip(exact.Number{})
	return adversary{
		prompt:   fmt.Sprintf("The round trip is %s ms, and each way takes at least %s. Share it out so that the client's new clock is as wrong as can be.", s.times[1], s.times[0]),
		dials:    Dials{[]Dial{dial}, func(values []exact.Number) Scene { return s.cristianScene(play(values[0])) }},
		solution: []exact.Number{dial.Least},
		outcome: func(values []exact.Number) (bool, string) {
			estimate, miss := s.cristianMiss(play(values[0]))
			return reaching("error", miss, estimate.Error, fmt.Sprintf("It sets %s, and the server has %s. That is the bound RTT/2 − min.", estimate.Value, play(values[0]).serverNow()))
		},
		hints: [2]string{"The client assumes that both ways take equally long.", "Make them as unequal as they can be."},
	}.question()
}

var cristianOwnKind = timeKind("cristian-own", "Choose the delays, and predict the estimate", "cristian", 3, randomTrip, buildCristianOwn)

func buildCristianOwn(s setup) (*Question, error) {
	dial, play := s.splitTrip(exact.Number{})
	solution, _ := s.cristianMiss(play(dial.Least))
	guess := newDial("the client sets", exact.Number{}, exact.Int(999), clientStart)
	q, err := adversary{
		prompt:   fmt.Sprintf("The server has %s as the client asks, and the round trip is %s ms. Choose the request's delay. Then predict the client's new clock: the time in the reply, plus half the round trip.", clientStart.Plus(s.times[2]), s.times[1]),
		dials:    Dials{[]Dial{dial, guess}, func(values []exact.Number) Scene { return play(values[0]).timeline(s.times[1]) }},
		solution: []exact.Number{dial.Least, solution.Value},
		outcome: func(values []exact.Number) (bool, string) {
			r := play(values[0])
			estimate, miss := s.cristianMiss(r)
			if e := r.exchange(); !estimate.Value.Equals(values[1]) {
				return false, fmt.Sprintf("The client knows only that the reply says %s, and that the round trip took %s − %s.", e.T3, e.T4, e.T1)
			}
			return true, fmt.Sprintf("The server really has %s by then, so the error is %s.", r.serverNow(), miss)
		},
		hints: [2]string{"The client cannot see the delays, only its own clock and the reply.", "The round trip is the difference of the client's two readings."},
	}.question()
	if err != nil {
		return nil, err
	}
	return q.onceRight(func(given answer) Scene {
		out, _ := exact.Parse(given[0])
		return s.cristianScene(play(out))
	}), nil
}
