// Package tui is the lab's interactive face: full-screen on Bubble Tea, or plain prompts and lines.
package tui

import (
	"errors"
	"fmt"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/internal/progress"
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
func (l Lab) Home() error { return l.run(nil) }

// Learn opens a lesson. With no id, it goes on where the student left off.
func (l Lab) Learn(id string) error {
	lesson, err := l.Course.Find(id)
	if id != "" && err != nil {
		return err
	}
	return l.run(func(student *study.Student) (*study.Session, error) {
		if id == "" {
			lesson = student.NextLesson()
		}
		return student.Learn(lesson)
	})
}

// Quiz asks count questions of the given kinds, or of all kinds. Level 0 climbs through the levels.
func (l Lab) Quiz(kinds []exercises.Kind, level int, seed uint64, count int) error {
	return l.run(func(student *study.Student) (*study.Session, error) {
		return student.Take(study.Quiz{Kinds: kinds, Level: level, Seed: seed, Count: count})
	})
}

func (l Lab) run(start func(*study.Student) (*study.Session, error)) (err error) {
	student := study.NewStudent(l.Course, progress.Open)
	defer func() { err = errors.Join(err, student.Close()) }()
	var session *study.Session
	if start != nil {
		if session, err = start(student); err != nil {
			return err
		}
	}
	if l.Plain || !l.Terminal {
		console := plain.New(student, l.In, l.Out, l.ASCII, l.Terminal)
		if session != nil {
			console.Run(session)
		} else if err := console.Home(); err != nil {
			return err
		}
		return console.Err()
	}
	a := newApp(student, newTheme(l.Out, l.ASCII, l.NoColour))
	if session != nil {
		a.open(session, nil)
	}
	program := tea.NewProgram(a, tea.WithInput(l.In), tea.WithOutput(l.Out), tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(120))
	if _, err := program.Run(); err != nil && !errors.Is(err, tea.ErrInterrupted) {
		return err
	}
	if student.Warning != "" {
		_, err = fmt.Fprintln(l.Out, student.Warning) // in full, where it can be copied
	}
	return err
}
