package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/internal/progress"
	"dslab/tui/internal/study"
)

// An activity is what a step has the student do: a question or a walk.
type activity interface {
	scene() exercises.Scene
	blocks(width int) []block
	actions() []action
	typed(tea.KeyMsg)
	clicked(spot)
	over() bool
}

// sessionScreen takes the student through a lesson or a quiz.
type sessionScreen struct {
	*app
	session    *study.Session
	activities []activity // kept, so that leaving a step loses nothing
	board      board
	ending     *menu // the recap or the summary, once it has been reached
}

func newSessionScreen(a *app, session *study.Session) *sessionScreen {
	s := &sessionScreen{app: a, session: session}
	for _, step := range session.Steps {
		if step.Walk != nil {
			s.activities = append(s.activities, newWalkView(a, step.Walk))
		} else {
			s.activities = append(s.activities, newQuestionView(a, step.Task))
		}
	}
	s.goTo(session.At)
	return s
}

func (s *sessionScreen) ended() bool { return s.session.At == len(s.session.Steps) }

func (s *sessionScreen) goTo(step int) {
	s.session.At, s.board = max(0, min(step, len(s.session.Steps))), board{theme: s.theme}
	switch {
	case !s.ended():
		if task := s.session.Steps[s.session.At].Task; task != nil {
			task.Begin()
		}
	case s.session.Puzzle:
		s.session.At = 0
		s.pop()
	case s.session.Quiz == nil:
		s.ending = newRecap(s.app, s.session.Lesson)
	case s.ending == nil:
		s.ending = newSummary(s.app, s.session, s.goTo)
	}
}

func (s *sessionScreen) advance() {
	if s.session.Quiz != nil && s.ending != nil {
		s.goTo(len(s.session.Steps)) // a question revisited leads back to the summary
	} else {
		s.goTo(s.session.At + 1)
	}
}

func (s *sessionScreen) heading() ([]string, string) {
	if s.ended() {
		return s.ending.heading()
	}
	const mostDots = 15
	steps, at := s.session.Steps, s.session.At
	if s.session.Puzzle {
		return []string{"Puzzles", steps[at].Topic, steps[at].Title}, ""
	}
	trail, standings := []string{"Quiz", steps[at].Topic, steps[at].Title}, make([]progress.Standing, len(steps))
	if s.session.Quiz == nil {
		trail, standings = trail[1:], s.student.Standings(s.session.Lesson)
	} else {
		for i, step := range steps {
			if step.Task.First.Correct {
				standings[i] = progress.Solved
			} else if step.Task.Tries > 0 || step.Task.Shown {
				standings[i] = progress.Seen
			}
		}
	}
	status := fmt.Sprintf("%d of %d", at+1, len(steps))
	if len(steps) <= mostDots {
		status = s.dots(standings, at) + " " + status
	}
	return trail, status
}

func (s *sessionScreen) view(width, height int) []line {
	if s.ended() {
		return s.ending.view(width, height)
	}
	return s.board.view(s.session.Steps[s.session.At].Prose, s.activities[s.session.At], width, height)
}

func (s *sessionScreen) actions() []action {
	turn := pair(keyPrevious, keyNext, "go to the previous or the next step", func(direction int) { s.goTo(s.session.At + direction) })
	if s.ended() {
		return append(s.ending.actions(), turn)
	}
	current, step := s.activities[s.session.At], s.session.Steps[s.session.At]
	var first, last []action
	if current.over() {
		first = []action{keyEnter.does("go on", s.advance).shown()}
	}
	if step.Source != "" {
		last = []action{keySource.does("source", func() { s.push(newSource(s.app, step.Source)) }).shown()}
	}
	own := current.actions()
	for i, a := range own {
		own[i].do = func(msg tea.KeyMsg) { s.board.follow(); a.do(msg) }
	}
	return slices.Concat(first, own, last, []action{turn}, s.board.actions())
}

func (s *sessionScreen) typed(msg tea.KeyMsg) {
	if !s.ended() {
		s.board.follow()
		s.activities[s.session.At].typed(msg)
	}
}
