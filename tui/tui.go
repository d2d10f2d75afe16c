// Package tui is the lab's interactive face: full-screen on Bubble Tea, or plain prompts and lines.
package tui

import (
	"errors"
	"fmt"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/algo/sim"
	"dslab/algo/trace"
	"dslab/exercises"
	"dslab/exercises/lab"
	"dslab/internal/progress"
	"dslab/internal/text"
	"dslab/lessons"
	_ "dslab/tui/internal/noquery" // must be initialised before Bubble Tea
	"dslab/tui/internal/plain"
	"dslab/tui/internal/study"
)

// A Lab is a course, and a terminal to teach it on.
type Lab struct {
	Course lessons.Course
	In     io.Reader
	Out    io.Writer

	Plain    bool // prompts and lines, with no redrawing
	Terminal bool // both In and Out are a terminal
	ASCII    bool
	NoColour bool
}

// Home opens the home screen.
func (l Lab) Home() error { return l.run(func(*app) error { return nil }, (*plain.Console).Home) }

// Learn opens a lesson, or a step of one as lesson/step. With no id, it goes on where the student left off.
func (l Lab) Learn(id string) error {
	lesson, step, err := l.Course.FindStep(id)
	if id != "" && err != nil {
		return err
	}
	return l.session(func(student *study.Student) (*study.Session, error) {
		if id == "" {
			lesson, step = student.NextLesson(), -1
		}
		return student.Learn(lesson, step)
	})
}

// The usual lengths of a review and a mock exam.
const (
	ReviewMinutes = study.ReviewMinutes
	MockMinutes   = study.MockMinutes
)

// Review asks about what is weak or due in some lessons, until the time is used.
func (l Lab) Review(scope lessons.Course, minutes int, seed uint64) error {
	return l.session(func(student *study.Student) (*study.Session, error) {
		return student.Review(study.Scope{Lessons: scope, Minutes: minutes, Seed: seed})
	})
}

// Mock runs a mock exam on some lessons. With a count of 0, the student's pace decides the number of questions.
func (l Lab) Mock(scope lessons.Course, minutes int, seed uint64, count int) error {
	terms := study.Scope{Lessons: scope, Minutes: minutes, Seed: seed}
	return l.run(func(a *app) error {
		exam, err := a.student.Mock(terms, count)
		if err == nil {
			a.sitMock(exam)
		}
		return err
	}, func(console *plain.Console) error { return console.Mock(terms, count) })
}

// Quiz asks count questions of the given kinds, or of all kinds. Level 0 climbs through the levels.
func (l Lab) Quiz(kinds []exercises.Kind, level int, seed uint64, count int) error {
	return l.session(func(student *study.Student) (*study.Session, error) {
		return student.Take(study.Quiz{Kinds: kinds, Level: level, Seed: seed, Count: count})
	})
}

// Puzzle opens one puzzle.
func (l Lab) Puzzle(puzzle lessons.Puzzle) error {
	return l.session(func(student *study.Student) (*study.Session, error) { return student.Solve(puzzle) })
}

// Sandbox opens free play in a world, or a choice of algorithms if that is nil. file is where it came from, if anywhere.
func (l Lab) Sandbox(w *sim.World, file string) error {
	return l.run(func(a *app) error {
		if w == nil {
			a.push(newSandboxMenu(a))
		} else {
			a.push(newSandboxScreen(a, study.NewSandbox(w, file)))
		}
		return nil
	}, func(console *plain.Console) error { return console.Sandbox(w, file) })
}

// Log opens the executions of a log. file is the name to show for it.
func (l Lab) Log(file string, log trace.Log) error {
	return l.run(func(a *app) error {
		a.screens = []screen{newLogScreen(a, file, log)}
		return nil
	}, func(console *plain.Console) error { return console.Log(log) })
}

func (l Lab) session(start func(*study.Student) (*study.Session, error)) error {
	return l.run(func(a *app) error {
		session, err := start(a.student)
		if err == nil {
			a.open(session, nil)
		}
		return err
	}, func(console *plain.Console) error { return console.Start(start) })
}

// run starts the full screen, or else the plain console.
func (l Lab) run(onScreen func(*app) error, onConsole func(*plain.Console) error) (err error) {
	student := study.NewStudent(l.Course, progress.Open)
	defer func() { err = errors.Join(err, student.Close()) }()
	if l.Plain || !l.Terminal {
		console := plain.New(student, l.In, l.Out, l.ASCII, l.Terminal)
		return errors.Join(onConsole(console), console.Err())
	}
	a := newApp(student, newTheme(l.Out, l.ASCII, l.NoColour))
	if err := onScreen(a); err != nil {
		return err
	}
	if err := l.show(a); err != nil || student.Warning == "" {
		return err
	}
	_, err = fmt.Fprintln(l.Out, student.Warning) // in full, where it can be copied
	return err
}

// Exam runs a graded lab, and ends by saying which file to hand in.
func (l Lab) Exam(sitting *lab.Sitting) error {
	exam := study.NewExam(sitting, "Hand in the file "+text.Safe(sitting.Path)+". The same command resumes the lab.")
	if l.Plain || !l.Terminal {
		console := plain.New(&study.Student{}, l.In, l.Out, l.ASCII, l.Terminal)
		return errors.Join(console.Exam(exam), console.Err())
	}
	if err := l.show(newExamApp(exam, newTheme(l.Out, l.ASCII, l.NoColour))); err != nil {
		return err
	}
	_, err := fmt.Fprintln(l.Out, exam.Farewell())
	return err
}

func (l Lab) show(a *app) error {
	program := tea.NewProgram(a, tea.WithInput(l.In), tea.WithOutput(l.Out), tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(120))
	if _, err := program.Run(); err != nil && !errors.Is(err, tea.ErrInterrupted) {
		return err
	}
	return nil
}
