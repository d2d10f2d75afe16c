package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// ParseDiscard reads a rule for outliers: none, extremes, or a duration. It also gives the rule in words.
func ParseDiscard(written string) (physical.Discard, string, error) {
	switch strings.ToLower(strings.TrimSpace(written)) {
	case "none":
		return physical.None, "No clock is discarded.", nil
	case "extremes":
		return physical.Extremes, "The least and the greatest clock are discarded.", nil
	}
	threshold, err := exact.ParseDuration(written, exact.Number{})
	if err != nil || threshold.Sign() < 0 {
		return nil, "", fmt.Errorf("the rule for outliers is none, extremes or a duration such as 10s, not %s", text.Quote(written))
	}
	return physical.Beyond(threshold), fmt.Sprintf("Clocks more than %s s from the master's are discarded.", threshold.Over(exact.Second)), nil
}

func clockName(i int) string { return string(rune('A' + i)) }

// leads gives how far each clock is ahead of the first, in seconds.
func leads(clocks []exact.Number) []exact.Number {
	return each(clocks, func(c exact.Number) exact.Number { return c.Minus(clocks[0]).Over(exact.Second) })
}

// averageWorking writes the mean of the kept clocks' leads as a sum.
func averageWorking(clocks []exact.Number, dropped []int) string {
	var terms []string
	for i, lead := range leads(clocks) {
		if !slices.Contains(dropped, i) {
			terms = append(terms, signed(lead))
		}
	}
	return fmt.Sprintf("(%s)/%d", strings.Join(terms, " + "), len(terms))
}

var berkeleyKind = Kind{
	ID: "berkeley", Title: "Work out Berkeley's average and adjustments", Lesson: "berkeley", version: 1,
	needs: needs{times: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		master := someTime(d, level, 9000) / 1000 * 1000
		clocks := []int{master}
		for range 1 + level {
			clocks = append(clocks, master+1000*d.Between(-12, 12)*dice.Pick(d, []int{1, 1, level * level}))
		}
		s := whole(clocks...)
		s.topic = []string{"none", "extremes", dice.Pick(d, []string{"extremes", "15s"})}[level-1]
		discard, _, _ := ParseDiscard(s.topic)
		c, err := physical.Berkeley(s.times, discard)
		return s, err == nil && c.Average.Over(exact.Second).Floor().Times(exact.Second).Equals(c.Average) && (level == 1 || c.Dropped != nil)
	},
	build: buildBerkeley,
}

// The times are the clocks, the master's first. It is about the rule for outliers.
func buildBerkeley(s setup) (*Question, error) {
	discard, rule, err := ParseDiscard(s.topic)
	if err != nil || len(s.times) > 6 {
		return nil, errors.New(`it needs at most six clocks, and a rule for outliers: "about: none", "about: extremes" or "about: 15s"`)
	}
	clocks := each(s.times, func(t exact.Number) exact.Number { return t.Near(s.times[0]) })
	c, err := physical.Berkeley(clocks, discard)
	if err != nil {
		return nil, err
	}
	asked := []quantity{{label: "average", unit: timeOfDay, value: c.Average, reason: "Average how far each kept clock is ahead of the master; the master itself has 0.", how: fmt.Sprintf("%s + %s s", clocks[0].Clock(0), averageWorking(clocks, c.Dropped))}}
	shown := []int{0, len(clocks) - 1}
	for _, i := range shown {
		asked = append(asked, quantity{
			label: clockName(i) + " adds", unit: inSeconds, value: c.Adjustments[i], reason: "An adjustment is the average less the clock, even for a clock that was discarded.", how: "the average − " + clocks[i].Clock(0),
			follows: func(theirs []exact.Number) exact.Number { return theirs[0].Near(clocks[0]).Minus(clocks[i]) },
		})
	}
	names := each(between(0, len(clocks)-1), clockName)
	names[0] += ", master"
	q := askFor(fmt.Sprintf("These are the clocks at one instant. %s What is the average, and how many seconds must A and %s add? A clock that is ahead adds a negative amount.", rule, clockName(shown[1])),
		Scene{Facts: text.Table([][]string{names, each(clocks, func(t exact.Number) string { return t.Clock(0) })})}, asked...)
	by := func(rule, says string, discard physical.Discard) {
		if other, err := physical.Berkeley(clocks, discard); err == nil {
			q.wrongly(rule, says, other.Average, other.Adjustments[0], other.Adjustments[shown[1]])
		}
	}
	by("master-left-out", "You left the master's own clock out of the average.", func(clocks []exact.Number) []int { return append(discard(clocks), 0) })
	by("outliers-kept", "You averaged all the clocks, the outliers too.", physical.None)
	q.wrongly("offset-sign", "Your signs are the wrong way round: a clock that is behind must gain.", c.Average, c.Adjustments[0].Negated(), c.Adjustments[shown[1]].Negated())
	return q.Question, nil
}

