package lessons

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/text"
)

// A Report is what came of playing some lessons.
type Report struct {
	Lessons  int       `json:"lessons"`
	Steps    int       `json:"steps"`
	Problems []Problem `json:"problems"`
	Warnings []Problem `json:"warnings"` // about what works, but has no effect or will not fit 80x24
}

// CheckPack reads a pack, and plays every lesson that it can read.
func CheckPack(folder string) Report {
	pack, problems := readPack(folder)
	report := pack.Check()
	report.Problems = append(append([]Problem{}, problems...), report.Problems...)
	return report
}

// Check plays each step: a question must take its solution and refuse a wrong answer, and a walk must end.
func (c Course) Check() Report {
	report := Report{Lessons: len(c), Problems: []Problem{}, Warnings: []Problem{}}
	for _, lesson := range c {
		for _, step := range lesson.Steps {
			report.Steps++
			scene, err := step.play()
			if err != nil {
				// A faulty run shows in every step that uses it.
				if problem := problemIn(step.file, step.activity.line, err); len(report.Problems) == 0 || report.Problems[len(report.Problems)-1] != problem {
					report.Problems = append(report.Problems, problem)
				}
				continue
			}
			if err := step.fits(scene); err != nil {
				report.Warnings = append(report.Warnings, problemIn(step.file, step.line, err))
			}
			report.Warnings = append(report.Warnings, step.idleSettings()...)
		}
	}
	return report
}

func (s Step) play() (exercises.Scene, error) {
	switch activity, err := s.Activity(); {
	case err != nil:
		return exercises.Scene{}, err
	case activity.Walk != nil:
		return activity.Walk.Scene, activity.Walk.TryOut()
	default:
		return activity.Question.Scene, activity.Question.TryOut()
	}
}

func (s Step) fits(scene exercises.Scene) error {
	const width, mostLines = 78, 8
	lines := 0
	for _, p := range s.Prose {
		lines += len(text.Wrap(p.String(), width))
	}
	if lines > mostLines {
		return fmt.Errorf("the step has %d lines of prose at 80 columns; past %d, students have to scroll", lines, mostLines)
	}
	if bare, _ := scene.Figure.NotesApart(); bare.Rows != nil && diagram.Lay(bare, diagram.Space{}).Width() > width {
		return fmt.Errorf("the diagram is wider than 80 columns, so students have to scroll")
	}
	return nil
}

// idleSettings finds what a kind takes no notice of, by building the step without it.
func (s Step) idleSettings() (idle []Problem) {
	settings, lines, _ := s.activity.settings() // the step has been played, so they can be read
	whole := s.transcript(settings)
	for _, key := range slices.SortedFunc(maps.Keys(settings), func(a, b string) int { return lines[a] - lines[b] }) {
		values, without, shorter := strings.Fields(settings[key]), maps.Clone(settings), maps.Clone(settings)
		delete(without, key)
		shorter[key] = strings.Join(values[:max(0, len(values)-1)], " ")
		switch {
		case key == "page": // it may happen to be the order that the run would get anyway
		case s.transcript(without) == whole:
			idle = append(idle, problemIn(s.file, lines[key], fmt.Errorf("%s changes nothing in this step", key)))
		case len(values) > 1 && s.transcript(shorter) == whole:
			idle = append(idle, problemIn(s.file, lines[key], fmt.Errorf("%s: the last value, %s, changes nothing in this step", key, text.Quote(values[len(values)-1]))))
		}
	}
	return idle
}

// transcript is empty if the step cannot be built with these settings.
func (s Step) transcript(settings map[string]string) string {
	switch activity, err := s.buildWith(settings); {
	case err != nil:
		return ""
	case activity.Walk != nil:
		return activity.Walk.Transcript()
	default:
		return activity.Question.Transcript()
	}
}
