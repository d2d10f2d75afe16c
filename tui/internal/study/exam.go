package study

import (
	"fmt"
	"strings"
	"time"

	"dslab/exercises/lab"
	"dslab/internal/text"
)

// An Exam is a lab or a mock exam as a student sees it: no hints, and no solutions.
type Exam struct {
	*lab.Sitting
	Tasks   []*Task
	Goodbye string // what to do once it is over

	hidden *Session // in a mock exam: the same questions, which keep progress and verdicts until the end
}

// NewExam gives one screen's view of a sitting.
func NewExam(sitting *lab.Sitting, goodbye string) *Exam {
	e := &Exam{Sitting: sitting, Goodbye: goodbye}
	for i, q := range sitting.Questions {
		e.Tasks = append(e.Tasks, &Task{Question: q.Question, Exam: e, number: i})
	}
	return e
}

// IsMock reports whether the exam is only for practice.
func (e *Exam) IsMock() bool { return e.hidden != nil }

func (e *Exam) answer(i int, reply string) error {
	// In a mock exam, what was being typed as the time ran out still counts.
	if !e.IsMock() || e.Open(i) {
		if err := e.Answer(i, reply); err != nil || !e.IsMock() {
			return err
		}
	}
	return e.hidden.Steps[i].Task.Answer(reply)
}

func onOneLine(reply string) string { return strings.TrimSpace(strings.ReplaceAll(reply, "\n", "; ")) }

// FirstUnanswered gives where to resume, or the number of questions if all have an answer.
func (e *Exam) FirstUnanswered() (i int) {
	for i < len(e.Tasks) && e.Given(i) != nil {
		i++
	}
	return i
}

// Label names a question, and what it is worth.
func (e *Exam) Label(i int) string {
	q := e.Questions[i]
	if e.IsMock() {
		return fmt.Sprintf("%d. %s", i+1, q.Name)
	}
	return fmt.Sprintf("%d. %s, %v pt", i+1, q.Name, q.Points)
}

// Standing says what has been answered to a question, and how many attempts are left.
func (e *Exam) Standing(i int) string {
	given := e.Given(i)
	left := ", " + text.Count(e.Attempts-len(given), "attempt") + " left"
	if !e.Open(i) {
		left = ", closed"
	} else if e.IsMock() {
		left = ""
	}
	if given == nil {
		return "no answer" + left
	}
	latest := text.Quote(onOneLine(given[len(given)-1]))
	switch {
	case e.Right(i):
		return latest + " is right"
	case e.Feedback == "instant":
		return latest + " is not right" + left
	}
	return latest + " is saved" + left
}

// Clock says how much time is left, if there is a limit.
func (e *Exam) Clock() string {
	switch left, limited := e.Left(); {
	case !limited:
		return "no time limit"
	case left == 0:
		return "the time is up"
	default:
		seconds := int((left + time.Second - 1) / time.Second)
		return fmt.Sprintf("%d:%02d left", seconds/60, seconds%60)
	}
}

// Rules says how answers count.
func (e *Exam) Rules() string {
	if e.IsMock() {
		return "Take the questions in any order, and change your answers as you like. Feedback comes when you finish, or when the time is up."
	}
	return fmt.Sprintf("For %s. Each answer is saved at once. You have %s at each question, and the last answer counts.",
		e.Submission().Student, text.Count(e.Attempts, "attempt"))
}

// Farewell says how far the student has come, and what to do now.
func (e *Exam) Farewell() string {
	answered := 0
	for i := range e.Tasks {
		answered += min(1, len(e.Given(i)))
	}
	return fmt.Sprintf("You have answered %d of %d questions. %s", answered, len(e.Tasks), e.Goodbye)
}
