package study

import (
	"errors"
	"time"

	"dslab/exercises"
	"dslab/exercises/lab"
	"dslab/exercises/review"
	"dslab/internal/text"
	"dslab/lessons"
)

// The usual lengths, in minutes.
const (
	ReviewMinutes = 10
	MockMinutes   = 30
)

// A Scope is what a review or a mock exam is about, and how long it takes.
type Scope struct {
	Lessons lessons.Course
	Minutes int
	Seed    uint64
}

func (s Scope) length() time.Duration { return time.Duration(s.Minutes) * time.Minute }

func (s Scope) topics() (topics []review.Topic, err error) {
	for _, lesson := range s.Lessons {
		if kinds := lesson.Kinds(); len(kinds) > 0 {
			topics = append(topics, review.Topic{Unit: lesson.Unit, Kinds: kinds})
		}
	}
	if topics == nil {
		return nil, errors.New("those lessons ask no kind of question that can be generated")
	}
	return topics, nil
}

// Review starts a review.
func (s *Student) Review(scope Scope) (*Session, error) {
	topics, err := scope.topics()
	if err != nil {
		return nil, err
	}
	session := &Session{Mode: InReview, student: s, plan: review.NewPlan(s.Record, topics, scope.length(), scope.Seed, s.Now())}
	return session, session.extend()
}

func (s *Session) extend() error {
	pick, err := s.plan.Next(s.student.Now())
	if pick.Question == nil {
		s.plan = nil
		return err
	}
	step := s.student.drill(pick.Question)
	step.pick, s.Steps = pick, append(s.Steps, step)
	return nil
}

// Reason says why a review asks the step, or nothing outside a review.
func (s *Step) Reason() string { return string(s.pick.Reason) }

// Mastery says how well the student knows some kinds.
func (s *Student) Mastery(kinds ...exercises.Kind) review.Mastery {
	return s.Record.Mastery(kinds, s.Now())
}

// Mock starts a mock exam. With a count of 0, it has as many questions as suit the student's pace.
func (s *Student) Mock(scope Scope, count int) (*Exam, error) {
	topics, err := scope.topics()
	if err != nil {
		return nil, err
	}
	if count == 0 {
		count = s.Record.Fitting(scope.length())
	}
	paper, err := review.Paper(topics, count, scope.Seed)
	if err != nil {
		return nil, err
	}
	hidden := &Session{Mode: Marked, student: s}
	var questions []lab.Question
	for _, q := range paper {
		hidden.Steps = append(hidden.Steps, s.drill(q))
		questions = append(questions, lab.Question{Question: q, Name: kindOf(q).Title, Points: 1})
	}
	exam := NewExam(lab.Practice(string(Marked), questions, scope.Minutes, s.Now), "")
	exam.hidden = hidden
	return exam, nil
}

// Mark ends a mock exam. It gives its questions with their feedback, at the summary.
func (e *Exam) Mark() *Session {
	for _, step := range e.hidden.Steps {
		step.Task.First, step.Task.marked = step.Task.Last, true
		if step.Prose = plainProse("You gave no answer."); step.Task.Tried() {
			step.Prose = plainProse("You answered: " + text.OneLine(onOneLine(step.Task.reply)))
		}
	}
	left, _ := e.Left()
	e.hidden.At, e.hidden.timedOut = len(e.hidden.Steps), left == 0
	return e.hidden
}
