package study

import (
	"fmt"
	"slices"

	"dslab/exercises/review"
	"dslab/internal/progress"
	"dslab/lessons"
)

// A Mode is what a session is. Its text heads the screen.
type Mode string

// The modes.
const (
	InLesson Mode = "Lesson"
	InPuzzle Mode = "Puzzles" // one puzzle of a lesson, by itself
	InQuiz   Mode = "Quiz"
	InReview Mode = "Review"
	Marked   Mode = "Mock exam" // one that is over, to go through its mistakes
)

// A Session is some steps under way.
type Session struct {
	Mode   Mode
	Lesson int  // its place in the course, in a lesson or a puzzle
	Quiz   Quiz // in a quiz
	Steps  []*Step
	At     int // len(Steps) once it is over

	student  *Student
	plan     *review.Plan // while a review has time left
	timedOut bool         // a mock exam was ended by its clock
}

// A Step is a task or a walk, with what leads up to it.
type Step struct {
	Topic  string // the title of its lesson
	Lesson string // and that lesson's id
	Title  string
	Prose  []lessons.Paragraph
	Moral  []lessons.Paragraph // for when it is over
	Source string
	Task   *Task
	Walk   *Walk

	pick review.Pick // in a review
}

// Scored reports whether the session is questions that add up to a result.
func (s *Session) Scored() bool { return s.Mode != InLesson && s.Mode != InPuzzle }

// Learn starts a lesson at a step. Below 0, that is the first of those with which the student has got least far.
func (s *Student) Learn(lesson, at int) (*Session, error) {
	if standings := s.Standings(lesson); at < 0 {
		at = slices.Index(standings, slices.Min(standings))
	}
	session := &Session{Mode: InLesson, Lesson: lesson, At: at}
	for _, written := range s.Course[lesson].Steps {
		step, err := s.newStep(s.Course[lesson], written)
		if err != nil {
			return nil, err
		}
		session.Steps = append(session.Steps, step)
	}
	return session, nil
}

// Solve starts a puzzle by itself. Its progress is that of its step in the lesson.
func (s *Student) Solve(puzzle lessons.Puzzle) (*Session, error) {
	step, err := s.newStep(s.Course[puzzle.Lesson], puzzle.Step)
	return &Session{Mode: InPuzzle, Lesson: puzzle.Lesson, Steps: []*Step{step}}, err
}

func (s *Student) newStep(l lessons.Lesson, written lessons.Step) (*Step, error) {
	activity, err := written.Activity()
	if err != nil {
		return nil, err
	}
	step := &Step{Topic: l.Title, Lesson: l.ID, Title: written.Title, Prose: written.Prose, Moral: written.Moral, Source: l.Source}
	if place := (progress.Attempt{Lesson: l.ID, Step: written.Name}); activity.Walk != nil {
		step.Walk = &Walk{Path: NewPath(*activity.Walk), student: s, place: place}
	} else {
		step.Task = s.newTask(activity.Question, place)
	}
	return step, nil
}

// GoTo moves to a step, or to the end. Past the last, a review gets one more if there is time.
func (s *Session) GoTo(at int) (err error) {
	if at >= len(s.Steps) && s.plan != nil {
		err = s.extend()
	}
	if s.At = max(0, min(at, len(s.Steps))); s.At < len(s.Steps) && s.Steps[s.At].Task != nil {
		s.Steps[s.At].Task.Begin()
	}
	return err
}

// Following is where to go on to from a step: the next, or in a marked exam the next mistake.
func (s *Session) Following(at int) int {
	for at++; s.Mode == Marked && at < len(s.Steps) && s.Steps[at].Task.First.Correct; {
		at++
	}
	return at
}

// Place says how far the session has come.
func (s *Session) Place() string {
	if s.plan != nil {
		return fmt.Sprintf("%d, %.0f min left", s.At+1, max(1, s.plan.Left(s.student.Now()).Minutes()))
	}
	return fmt.Sprintf("%d of %d", s.At+1, len(s.Steps))
}

// Result sums the questions up.
func (s *Session) Result() string {
	right, score := 0, 0.0
	for _, step := range s.Steps {
		if score += step.Task.First.Score; step.Task.First.Correct {
			right++
		}
	}
	lead, when := "", " at the first try"
	if s.Mode == Marked {
		when = ""
	}
	if s.timedOut {
		lead = "The time is up. "
	}
	return fmt.Sprintf("%s%d of %d right%s. With partial credit: %.0f%%.", lead, right, len(s.Steps), when, 100*score/float64(len(s.Steps)))
}
