// Package exercises makes questions and checks answers.
//
// A question is data and an answer is text, so lessons, quizzes and scripts share one
// checker. A kind supplies a seeded generator and a judge. It also works each question
// by the usual wrong rules, so that a wrong answer can be told which rule it followed.
package exercises

import (
	"errors"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/diagram"
	"dslab/internal/text"
)

// A Question is all that a screen needs to ask something and check the answer.
type Question struct {
	ID    string // empty unless it was generated
	Kind  string
	Level int

	Origin   string // where its run is from, if that is a part of a log
	Prompt   string
	Scene    Scene
	Form     Form
	Hints    []string // the idea, the place, the working
	Solution string   // one answer that Check accepts

	// What it is about, where the student may see that.
	Run    *run.Run
	Events []run.Event
	Cut    cut.Cut

	judge func(answer) Verdict
	slips []slip

	// singleSlips, if set, gives the wrong rules as followed at one step only. They are many, and seldom needed.
	singleSlips func() []slip
}

// A Scene is what the student looks at.
type Scene struct {
	Figure diagram.Figure // has no rows when there is no diagram
	Key    string         // what the figure's marks mean
	Aside  []string       // a picture in text, to go beside the figure if there is room
	Facts  []string       // lines to show as they are, such as a table of vectors
}

// A Verdict is the judgement of one answer.
type Verdict struct {
	Correct     bool
	Score       float64 // from 0 to 1
	Mistake     string  // the one wrong rule that gives this answer, if there is one
	Explanation string
	Evidence    Scene
	Fields      []FieldMark // one for each field, if there are several

	suspect slip // a rule that explains each wrong field from the student's own earlier values
}

// An answer is a text as its form has read it, in standard spelling.
type answer []string

// A slip is what a wrong rule makes of a question.
type slip struct {
	rule   string
	answer answer
	says   string
}

const longestAnswer = 1 << 16

// Check judges an answer. An error means that it could not be read, and costs no attempt.
func (q *Question) Check(reply string) (Verdict, error) {
	if len(reply) > longestAnswer {
		return Verdict{}, errors.New("the answer is far too long; " + q.Form.Help())
	}
	var lines []string
	for _, line := range text.Lines(reply) {
		lines = append(lines, line.Text)
	}
	if len(lines) == 0 {
		return Verdict{}, errors.New("the answer is empty; " + q.Form.Help())
	}
	given, err := q.Form.read(strings.Join(lines, "\n"))
	if err != nil {
		return Verdict{}, err
	}
	verdict := q.judge(given)
	if verdict.Correct {
		verdict.Score = 1
	} else if s, found := q.diagnose(given, verdict.suspect); found {
		verdict.Mistake, verdict.Explanation = s.rule, s.says+" "+verdict.Explanation
	}
	if verdict.Evidence.Figure.Rows == nil && verdict.Evidence.Facts == nil && verdict.Evidence.Aside == nil {
		verdict.Evidence = q.Scene
	}
	return verdict, nil
}

// Worked gives the verdict on the solution, which shows why it is right.
func (q *Question) Worked() Verdict {
	verdict, err := q.Check(q.Solution)
	if err != nil {
		return Verdict{Explanation: err.Error()}
	}
	return verdict
}

// diagnose finds the wrong rule behind an answer. If two would give it, it names neither.
func (q *Question) diagnose(given answer, suspect slip) (slip, bool) {
	gives := func(s slip) bool { return slices.Equal(s.answer, given) }
	matches := keep(q.slips, gives)
	if matches == nil && q.singleSlips != nil {
		matches = keep(q.singleSlips(), gives)
	}
	if matches == nil {
		return suspect, suspect.rule != ""
	}
	return matches[0], !slices.ContainsFunc(matches, func(s slip) bool { return s.rule != matches[0].rule })
}

// Exposes reports whether following a wrong rule here would be recognised as just that.
func (q *Question) Exposes(rule string) bool {
	solution, _ := q.Form.read(q.Solution)
	return slices.ContainsFunc(q.slips, func(s slip) bool { return s.rule == rule && q.tells(s, solution) })
}

func (q *Question) tells(s slip, solution answer) bool {
	_, alone := q.diagnose(s.answer, slip{})
	return alone && !slices.Equal(s.answer, solution)
}

// telling counts the wrong rules that this question can tell from the right one and from each other.
func (q *Question) telling() int {
	solution, _ := q.Form.read(q.Solution)
	return len(keep(q.slips, func(s slip) bool { return q.tells(s, solution) }))
}
