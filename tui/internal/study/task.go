package study

import (
	"fmt"
	"slices"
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
	Exam     *Exam // if it is part of a lab

	marked           bool   // First is its mark in a mock exam, and stays
	reply            string // the latest
	number           int    // its place in the lab
	student          *Student
	place            progress.Attempt
	since            time.Time
	hints, uncovered []string
}

func (s *Student) newTask(q *exercises.Question, place progress.Attempt) *Task {
	place.Kind, place.Question, place.Level = q.Kind, q.ID, q.Level
	return &Task{Question: q, student: s, place: place, since: s.Now()}
}

// Begin notes that the question has come into view.
func (t *Task) Begin() {
	if t.Exam == nil {
		t.since = t.student.Now()
	} else if t.Exam.IsMock() {
		t.Exam.hidden.Steps[t.number].Task.Begin()
	}
}

// Tried reports whether it has had an answer, or its solution has been shown.
func (t *Task) Tried() bool { return t.Tries > 0 || t.Shown }

// Over reports whether the question has been solved or its solution shown.
// In a lab, it reports whether the question is closed.
func (t *Task) Over() bool {
	if t.Exam != nil {
		return !t.Exam.Open(t.number)
	}
	return t.Last.Correct || t.Shown
}

// Standing says where a lab's question stands.
func (t *Task) Standing() string { return t.Exam.Standing(t.number) }

// Answer checks and saves a reply. One that cannot be read is an error, and costs no try.
func (t *Task) Answer(reply string) error {
	if t.Exam != nil {
		return t.Exam.answer(t.number, reply)
	}
	verdict, err := t.Question.Check(reply)
	if err != nil {
		return err
	}
	if t.Tries++; t.Tries == 1 && !t.marked {
		t.First = verdict
	}
	t.Last, t.reply = verdict, reply
	a := t.place
	a.Outcome, a.Answer, a.Score, a.Mistake = progress.Wrong, text.Clean(reply), verdict.Score, verdict.Mistake
	if verdict.Correct {
		a.Outcome = progress.Correct
	}
	t.record(a)
	return nil
}

// Hint uncovers one more of the hints, and gives all so far. With nil it uses the question's own.
// Other hints than last time, such as those of another field, start from the first again.
func (t *Task) Hint(hints []string) []string {
	if hints == nil {
		hints = t.Question.Hints
	}
	if !slices.Equal(hints, t.hints) {
		t.hints, t.uncovered = hints, nil
	}
	if n := len(t.uncovered); n < len(hints) {
		t.uncovered = append(t.uncovered, fmt.Sprintf("Hint %d of %d: %s", n+1, len(hints), hints[n]))
		t.Hints++
	}
	return t.uncovered
}

// Reveal shows the solution. That does not count as solving it.
func (t *Task) Reveal() {
	t.Shown, t.Last = true, t.Question.Worked()
	a := t.place
	a.Outcome = progress.Shown
	t.record(a)
}

func (t *Task) record(a progress.Attempt) {
	a.Try, a.Hints, a.Millis = t.Tries, t.Hints, max(0, t.student.Now().Sub(t.since).Milliseconds())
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
	case t.Tries == 0 && t.marked:
		return "no answer"
	case t.Tries == 0:
		return "skipped"
	case t.First.Mistake != "":
		return "slip: " + ruleInWords(t.First.Mistake)
	case t.Last.Correct && !t.Shown:
		return "wrong at first"
	}
	return "wrong"
}
