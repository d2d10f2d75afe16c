package exercises

import (
	"fmt"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/dice"
	"dslab/internal/text"
)

func randomExchange(d *dice.Dice, level int) setup {
	ahead := d.Between(2, 30) * dice.Pick(d, []int{1, -1}[:min(level, 2)])
	start, out, thinking := someTime(d, level, 20), d.Between(2, 12), d.Between(1, 8*level)
	return whole(start, start+out+ahead, start+out+ahead+thinking, start+out+thinking+out%2+2*d.Between(1, 6))
}

// exchange reads the times as T1 to T4.
func (s setup) exchange() (physical.Exchange, Scene, error) {
	e := physical.Exchange{T1: s.times[0], T2: s.times[1].Near(s.times[0]), T3: s.times[2].Near(s.times[0]), T4: s.times[3].Near(s.times[0])}
	_, err := e.NTP()
	return e, Scene{Facts: text.Table([][]string{
		{"T1", e.T1.Clock(3), "the client sends, by its clock"},
		{"T2", e.T2.Clock(3), "the server receives, by its own"},
		{"T3", e.T3.Clock(3), "the server replies"},
		{"T4", e.T4.Clock(3), "the client receives"},
	})}, err
}

func offsetWorking(e physical.Exchange) string {
	return fmt.Sprintf("(%s + %s)/2", e.T2.Minus(e.T1), signed(e.T3.Minus(e.T4)))
}

var ntpKind = timeKind("ntp", "Work out NTP's offset and delay", "ntp", 4, randomExchange, buildNTP)

func buildNTP(s setup) (*Question, error) {
	e, table, err := s.exchange()
	estimate, _ := e.NTP()
	q := askFor("What are NTP's offset and delay, in ms? The offset is positive when the server is ahead. The delay is that of both ways together.", table,
		quantity{label: "offset", unit: inMilliseconds, value: estimate.Value, reason: "The offset is ((T2 − T1) + (T3 − T4))/2.", how: offsetWorking(e)},
		quantity{label: "delay", unit: inMilliseconds, value: e.Delay(), reason: "The delay is (T4 − T1) − (T3 − T2).", how: fmt.Sprintf("%s − %s", e.T4.Minus(e.T1), e.T3.Minus(e.T2))})
	q.wrongly("offset-sign", "That is how far the client is ahead.", estimate.Value.Negated(), e.Delay())
	q.wrongly("server-time-counted", "The time from T2 to T3 was not spent on the network.", estimate.Value, e.T4.Minus(e.T1))
	q.wrongly("offset-not-halved", "Each of the two differences holds the offset once, so halve their sum.", estimate.Value.Plus(estimate.Value), e.Delay())
	return q.Question, err
}

var ntpBoundsKind = timeKind("ntp-bounds", "Bound the true offset", "ntp", 4, randomExchange, buildNTPBounds)

func buildNTPBounds(s setup) (*Question, error) {
	e, table, err := s.exchange()
	estimate, _ := e.NTP()
	const reason = "The true offset is within delay/2 of the estimate."
	q := askFor("Between which values does the true offset lie, in ms? It is positive when the server is ahead.", table,
		quantity{label: "at least", unit: inMilliseconds, value: estimate.Value.Minus(estimate.Error), reason: reason, how: fmt.Sprintf("%s − %s/2", offsetWorking(e), e.Delay())},
		quantity{label: "at most", unit: inMilliseconds, value: estimate.Value.Plus(estimate.Error), reason: reason, how: fmt.Sprintf("%s + %s/2", offsetWorking(e), e.Delay()),
			follows: func(theirs []exact.Number) exact.Number { return theirs[0].Plus(e.Delay()) }})
	q.wrongly("whole-round-trip", "You allowed the whole delay on each side.", estimate.Value.Minus(e.Delay()), estimate.Value.Plus(e.Delay()))
	q.wrongly("offset-sign", "That is how far the client is ahead.", estimate.Value.Plus(estimate.Error).Negated(), estimate.Error.Minus(estimate.Value))
	return q.Question, err
}

var ntpFoolKind = timeKind("ntp-fool", "Hide an offset from NTP", "ntp", 3, func(d *dice.Dice, level int) setup {
	half := d.Between(5, 6+2*level)
	return whole(0, 2*half, d.Between(2, half-1)*dice.Pick(d, []int{1, -1}))
}, buildNTPFool)

func buildNTPFool(s setup) (*Question, error) {
	dial, play := s.splitTrip(exact.Int(4))
	estimate := func(out exact.Number) physical.Estimate {
		e, _ := play(out).exchange().NTP() // the dial keeps it possible
		return e
	}
	ahead := s.times[2]
	return adversary{
		prompt: fmt.Sprintf("The true offset is %s ms, positive when the server is ahead. Share out the delay of %s ms so that NTP finds no offset at all.", ahead.Signed(), s.times[1]),
		dials: Dials{[]Dial{dial}, func(values []exact.Number) Scene {
			e, r := estimate(values[0]), play(values[0])
			return gauged(r.timeline(r.end()), "error", e.Value.Minus(ahead), e.Error.Negated(), e.Error)
		}},
		solution: []exact.Number{s.times[1].Half().Minus(ahead)},
		outcome: func(values []exact.Number) (bool, string) {
			e := estimate(values[0])
			return e.Value.Sign() == 0, fmt.Sprintf("NTP finds %s = %s, off by %s: half the difference of the two delays.", offsetWorking(play(values[0]).exchange()), e.Value, e.Value.Minus(ahead))
		},
		hints: [2]string{"A slow request makes the server look further ahead than it is.", "Each ms that you move from the reply to the request adds 1 to the estimate."},
	}.question()
}
