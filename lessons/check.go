package lessons

import (
	"fmt"

	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/text"
)

// A Report is what came of playing some lessons.
type Report struct {
	Lessons  int       `json:"lessons"`
	Steps    int       `json:"steps"`
	Problems []Problem `json:"problems"`
	Warnings []Problem `json:"warnings"` // about what works, but will not fit 80x24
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
			if scene, err := step.play(); err != nil {
				// A faulty run shows in every step that uses it.
				if problem := problemIn(step.file, step.activity.line, err); len(report.Problems) == 0 || report.Problems[len(report.Problems)-1] != problem {
					report.Problems = append(report.Problems, problem)
				}
			} else if err := step.fits(scene); err != nil {
				report.Warnings = append(report.Warnings, problemIn(step.file, step.line, err))
			}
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
