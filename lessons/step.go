package lessons

import (
	"errors"
	"fmt"
	"strings"

	"dslab/algo/run"
	"dslab/algo/scenario"
	"dslab/exercises"
	"dslab/internal/text"
)

// A Step is a few lines of prose, and one thing to do.
type Step struct {
	Name  string // progress is kept under this name
	Title string
	Prose []Paragraph
	Moral []Paragraph // what follows the activity, and is shown once that is over

	file                    string
	line                    int
	run, scenario, activity block
}

// A block is a fenced block of a lesson file, such as "ask vector" and its settings.
type block struct {
	line       int
	verb, kind string
	body       string
}

// inPlace gives the body after blank lines, so that its line numbers are those of the file.
func (b block) inPlace() string { return strings.Repeat("\n", b.line) + b.body }

// An Activity is a question or a walk.
type Activity struct {
	Question *exercises.Question
	Walk     *exercises.Stage
}

// settings reads the body's "key: value" lines, and notes where each is.
func (b block) settings() (values map[string]string, lines map[string]int, err error) {
	values, lines = map[string]string{}, map[string]int{}
	for _, line := range text.Lines(b.inPlace()) {
		key, value, hasColon := strings.Cut(line.Text, ":")
		if key = strings.ToLower(strings.TrimSpace(key)); !hasColon || lines[key] > 0 {
			return nil, nil, line.Fault(fmt.Errorf(`%s is not a setting, or repeats one; write each once, as in "events: a b"`, text.Quote(line.Text)))
		}
		values[key], lines[key] = strings.TrimSpace(value), line.Number
	}
	return values, lines, nil
}

// Activity has the engine work the step out. It is left until needed, to keep start-up quick.
func (s Step) Activity() (Activity, error) {
	activity, err := s.build()
	if err != nil {
		return Activity{}, problemIn(s.file, s.activity.line, err)
	}
	return activity, nil
}

func (s Step) build() (activity Activity, err error) {
	settings, lines, err := s.activity.settings()
	if err == nil {
		activity, err = s.buildWith(settings)
	}
	if bad, inSetting := errors.AsType[*exercises.SettingError](err); inSetting {
		err = text.AtLine(lines[bad.Key], errors.New(bad.Error()))
	}
	return activity, err
}

func (s Step) buildWith(settings map[string]string) (activity Activity, err error) {
	spec := exercises.Spec{Kind: s.activity.kind, Settings: settings}
	if s.run.verb != "" {
		spec.Run, err = run.Parse(s.run.inPlace())
	} else if s.scenario.verb != "" {
		spec.World, err = scenario.Replay(s.scenario.inPlace())
	}
	if err != nil {
		return activity, err
	}
	switch s.activity.verb {
	case "puzzle":
		activity.Question, err = spec.Puzzle()
	case "walk":
		activity.Walk = new(exercises.Stage)
		*activity.Walk, err = spec.Walk()
	default:
		activity.Question, err = spec.Question()
	}
	return activity, err
}
