package study

import (
	"fmt"
	"strings"
	"time"

	"dslab/exercises"
	"dslab/internal/progress"
	"dslab/internal/text"
)

// A Task is a question, and how the student has fared with it.
type Task struct {
	Question *exercises.Question
	First    exercises.Verdict // on the first answer
	Last     exercises.Verdict // on the latest answer, or on the solution once that is shown
	Tries    int
	Hints    int
	Shown    bool

	student *Student
	place   progress.Attempt
	since   time.Time
}

func (s *Student) newTask(q *exercises.Question, place progress.Attempt) *Task {
	place.Kind, place.Question, place.Level = q.Kind, q.ID, q.Level
	return &Task{Question: q, student: s, place: place, since: time.Now()}
}

// Begin notes that the question has come into view.
func (t *Task) Begin() { t.since = time.Now() }

// Over reports whether the question has been solved or its solution shown.
func (t *Task) Over() bool { return t.Last.Correct || t.Shown }

// Answer checks and saves a reply. One that cannot be read is an error, and costs no try.
func (t *Task) Answer(reply string) error {
	verdict, err := t.Question.Check(reply)
	if err != nil {
		return err
	}
	if t.Tries++; t.Tries == 1 {
		t.First = verdict
	}
	t.Last = verdict
	a := t.place
	a.Outcome, a.Answer, a.Score, a.Mistake = progress.Wrong, text.Clean(reply), verdict.Score, verdict.Mistake
	if verdict.Correct {
		a.Outcome = progress.Correct
	}
	t.record(a)
	return nil
}

// Hint uncovers one more hint, if there is one, and gives all so far.
func (t *Task) Hint() []string {
	hints := t.Question.Hints
	t.Hints = min(t.Hints+1, len(hints))
	given := make([]string, t.Hints)
	for i := range given {
		given[i] = fmt.Sprintf("Hint %d of %d: %s", i+1, len(hints), hints[i])
	}
	return given
}

// Reveal shows the solution. That does not count as solving it.
func (t *Task) Reveal() {
	t.Shown, t.Last = true, t.Question.Worked()
	a := t.place
	a.Outcome = progress.Shown
	t.record(a)
}

func (t *Task) record(a progress.Attempt) {
	a.Try, a.Hints, a.Millis = t.Tries, t.Hints, time.Since(t.since).Milliseconds()
	t.student.record(a)
	t.Begin()
}

// Headline opens the feedback on the latest answer.
func (t *Task) Headline() string {
	switch {
	case t.Shown:
		return "Solution: " + t.Question.Solution + "."
	case t.Last.Correct:
		return "Right."
	case t.Last.Score > 0:
		return fmt.Sprintf("Not yet (%.0f%%).", 100*t.Last.Score)
	}
	return "Not yet."
}

// Remark says in a few words how the question went, for a quiz's summary.
func (t *Task) Remark() string {
	switch {
	case t.First.Correct && t.Hints > 0:
		return "right, with " + text.Count(t.Hints, "hint")
	case t.First.Correct:
		return "right"
	case t.Tries == 0 && t.Shown:
		return "solution shown"
	case t.Tries == 0:
		return "skipped"
	case t.First.Mistake != "":
		return "slip: " + strings.ReplaceAll(t.First.Mistake, "-", " ")
	case t.Last.Correct && !t.Shown:
		return fmt.Sprintf("right at try %d", t.Tries)
	}
	return "wrong"
}
