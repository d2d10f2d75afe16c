package lab

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"sync"
	"time"

	"dslab/internal/files"
	"dslab/internal/text"
)

// Terms are when a student may work.
type Terms struct {
	Closes time.Time     // zero if the lab never closes
	Extra  time.Duration // added to the time limit, and to the closing time
	Now    func() time.Time
}

// A Sitting is one student at work on a lab. Several screens may share it.
type Sitting struct {
	Handout
	Questions []Question
	Path      string // empty in practice

	terms      Terms
	lock       sync.Mutex
	submission Submission
	right      map[int]bool // with instant feedback: the questions that have been got right
}

// Sit starts a lab, or resumes it from the file at path. It never writes over another file.
func (h Handout) Sit(student, path string, puzzles Puzzles, terms Terms) (*Sitting, error) {
	if err := checkID(student); err != nil {
		return nil, err
	}
	s := &Sitting{Handout: h, Path: path, terms: terms, right: map[int]bool{}}
	s.submission = Submission{Format: "dslab-submission", Version: version, Title: h.Title, Kinds: h.Kinds, Student: tidy(student), Started: terms.Now().UTC(), Answers: []Answer{}}
	s.submission.Lab, s.submission.Questions, s.submission.Edition = h.fingerprints()
	loadErr := s.reload()
	if loadErr != nil && !errors.Is(loadErr, fs.ErrNotExist) {
		return nil, loadErr
	}
	s.Kinds = s.submission.Kinds
	var err error
	if s.Questions, err = s.Handout.Questions(student, puzzles); err != nil {
		return nil, err
	}
	for i, q := range s.Questions {
		if given := s.Given(i); given != nil && h.Feedback == "instant" {
			verdict, _ := q.Check(given[len(given)-1]) // one that cannot be read is not right
			s.right[i] = verdict.Correct
		}
	}
	if loadErr == nil {
		return s, nil
	}
	if s.expired() {
		return nil, errors.New("the lab has closed")
	}
	return s, s.save(s.submission)
}

// Practice is a sitting with no file and no feedback, in which answers can be changed at will.
func Practice(title string, questions []Question, minutes int, now func() time.Time) *Sitting {
	return &Sitting{
		Handout: Handout{Title: title, Minutes: minutes, Attempts: math.MaxInt}, Questions: questions,
		terms: Terms{Now: now}, submission: Submission{Started: now()}, right: map[int]bool{},
	}
}

func (s *Sitting) reload() error {
	if s.Path == "" {
		return nil
	}
	stored, err := ReadSubmission(s.Path)
	if err == nil {
		err = s.owns(stored)
	}
	if err == nil && Fold(stored.Student) != Fold(s.submission.Student) {
		err = fmt.Errorf("it holds the answers of %s", text.Quote(stored.Student))
	}
	if err != nil {
		return fmt.Errorf("%s cannot be resumed, and is left as it is: %w", s.Path, err)
	}
	s.submission = stored
	return nil
}

// save makes a submission the current one, once it is on the disk.
func (s *Sitting) save(next Submission) error {
	var content bytes.Buffer
	err := text.WriteJSON(&content, next)
	if err == nil && s.Path != "" {
		err = files.Replace(s.Path, content.Bytes(), 0o600)
	}
	if err == nil {
		s.submission = next
	}
	return err
}

// Submission gives what has been saved so far.
func (s *Sitting) Submission() Submission {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.submission
}

func (s *Sitting) deadline() (deadline time.Time) {
	if s.Minutes > 0 {
		deadline = s.submission.Started.Add(time.Duration(s.Minutes) * time.Minute)
	}
	if closes := s.terms.Closes; !closes.IsZero() && (deadline.IsZero() || closes.Before(deadline)) {
		deadline = closes
	}
	return deadline
}

func (s *Sitting) left() (time.Duration, bool) {
	deadline := s.deadline()
	return max(0, deadline.Add(s.terms.Extra).Sub(s.terms.Now())), !deadline.IsZero()
}

func (s *Sitting) expired() bool {
	left, limited := s.left()
	return limited && left == 0
}

// Left gives the time that remains, if there is a limit.
func (s *Sitting) Left() (left time.Duration, limited bool) {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.left()
}

// Given gives the answers so far to a question, counting from 0.
func (s *Sitting) Given(question int) []string {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.submission.attempts(question, s.Attempts)
}

// Right reports whether instant feedback has called the question's answer right.
func (s *Sitting) Right(question int) bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.right[question]
}

func (s *Sitting) closed(question int) error {
	switch {
	case s.expired():
		return errors.New("the time is up")
	case s.right[question], len(s.submission.attempts(question, s.Attempts)) >= s.Attempts:
		return errors.New("this question takes no more answers")
	}
	return nil
}

// Open reports whether a question can still be answered.
func (s *Sitting) Open(question int) bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.closed(question) == nil
}

// Answer saves an answer. With an error it is not saved, and costs no attempt.
func (s *Sitting) Answer(question int, reply string) error {
	const longest = 4000
	if len(reply) > longest {
		return errors.New("the answer is far too long")
	}
	verdict, err := s.Questions[question].Check(reply)
	if err != nil {
		return err
	}
	return s.change(func(next *Submission) error {
		next.Answers = append(next.Answers[:len(next.Answers):len(next.Answers)], Answer{question + 1, text.Clean(reply), s.terms.Now().UTC()})
		next.Finished = time.Time{}
		return s.closed(question)
	}, func() { s.right[question] = s.Feedback == "instant" && verdict.Correct })
}

// Finish notes that the student has called it done. It closes nothing.
func (s *Sitting) Finish() error {
	return s.change(func(next *Submission) error { next.Finished = s.terms.Now().UTC(); return nil }, func() {})
}

// change edits the submission as the file has it now, which another copy of the program may have added to.
func (s *Sitting) change(edit func(*Submission) error, saved func()) error {
	s.lock.Lock()
	defer s.lock.Unlock()
	if err := s.reload(); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	next := s.submission
	if err := edit(&next); err != nil {
		return err
	}
	if err := s.save(next); err != nil {
		return err
	}
	saved()
	return nil
}
