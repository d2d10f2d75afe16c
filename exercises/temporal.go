package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/temporal"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// A pattern is a property in words, with TRIGGER and RESPONSE to fill in, and the machine that it means.
type pattern struct {
	name, words string
	temporal.Property
}

// In each machine, the steps are in the order other, trigger, response.
func machine(content string, next ...[3]int) temporal.Property {
	return temporal.Property{Next: next, Content: each([]rune(content), func(r rune) bool { return r == '+' })}
}

var patterns = []pattern{
	{"precedes", "There is no RESPONSE before the first TRIGGER.", machine("++-", [3]int{0, 1, 2}, [3]int{1, 1, 1}, [3]int{2, 2, 2})},
	{"at-most-once", "There is at most one RESPONSE.", machine("++-", [3]int{0, 0, 1}, [3]int{1, 1, 2}, [3]int{2, 2, 2})},
	{"alternates", "Between one RESPONSE and the next, there is a TRIGGER.", machine("++-", [3]int{0, 0, 1}, [3]int{1, 0, 2}, [3]int{2, 2, 2})},
	{"deadline", "Each TRIGGER is followed by a RESPONSE within two steps.", machine("+++-", [3]int{0, 1, 0}, [3]int{2, 2, 0}, [3]int{3, 3, 0}, [3]int{3, 3, 3})},
	{"eventually", "Sooner or later there is a RESPONSE.", machine("-+", [3]int{0, 0, 1}, [3]int{1, 1, 1})},
	{"responds", "Each TRIGGER is followed by a RESPONSE, sooner or later.", machine("+-", [3]int{0, 1, 0}, [3]int{1, 1, 0})},
	{"recurs", "After any moment, there is yet another RESPONSE.", machine("-+", [3]int{0, 0, 1}, [3]int{0, 0, 1})},
	{"exactly-once", "There is exactly one RESPONSE.", machine("-+-", [3]int{0, 0, 1}, [3]int{1, 1, 2}, [3]int{2, 2, 2})},
	{"until", "There is a RESPONSE in the end, but none before the first TRIGGER.", machine("--+-", [3]int{0, 1, 3}, [3]int{1, 1, 2}, [3]int{2, 2, 2}, [3]int{3, 3, 3})},
}

// themes have the words for the steps, in the same order.
var themes = [][3]string{{"wait", "request", "grant"}, {"wait", "send", "delivery"}, {"wait", "proposal", "decision"}, {"wait", "ping", "reply"}}

// themed gives the setup's pattern in the words of the theme that its first number picks.
func (s setup) themed() (p pattern, theme [3]string, err error) {
	names := each(patterns, func(p pattern) string { return p.name })
	i := slices.Index(names, s.topic)
	if i < 0 {
		return p, theme, errors.New("it must be about one of " + text.Or(names))
	}
	p, theme = patterns[i], themes[s.numbers[0]%len(themes)]
	p.words = strings.NewReplacer("TRIGGER", theme[temporal.Trigger], "RESPONSE", theme[temporal.Response]).Replace(p.words)
	return p, theme, nil
}

// shortestBadPrefix tries all executions of up to four steps.
func (p pattern) shortestBadPrefix(theme [3]string) string {
	for todo := [][]temporal.Step{nil}; len(todo[0]) <= 4; todo = todo[1:] {
		if _, bad := p.BadPrefix(todo[0]); bad {
			return strings.Join(each(todo[0], func(step temporal.Step) string { return theme[step] }), ", ")
		}
		for step := range temporal.Step(3) {
			todo = append(todo, append(slices.Clip(todo[0]), step))
		}
	}
	return ""
}

var safetyLivenessKind = Kind{
	ID: "safety-liveness", Title: "Classify a property as safety or liveness", Lesson: "safety-liveness", version: 1,
	needs: needs{numbers: 1},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		p := dice.Pick(d, patterns)
		class := d.Deal(4, 4, 2)
		if level == 1 {
			class %= 2
		}
		return setup{topic: p.name, numbers: []int{d.Below(len(themes))}}, p.Safety() == (class == 0) && p.Liveness() == (class == 1)
	},
	build: buildSafetyLiveness,
}

