package lessons

import (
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

	file                    string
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

// Activity has the engine work the step out. It is left until needed, to keep start-up quick.
func (s Step) Activity() (Activity, error) {
	spec := exercises.Spec{Kind: s.activity.kind, Settings: map[string]string{}}
	var err error
	if s.run.verb != "" {
		spec.Run, err = run.Parse(s.run.inPlace())
	} else if s.scenario.verb != "" {
		spec.World, err = scenario.Replay(s.scenario.inPlace())
	}
	if err != nil {
		return Activity{}, fmt.Errorf("%s: %w", s.file, err)
	}
	for _, line := range text.Lines(s.activity.body) {
		key, value, _ := strings.Cut(line.Text, ":")
		spec.Settings[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	var activity Activity
	switch s.activity.verb {
	case "puzzle":
		activity.Question, err = spec.Puzzle()
	case "walk":
		activity.Walk = new(exercises.Stage)
		*activity.Walk, err = spec.Walk()
	default:
		activity.Question, err = spec.Question()
	}
	if err != nil {
		return Activity{}, fmt.Errorf("%s: %w", s.file, text.AtLine(s.activity.line, err))
	}
	return activity, nil
}
