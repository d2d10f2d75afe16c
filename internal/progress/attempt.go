package progress

import (
	"database/sql"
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
	attempts := []Attempt{}
	err := s.query("SELECT * FROM attempts ORDER BY at, rowid", func(rows *sql.Rows) error {
		var a Attempt
		var at int64
		err := rows.Scan(&a.ID, &at, &a.Lesson, &a.Step, &a.Kind, &a.Question, &a.Level,
			&a.Outcome, &a.Answer, &a.Score, &a.Mistake, &a.Try, &a.Hints, &a.Millis)
		a.At = time.UnixMilli(at).UTC()
		attempts = append(attempts, a)
		return err
	})
	return attempts, err
}

func (s *Store) query(query string, read func(*sql.Rows) error) error {
	rows, err := s.db.Query(query)
	if err != nil {
		return s.fault(err)
	}
	defer rows.Close()
	for rows.Next() {
		if err := read(rows); err != nil {
			return s.fault(err)
		}
	}
	return s.fault(rows.Err())
}