var berkeleyPollKind = timeKind("berkeley-poll", "Allow for the round trip of a poll", "berkeley", 3, func(d *dice.Dice, level int) setup {
	start := someTime(d, level, 20)
	return whole(start, start+d.Between(-40, 60), start+2*d.Between(3, 9*level))
}, buildBerkeleyPoll)

// The times: the master's clock as it asks, the time in the reply, and the master's clock as that arrives.
func buildBerkeleyPoll(s setup) (*Question, error) {
	asked, reply, back := s.times[0], s.times[1].Near(s.times[0]), s.times[2].Near(s.times[0])
	estimate, err := physical.Cristian([]physical.Sample{{RoundTrip: back.Minus(asked), Server: reply}}, exact.Number{})
	lead := estimate.Value.Minus(back)
	q := askFor(fmt.Sprintf("The master polls B at %s. B's reply says %s, and arrives at %s. How many ms does the master reckon that B is ahead of it? Behind is negative.", asked.Clock(3), reply.Clock(3), back.Clock(3)), Scene{},
		quantity{label: "lead", unit: inMilliseconds, value: lead, reason: "By now B has moved on by half the round trip. Compare that with the master's clock now.", how: fmt.Sprintf("(%s − %s) + %s/2", reply.Clock(3), back.Clock(3), back.Minus(asked))})
	q.wrongly("round-trip-ignored", "B's clock has run on while the reply travelled.", reply.Minus(back))
	q.wrongly("whole-round-trip", "Only the reply's way has passed since B looked.", reply.Minus(asked))
	q.wrongly("offset-sign", "That is how far the master is ahead.", lead.Negated())
	return q.Question, err
}

var berkeleyLiarKind = timeKind("berkeley-liar", "Drag the average with one faulty clock", "berkeley", 3, func(d *dice.Dice, level int) setup {
	return whole(-d.Between(1, 3*level), d.Between(1, 3), d.Between(5, 8+3*level))
}, buildBerkeleyLiar)

// The times: how many seconds three sound clocks are ahead of the master.
func buildBerkeleyLiar(s setup) (*Question, error) {
	sound := append([]exact.Number{{}}, s.times[:3]...)
	average := func(liar exact.Number, discard physical.Discard) exact.Number {
		c, _ := physical.Berkeley(append(slices.Clip(sound), liar), discard) // five clocks leave three
		return c.Average
	}
	dial := Dial{Label: "the faulty clock's lead", Least: exact.Int(-60), Most: exact.Int(60), unit: inSeconds}
	if slices.ContainsFunc(sound, func(lead exact.Number) bool { return lead.Abs().Compare(dial.Most) >= 0 }) {
		return nil, fmt.Errorf("the sound clocks must be within %s s of the master", dial.Most)
	}
	most := average(dial.Most, physical.Extremes)
	return adversary{
		prompt: fmt.Sprintf("Four sound clocks, the master's first, are %s s ahead of the master's. You set a fifth. The least and the greatest are discarded. Raise the average as far as you can.", text.And(each(sound, exact.Number.String))),
		dials: Dials{[]Dial{dial}, func(values []exact.Number) Scene {
			low, high := slices.MinFunc(sound, exact.Number.Compare), slices.MaxFunc(sound, exact.Number.Compare)
			scene := gauged(Scene{Key: `in s ahead of the master. "all kept": the average with none discarded`}, "average", average(values[0], physical.Extremes), low, high)
			return gauged(scene, "all kept", average(values[0], physical.None), low, high)
		}},
		solution: []exact.Number{dial.Most},
		outcome: func(values []exact.Number) (bool, string) {
			got := average(values[0], physical.Extremes)
			return got.Equals(most), either(got.Equals(most), fmt.Sprintf("The average stops at %s. Past the greatest sound clock, yours is the one discarded.", most), fmt.Sprintf("The average is %s, and it can reach %s.", got, most))
		},
		hints: [2]string{"While your clock lies among the others, it counts.", "Once it is the greatest, the greatest sound clock counts in its place."},
	}.question()
}
