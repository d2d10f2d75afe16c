package lessons

import (
	"fmt"
	"strings"

	"dslab/algo/run"
	"dslab/exercises"
	"dslab/internal/text"
)

// A Step is a few lines of prose, and one thing to do.
type Step struct {
	Name  string // progress is kept under this name
	Title string
	Prose []Paragraph

	file          string
	run, activity block
}

// A block is a fenced block of a lesson file, such as "ask vector" and its settings.
type block struct {
	line       int
	verb, kind string
	body       string
}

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
		// The blank lines make the run's line numbers those of the file.
		if spec.Run, err = run.Parse(strings.Repeat("\n", s.run.line) + s.run.body); err != nil {
			return Activity{}, fmt.Errorf("%s: %w", s.file, err)
		}
	}
	for _, line := range text.Lines(s.activity.body) {
		key, value, _ := strings.Cut(line.Text, ":")
		spec.Settings[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	var activity Activity
	if s.activity.verb == "walk" {
		activity.Walk = new(exercises.Stage)
		*activity.Walk, err = spec.Walk()
	} else {
		activity.Question, err = spec.Question()
	}
	if err != nil {
		return Activity{}, fmt.Errorf("%s: %w", s.file, &text.LineError{Line: s.activity.line, Err: err})
	}
	return activity, nil
}
