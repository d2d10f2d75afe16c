package progress

import (
	"database/sql"
	"slices"
	"time"
)

// An Outcome is how an attempt ended.
type Outcome string

// The outcomes.
const (
	Correct  Outcome = "correct"
	Wrong    Outcome = "wrong"
	Shown    Outcome = "shown"    // the student asked for the solution
	Finished Outcome = "finished" // a walk was taken to its end
)

// An Attempt is one thing that a student did. It refers to the course by names,
// so that it keeps its meaning when lessons are edited.
type Attempt struct {
	ID       string    `json:"id"` // random, so that merging never counts an attempt twice
	At       time.Time `json:"at"`
	Lesson   string    `json:"lesson"` // empty in a quiz
	Step     string    `json:"step"`
	Kind     string    `json:"kind"`
	Question string    `json:"question"` // the id of a generated question
	Level    int       `json:"level"`
	Outcome  Outcome   `json:"outcome"`
	Answer   string    `json:"answer"`
	Score    float64   `json:"score"`
	Mistake  string    `json:"mistake"`
	Try      int       `json:"try"` // 1 for the first answer to a question
	Hints    int       `json:"hints"`
	Millis   int64     `json:"millis"` // the time that it took
}

// Add stores all of the attempts or none. Once it returns, they are on the disk.
// It gives the number that were new.
func (s *Store) Add(attempts ...Attempt) (added int64, err error) {
	err = s.write(func(tx *sql.Tx) error {
		insert, err := tx.Prepare("INSERT INTO attempts VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?) ON CONFLICT (id) DO NOTHING")
		if err != nil {
			return err
		}
		defer insert.Close()
		for _, a := range attempts {
			result, err := insert.Exec(a.ID, a.At.UnixMilli(), a.Lesson, a.Step, a.Kind, a.Question, a.Level,
				string(a.Outcome), a.Answer, a.Score, a.Mistake, a.Try, a.Hints, a.Millis)
			if err != nil {
				return err
			}
			n, err := result.RowsAffected()
			if err != nil {
				return err
			}
			added += n
		}
		return nil
	})
	return added, s.fault(err)
}

// Attempts gives all attempts, the oldest first.
func (s *Store) Attempts() ([]Attempt, error) {
	attempts, _, err := s.after(0)
	sortByTime(attempts)
	return attempts, err
}

func sortByTime(attempts []Attempt) {
	slices.SortStableFunc(attempts, func(a, b Attempt) int { return a.At.Compare(b.At) })
}

// after gives the attempts that were stored after a row, in that order, and the row of the last.
func (s *Store) after(row int64) (attempts []Attempt, lastRow int64, err error) {
	rows, err := s.db.Query("SELECT rowid, * FROM attempts WHERE rowid > ? ORDER BY rowid", row)
	if err != nil {
		return nil, 0, s.fault(err)
	}
	defer rows.Close()
	attempts = []Attempt{}
	for rows.Next() {
		var a Attempt
		var at int64
		if err := rows.Scan(&lastRow, &a.ID, &at, &a.Lesson, &a.Step, &a.Kind, &a.Question, &a.Level,
			&a.Outcome, &a.Answer, &a.Score, &a.Mistake, &a.Try, &a.Hints, &a.Millis); err != nil {
			return nil, 0, s.fault(err)
		}
		a.At = time.UnixMilli(at).UTC()
		attempts = append(attempts, a)
	}
	return attempts, lastRow, s.fault(rows.Err())
}
