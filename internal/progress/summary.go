package progress

import (
	"database/sql"
	"time"
)

// A Tally counts checked answers.
type Tally struct {
	Answered int `json:"answered"`
	Correct  int `json:"correct"`
}

// A Standing is how far a student has come with a step.
type Standing int

// The standings, from worst to best.
const (
	Unsolved Standing = iota
	Seen              // its solution was shown
	Solved
)

// A Summary is what the attempts add up to. The zero value is that of a new student.
type Summary struct {
	Tally
	Kinds      map[string]Tally
	LastLesson string

	steps  map[[2]string]Standing
	lastAt time.Time
}

// Standing gives the best that the student has done at a step.
func (s *Summary) Standing(lesson, step string) Standing { return s.steps[[2]string{lesson, step}] }

// Count takes n attempts like a into account.
func (s *Summary) Count(a Attempt, n int) {
	if s.steps == nil {
		s.Kinds, s.steps = map[string]Tally{}, map[[2]string]Standing{}
	}
	if a.Outcome == Correct || a.Outcome == Wrong {
		kind := s.Kinds[a.Kind]
		for _, tally := range []*Tally{&s.Tally, &kind} {
			if tally.Answered += n; a.Outcome == Correct {
				tally.Correct += n
			}
		}
		s.Kinds[a.Kind] = kind
	}
	if a.Lesson == "" {
		return
	}
	key := [2]string{a.Lesson, a.Step}
	s.steps[key] = max(s.steps[key], map[Outcome]Standing{Shown: Seen, Correct: Solved, Finished: Solved}[a.Outcome])
	if !a.At.Before(s.lastAt) {
		s.LastLesson, s.lastAt = a.Lesson, a.At
	}
}

// Summary adds up the store.
func (s *Store) Summary() (Summary, error) {
	var summary Summary
	const groups = "SELECT lesson, step, kind, outcome, max(at), count(*) FROM attempts GROUP BY lesson, step, kind, outcome"
	err := s.query(groups, func(rows *sql.Rows) error {
		var a Attempt
		var at int64
		var n int
		err := rows.Scan(&a.Lesson, &a.Step, &a.Kind, &a.Outcome, &at, &n)
		a.At = time.UnixMilli(at)
		summary.Count(a, n)
		return err
	})
	return summary, err
}
