package study

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"dslab/exercises"
	"dslab/internal/progress"
	"dslab/lessons"
)

// A Session is a lesson or a quiz under way.
type Session struct {
	Lesson int   // its place in the course, unless this is a quiz
	Quiz   *Quiz // nil in a lesson
	Puzzle bool  // it is one puzzle of the lesson, by itself
	Steps  []*Step
	At     int // len(Steps) once it is over
}

// A Step is a task or a walk, with what leads up to it.
type Step struct {
	Topic  string // the title of its lesson
	Title  string
	Prose  []lessons.Paragraph
	Source string
	Task   *Task
	Walk   *Walk
}

// A Quiz says which questions to ask.
type Quiz struct {
	Kinds []exercises.Kind // none means all
	Level int              // 0 climbs through the levels
	Seed  uint64
	Count int
}

// NewQuiz gives a quiz of the usual length on a fresh seed.
func NewQuiz(kinds []exercises.Kind, level int) Quiz {
	return Quiz{kinds, level, rand.Uint64N(1_000_000), 10}
}

// KindsOf gives the kinds that a lesson teaches.
func KindsOf(lesson lessons.Lesson) []exercises.Kind {
	return slices.DeleteFunc(exercises.Kinds(), func(k exercises.Kind) bool { return k.Lesson != lesson.ID })
}

// Learn starts a lesson at the first of the steps with which the student has got least far.
func (s *Student) Learn(lesson int) (*Session, error) {
	l, standings := s.Course[lesson], s.Standings(lesson)
	session := &Session{Lesson: lesson, At: slices.Index(standings, slices.Min(standings))}
	for _, written := range l.Steps {
		step, err := s.newStep(l, written)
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
	return &Session{Lesson: puzzle.Lesson, Puzzle: true, Steps: []*Step{step}}, err
}

func (s *Student) newStep(l lessons.Lesson, written lessons.Step) (*Step, error) {
	activity, err := written.Activity()
	if err != nil {
		return nil, err
	}
	step, place := &Step{Topic: l.Title, Title: written.Title, Prose: written.Prose, Source: l.Source}, progress.Attempt{Lesson: l.ID, Step: written.Name}
	if activity.Walk != nil {
		step.Walk = &Walk{Path: NewPath(*activity.Walk), student: s, place: place}
	} else {
		step.Task = s.newTask(activity.Question, place)
	}
	return step, nil
}

// Take starts a quiz.
func (s *Student) Take(quiz Quiz) (*Session, error) {
	kinds := quiz.Kinds
	if len(kinds) == 0 {
		kinds = exercises.Kinds()
	}
	questions, err := exercises.Quiz(kinds, quiz.Level, quiz.Seed, quiz.Count)
	if err != nil {
		return nil, err
	}
	session := &Session{Quiz: &quiz}
	for _, q := range questions {
		kind := kinds[slices.IndexFunc(kinds, func(k exercises.Kind) bool { return k.ID == q.Kind })]
		step := &Step{Title: kind.Title, Task: s.newTask(q, progress.Attempt{})}
		if q.Origin != "" {
			step.Prose = []lessons.Paragraph{{Spans: []lessons.Span{{Text: q.Origin}}}}
		}
		if lesson, err := s.Course.Find(kind.Lesson); err == nil {
			step.Topic, step.Source = s.Course[lesson].Title, s.Course[lesson].Source
		}
		session.Steps = append(session.Steps, step)
	}
	return session, nil
}

// Result sums a quiz up. Only first answers count.
func (s *Session) Result() string {
	right, score := 0, 0.0
	for _, step := range s.Steps {
		if score += step.Task.First.Score; step.Task.First.Correct {
			right++
		}
	}
	return fmt.Sprintf("%d of %d right at the first try. With partial credit: %.0f%%.", right, len(s.Steps), 100*score/float64(len(s.Steps)))
}
