package tui

import (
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

// sessionScreen takes the student through the steps of a session.
type sessionScreen struct {
	*app
	session    *study.Session
	activities []activity // kept, so that leaving a step loses nothing
	board      board
	ending     *menu // the recap or the summary, once it has been reached
}

func newSessionScreen(a *app, session *study.Session) *sessionScreen {
	s := &sessionScreen{app: a, session: session}
	s.goTo(session.At)
	return s
}

func (s *sessionScreen) ended() bool { return s.session.At == len(s.session.Steps) }

func (s *sessionScreen) goTo(at int) {
	if err := s.session.GoTo(at); err != nil {
		s.showError(err)
	}
	for _, step := range s.session.Steps[len(s.activities):] {
		s.activities = append(s.activities, s.activityFor(step))
	}
	switch s.board = (board{theme: s.theme}); {
	case !s.ended():
	case s.session.Mode == study.InPuzzle:
		s.session.At = 0
		s.pop()
	case s.session.Mode == study.InLesson:
		s.ending = newRecap(s.app, s.session.Lesson)
	case s.ending == nil:
		s.ending = newSummary(s.app, s.session, s.goTo)
	}
}

func (s *sessionScreen) activityFor(step *study.Step) activity {
	if step.Walk != nil {
		return newWalkView(s.app, step.Walk)
	}
	v := newQuestionView(s.app, step.Task)
	v.afterword = func() string {
		if relapse := s.student.Relapse(step); relapse != "" && s.session.Scored() {
			return relapse + " Press " + keyLesson.label + " for its step of the lesson."
		}
		return ""
	}
	return v
}

func (s *sessionScreen) advance() {
	if s.ending != nil && s.session.Scored() && s.session.Mode != study.Marked {
		s.goTo(len(s.session.Steps)) // a question revisited leads back to the summary
	} else {
		s.goTo(s.session.Following(s.session.At))
	}
}

func (s *sessionScreen) subject() string {
	return s.session.Steps[min(s.session.At, len(s.session.Steps)-1)].Lesson
}

func (s *sessionScreen) heading() ([]string, string) {
	if s.ended() {
		return s.ending.heading()
	}
	const mostDots = 15
	step, status := s.session.Steps[s.session.At], s.session.Place()
	trail := []string{string(s.session.Mode), step.Topic, step.Title}
	switch {
	case s.session.Mode == study.InPuzzle:
		status = ""
	case s.session.Mode == study.InReview:
		trail, status = []string{trail[0] + ": " + step.Reason(), step.Topic}, "question "+status
	case len(s.session.Steps) <= mostDots:
		status = s.dots(s.standings(), s.session.At) + " " + status
	}
	if s.session.Mode == study.InLesson {
		trail = trail[1:]
	}
	return trail, status
}

func (s *sessionScreen) standings() []progress.Standing {
	if !s.session.Scored() {
		return s.student.Standings(s.session.Lesson)
	}
	standings := make([]progress.Standing, len(s.session.Steps))
	for i, step := range s.session.Steps {
		if step.Task.First.Correct {
			standings[i] = progress.Solved
		} else if step.Task.Tried() {
			standings[i] = progress.Seen
		}
	}
	return standings
}

func (s *sessionScreen) view(width, height int) []line {
	if s.ended() {
		return s.ending.view(width, height)
	}
	step := s.session.Steps[s.session.At]
	return s.board.view(step.Prose, step.Moral, s.activities[s.session.At], width, height)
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
	if s.ending != nil && s.session.Scored() {
		first = append(first, keyBack.does("summary", func() { s.goTo(len(s.session.Steps)) }))
	}
	if s.session.Scored() {
		last = []action{keyLesson.does("lesson", func() { s.openLesson(step) }).shown()}
	}
	if step.Source != "" {
		last = append(last, keySource.does("source", func() { s.push(newSource(s.app, step.Source)) }).shown())
	}
	own := current.actions()
	for i, a := range own {
		own[i].do = func(msg tea.KeyMsg) { s.board.follow(); a.do(msg) }
	}
	return slices.Concat(first, own, last, []action{turn}, s.board.actions())
}

func (s *sessionScreen) openLesson(step *study.Step) {
	if link, found := s.student.LinkFor(step); found {
		s.start(func() (*study.Session, error) { return s.student.Learn(link.Lesson, link.Step) })
	}
}

func (s *sessionScreen) typed(msg tea.KeyMsg) {
	if !s.ended() {
		s.board.follow()
		s.activities[s.session.At].typed(msg)
	}
}
