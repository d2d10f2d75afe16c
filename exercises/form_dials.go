package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/exact"
	"dslab/internal/text"
)

// Dials is some values that the student sets within ranges, while the scene follows.
type Dials struct {
	Dials []Dial
	Show  func(values []exact.Number) Scene
}

// A Dial is one such value. Arrow keys turn it by 1.
type Dial struct {
	Label              string
	Least, Most, Start exact.Number

	unit unit
}

func newDial(label string, least, most, start exact.Number) Dial {
	return Dial{label, least, most, start, inMilliseconds}
}

// Range says what the dial takes.
func (d Dial) Range() string { return fmt.Sprintf("%s to %s %s", d.Least, d.Most, d.unit.name) }

// Parse reads a value for the dial.
func (d Dial) Parse(written string) (exact.Number, error) {
	ms, err := d.unit.parse(written)
	value := ms.Over(d.unit.size)
	if err == nil && (value.Compare(d.Least) < 0 || value.Compare(d.Most) > 0) {
		err = fmt.Errorf("%s goes from %s, and not to %s", d.Label, d.Range(), value)
	}
	return value, err
}

// Help implements Form.
func (f Dials) Help() string {
	return "give " + text.And(each(f.Dials, func(d Dial) string { return d.Label + " (" + d.Range() + ")" })) + either(len(f.Dials) > 1, ", separated by ;", "")
}

func (f Dials) read(reply string) (answer, error) {
	given := splitQuantities(reply, len(f.Dials))
	if len(given) != len(f.Dials) {
		return nil, fmt.Errorf("that is %s; %s", text.Count(len(given), "value"), f.Help())
	}
	for i, d := range f.Dials {
		value, err := d.Parse(given[i])
		if err != nil {
			return nil, err
		}
		given[i] = value.String()
	}
	return given, nil
}

// An adversary is a goal to reach by turning dials.
type adversary struct {
	prompt   string
	dials    Dials
	solution []exact.Number
	outcome  func(values []exact.Number) (met bool, why string)
	hints    [2]string
}

func (a adversary) question() (*Question, error) {
	start := each(a.dials.Dials, func(d Dial) exact.Number { return d.Start })
	q := &Question{Prompt: a.prompt, Form: a.dials, Scene: a.dials.Show(start), Solution: strings.Join(each(a.solution, exact.Number.String), "; ")}
	q.judge = func(given answer) Verdict {
		values := each(given, func(written string) exact.Number { n, _ := exact.Parse(written); return n })
		met, why := a.outcome(values)
		return Verdict{Correct: met, Explanation: why, Evidence: a.dials.Show(values)}
	}
	q.Hints = []string{a.hints[0], a.hints[1], fmt.Sprintf("Try %s for %s.", a.solution[0], a.dials.Dials[0].Label)}
	if metAtStart, _ := a.outcome(start); metAtStart || !q.Worked().Correct || slices.ContainsFunc(a.dials.Dials, func(d Dial) bool { return d.Least.Compare(d.Most) >= 0 }) {
		return nil, errors.New("with these times, the goal is met from the start or not at all; the student can only " + a.dials.Help())
	}
	return q, nil
}

// reaching judges a value against the most that it can be.
func reaching(what string, value, most exact.Number, moral string) (bool, string) {
	if value.Abs().Equals(most) {
		return true, fmt.Sprintf("The %s is %s, and nothing beats that. %s", what, value, moral)
	}
	return false, fmt.Sprintf("The %s is only %s. Its size can reach %s.", what, value, most)
}
