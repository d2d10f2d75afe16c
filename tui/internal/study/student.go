// Package study is what a student does, apart from how it is shown.
// The full-screen and the plain interface both drive it.
package study

import (
	"crypto/rand"
	"slices"
	"time"

	"dslab/exercises/review"
	"dslab/internal/progress"
	"dslab/internal/text"
	"dslab/lessons"
)

// A Student has a course and their progress in it.
type Student struct {
	Course  lessons.Course
	Record  *review.Record
	Now     func() time.Time
	Warning string // why progress is not being saved, if it is not

	store   *progress.Store
	unsaved []progress.Attempt
}

// NewStudent opens the progress store. If that fails, the student works on without one.
func NewStudent(course lessons.Course, open func() (*progress.Store, error)) *Student {
	s := &Student{Course: course, Record: &review.Record{}, Now: time.Now}
	store, err := open()
	if err == nil {
		s.store = store
		s.Record, err = review.Load(store, s.Now())
	}
	s.warn(err)
	return s
}

// Close releases the store.
func (s *Student) Close() error {
	if s.store == nil {
		return nil
	}
	return s.store.Close()
}

func (s *Student) warn(err error) {
	if s.Warning = ""; err != nil {
		s.Warning = "Progress is not being saved: " + text.Safe(err.Error())
	}
}

// record saves an attempt before anyone is told of its result. One that fails to save goes with the next.
func (s *Student) record(a progress.Attempt) {
	a.ID, a.At = rand.Text(), s.Now()
	s.Record.Count(a)
	if s.store == nil {
		return
	}
	s.unsaved = append(s.unsaved, a)
	_, err := s.store.Add(s.unsaved...)
	if s.warn(err); err == nil {
		s.unsaved = nil
	}
}

// Standings says how far the student has come with each step of a lesson.
func (s *Student) Standings(lesson int) []progress.Standing {
	l := s.Course[lesson]
	standings := make([]progress.Standing, len(l.Steps))
	for i, step := range l.Steps {
		standings[i] = s.Record.Standing(l.ID, step.Name)
	}
	return standings
}

// Solved counts the solved steps of a lesson.
func (s *Student) Solved(lesson int) int {
	return len(slices.DeleteFunc(s.Standings(lesson), func(st progress.Standing) bool { return st != progress.Solved }))
}

// NextLesson is where to go on: the lesson last worked on, or the first unfinished one after it.
func (s *Student) NextLesson() int {
	last, _ := s.Course.Find(s.Record.LastLesson)
	for offset := range s.Course {
		if lesson := (last + offset) % len(s.Course); slices.Contains(s.Standings(lesson), progress.Unsolved) {
			return lesson
		}
	}
	return last
}