func buildSafetyLiveness(s setup) (*Question, error) {
	p, theme, err := s.themed()
	if err != nil {
		return nil, err
	}
	q := &Question{Prompt: fmt.Sprintf(`"%s" What kind of property is that?`, p.words), Form: Choice{[]Option{
		{Word: "safety", Meaning: "each violation shows in a finite prefix"},
		{Word: "liveness", Meaning: "no finite prefix violates it"},
		{Word: "mixed", Meaning: "it has a part of each kind"},
	}}}
	finite := fmt.Sprintf(`The prefix "%s" violates it for good.`, p.shortestBadPrefix(theme))
	endless := fmt.Sprintf("It can be violated by waiting for ever, while after each prefix a %s could still come.", theme[temporal.Response])
	solution, why := "mixed", fmt.Sprintf("%s So does waiting for ever with no %s, although no prefix of that run is hopeless.", finite, theme[temporal.Response])
	if p.Safety() {
		solution, why = "safety", finite+" Each violation has such a point of no return."
	} else if p.Liveness() {
		solution, why = "liveness", endless+" No prefix is hopeless."
	}
	q.oneRight(solution, func(string) (string, Scene) { return why, Scene{} })
	if p.name == "deadline" {
		q.slip("deadline-is-liveness", "It sounds like progress, but a deadline passes at a definite step.", "liveness")
	}
	q.Hints = []string{"Imagine a run that violates it. Could you point at the step where all hope was lost?", "Then imagine a run that just waits for ever from some point on. Could that violate it, with no such step?", either(p.Liveness(), endless, finite)}
	return q, nil
}

var badPrefixKind = Kind{
	ID: "bad-prefix", Title: "Find the prefix that violates a property", Lesson: "safety-liveness", version: 1,
	needs: needs{numbers: 3},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, p := setup{numbers: []int{d.Below(len(themes))}}, dice.Pick(d, patterns)
		var execution []temporal.Step
		for range 4 + level {
			execution = append(execution, temporal.Step(d.Below(3)))
			s.numbers = append(s.numbers, int(execution[len(execution)-1]))
		}
		s.topic = p.name
		length, bad := p.BadPrefix(execution)
		return s, bad == (d.Deal(7, 3) == 0) && (!bad || length > level)
	},
	build: buildBadPrefix,
}

// buildBadPrefix reads the numbers after the first as the execution: 0 waits, 1 triggers and 2 responds.
func buildBadPrefix(s setup) (*Question, error) {
	p, theme, err := s.themed()
	if err != nil {
		return nil, err
	}
	if slices.Max(s.numbers[1:]) > int(temporal.Response) {
		return nil, errors.New("the numbers after the first are the steps: 0 waits, 1 triggers and 2 responds")
	}
	execution := each(s.numbers[1:], func(n int) temporal.Step { return temporal.Step(n) })
	words := each(execution, func(step temporal.Step) string { return theme[step] })
	length, bad := p.BadPrefix(execution)
	q := &Question{
		Prompt: fmt.Sprintf(`"%s" How long is the shortest prefix of this run that violates that for good? Answer 0 if all could still end well.`, p.words),
		Scene:  Scene{Facts: text.Table([][]string{each(between(1, len(words)), func(n int) string { return fmt.Sprint(n) }), append(words, "…")})},
		Form:   Fields{[]Field{numberField("steps")}},
	}
	q.oneRight(fmt.Sprint(length), func(given string) (string, Scene) {
		numbers, _ := text.Numbers(given)
		switch n := numbers[0]; {
		case !bad:
			return "However far you read here, the run could still go on in a way that keeps the property.", Scene{}
		case n > 0 && n < length:
			return fmt.Sprintf(`After "%s", the run could still go on in a way that keeps it.`, strings.Join(words[:n], ", ")), Scene{}
		}
		return fmt.Sprintf(`After "%s", nothing that follows can mend it.`, strings.Join(words[:length], ", ")), Scene{}
	})
	q.Hints = []string{"Read step by step, and ask each time: could some future still make it true?", "What has not happened yet violates nothing, unless there is a deadline.",
		either(p.Liveness(), "This is a liveness property.", fmt.Sprintf(`One violating prefix would be "%s".`, p.shortestBadPrefix(theme)))}
	return q, nil
}
