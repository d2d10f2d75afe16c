package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/exact"
	"dslab/internal/text"
)

// A unit is how a question has a quantity written.
type unit struct {
	name     string // empty for a time of day
	size     exact.Number
	unsigned bool // an error bound, which may be written with ±
	rounded  bool
}

var (
	inMilliseconds = unit{name: "ms", size: exact.Millisecond}
	inSeconds      = unit{name: "s", size: exact.Second}
	errorBound     = unit{name: "ms", size: exact.Millisecond, unsigned: true}
	roundedMillis  = unit{name: "ms", size: exact.Millisecond, rounded: true}
	roundedDays    = unit{name: "days", size: exact.Day, rounded: true}
	timeOfDay      = unit{}
)

// write gives milliseconds in the unit's standard spelling.
func (u unit) write(ms exact.Number) string {
	switch {
	case u.name == "":
		return ms.Clock(0)
	case u.rounded:
		return ms.Over(u.size).Rounded(2).String()
	}
	return ms.Over(u.size).String()
}

func (u unit) parse(written string) (exact.Number, error) {
	if u.name == "" {
		return exact.ParseClock(written)
	}
	for _, sign := range []string{"±", "+/-", "+-"} {
		if rest, cut := strings.CutPrefix(strings.TrimSpace(written), sign); cut && u.unsigned {
			written = rest
		}
	}
	return exact.ParseDuration(written, u.size)
}

func (u unit) field(label string) Field {
	takes := either(u.name == "", "a time of day, as hh:mm:ss.mmm", "a number of "+u.name+either(u.rounded, ", exact or to two decimals", ""))
	return Field{Label: label, Takes: takes, read: func(written string) (string, error) {
		ms, err := u.parse(written)
		return u.write(ms), err
	}}
}

// splitQuantities splits an answer into count values, each of which may have a sign, a unit or a decimal comma.
func splitQuantities(reply string, count int) []string {
	if parts := keep(strings.FieldsFunc(reply, func(r rune) bool { return r == ';' || r == '\n' }), func(s string) bool { return strings.TrimSpace(s) != "" }); len(parts) == count {
		return parts
	}
	var values []string
	glue := false
	for _, word := range strings.Fields(strings.NewReplacer(";", " ", "±", " ±").Replace(reply)) {
		word = strings.TrimSuffix(word, ",")
		if _, isUnit := exact.Unit(word); len(values) > 0 && (glue || isUnit || strings.HasPrefix(word, "/")) {
			values[len(values)-1] += word
		} else {
			values = append(values, word)
		}
		glue = strings.Trim(word, "±+-/") == "" || strings.HasSuffix(word, "/")
	}
	if len(values) == 1 {
		return strings.Split(values[0], ",") // several are due, so these commas part them
	}
	return values
}

// A quantity is one value that a question asks for.
type quantity struct {
	label  string
	unit   unit
	value  exact.Number
	how    string // the working up to the result, as in "20/2 − 8"
	reason string // the idea, for a wrong answer

	// follows, if set, works the value out from the student's own answers.
	follows func(theirs []exact.Number) exact.Number
}

func (v quantity) working() string {
	return fmt.Sprintf("%s: %s = %s.", text.Capital(v.label), v.how, strings.TrimSpace(v.unit.write(v.value)+" "+v.unit.name))
}

// fault says what is wrong with a value, given in milliseconds.
func (v quantity) fault(theirs exact.Number) string {
	if v.unit.rounded && v.value.Over(v.unit.size).Rounded(1).Equals(theirs.Over(v.unit.size)) {
		return "is close, but give two decimals."
	}
	return "is off. " + v.reason
}

// A numeric is a question that asks for quantities.
type numeric struct {
	*Question
	asked []quantity
}

func askFor(prompt string, scene Scene, asked ...quantity) numeric {
	form := Fields{each(asked, func(v quantity) Field { return v.unit.field(v.label) })}
	right := each(asked, func(v quantity) string { return v.unit.write(v.value) })
	q := &Question{Prompt: prompt, Scene: scene, Form: form, Solution: strings.Join(right, "; ")}
	for i, v := range asked {
		form.Fields[i].Hints = []string{v.reason, "Keep to one unit, and mind the signs.", "Work out " + v.how + "."}
	}
	q.Hints = form.Fields[0].Hints
	q.judge = func(given answer) Verdict {
		theirs := make([]exact.Number, len(asked))
		for i, v := range asked {
			theirs[i], _ = v.unit.parse(given[i])
		}
		verdict := Verdict{Correct: slices.Equal(given, right)}
		for i, v := range asked {
			mark := rightIf(given[i] == right[i])
			if mark == FieldWrong && v.follows != nil && v.unit.write(v.follows(theirs)) == given[i] {
				mark = FieldFollows
			}
			if verdict.Fields = append(verdict.Fields, mark); mark == FieldWrong && verdict.Explanation == "" {
				verdict.Explanation = fmt.Sprintf("Your %s%s %s Here that is %s.", given[i], either(len(asked) > 1, fmt.Sprintf(" for %q", v.label), ""), v.fault(theirs[i]), v.how)
			}
		}
		if verdict.Score = share(verdict.Fields); verdict.Correct {
			verdict.Explanation = strings.Join(each(append(asked[:1:1], asked[max(1, len(asked)-1):]...), quantity.working), " ")
		}
		return verdict
	}
	return numeric{q, asked}
}

// wrongly records the values that a wrong rule gives.
func (n numeric) wrongly(rule, says string, values ...exact.Number) {
	given := make(answer, len(values))
	for i, value := range values {
		given[i] = n.asked[i].unit.write(value)
	}
	n.slip(rule, says, given...)
}

// revealing shows a scene with the truth in it once the answer is right.
func (n numeric) revealing(truth Scene) *Question {
	return n.onceRight(func(answer) Scene { return truth })
}

// parseTimes reads the "times" of a lesson: numbers, and times of day as milliseconds.
func parseTimes(source string) (times []exact.Number, err error) {
	for _, word := range strings.Fields(source) {
		parse := exact.Parse
		if strings.Contains(word, ":") {
			parse = exact.ParseClock
		}
		t, err := parse(word)
		if err != nil {
			return nil, err
		}
		times = append(times, t)
	}
	return times, nil
}

func whole(numbers ...int) setup { return setup{times: each(numbers, exact.Int)} }

// positive makes sure that none of some values is 0 or less.
func positive(values ...exact.Number) error {
	if slices.ContainsFunc(values, func(v exact.Number) bool { return v.Sign() <= 0 }) {
		return errors.New("the times must be above 0")
	}
	return nil
}

// signed writes a number that follows an operator.
func signed(n exact.Number) string { return either(n.Sign() < 0, "("+n.String()+")", n.String()) }
