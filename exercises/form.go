package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/text"
)

// A Form is the shape of an answer: Choice, Fields, Pick, CutForm, Schedule or Dials.
// Screens know these, and nothing of the kinds.
type Form interface {
	// Help says what to type.
	Help() string
	read(reply string) (answer, error)
}

// Choice is one of a few options.
type Choice struct {
	Options []Option
}

// An Option is a word to answer with, and what it claims.
type Option struct {
	Word    string
	Meaning string
	also    []string
}

// Help implements Form.
func (c Choice) Help() string {
	return "answer " + text.Or(each(c.Options, func(o Option) string { return o.Word }))
}

// Chosen gives the place of the option that a text names so far, or -1.
func (c Choice) Chosen(reply string) int {
	given, err := c.read(reply)
	return slices.IndexFunc(c.Options, func(o Option) bool { return err == nil && o.Word == given[0] })
}

func (c Choice) read(reply string) (answer, error) {
	word := strings.ToLower(squeeze(strings.Trim(reply, `"'.!`)))
	fitting := keep(c.Options, func(o Option) bool {
		return slices.ContainsFunc(append([]string{o.Word, o.Meaning}, o.also...), func(s string) bool { return s != "" && strings.EqualFold(squeeze(s), word) })
	})
	if len(fitting) == 0 && word != "" {
		fitting = keep(c.Options, func(o Option) bool { return strings.HasPrefix(strings.ToLower(o.Word), word) })
	}
	if len(fitting) != 1 {
		return nil, fmt.Errorf("%s is not one of the options; %s", text.Quote(reply), c.Help())
	}
	return answer{fitting[0].Word}, nil
}

// squeeze makes "a → b" and "a->b" the same.
func squeeze(s string) string { return strings.Join(strings.Fields(text.ASCII(s)), "") }

func yesOrNo(yes, no string) Choice {
	return Choice{[]Option{{"yes", yes, []string{"true"}}, {"no", no, []string{"false"}}}}
}

func yesIf(truth bool) string { return either(truth, "yes", "no") }

// oneRight makes a judge for a question with one right word.
func (q *Question) oneRight(solution string, explain func(given string) (string, Scene)) {
	q.Solution = solution
	q.judge = func(given answer) Verdict {
		why, evidence := explain(given[0])
		return Verdict{Correct: given[0] == solution, Explanation: why, Evidence: evidence}
	}
}

// onceRight has a right answer show another scene.
func (q *Question) onceRight(show func(given answer) Scene) *Question {
	judge := q.judge
	q.judge = func(given answer) Verdict {
		verdict := judge(given)
		if verdict.Correct {
			verdict.Evidence = show(given)
		}
		return verdict
	}
	return q
}

// slip records what a wrong rule answers.
func (q *Question) slip(rule, says string, given ...string) {
	q.slips = append(q.slips, slip{rule: rule, answer: given, says: says})
}

// CutForm is a cut of the question's run, as a count for each process.
type CutForm struct {
	run *run.Run
}

// Help implements Form.
func (f CutForm) Help() string {
	return fmt.Sprintf("say how many events of %s are inside, as in %s", text.And(f.run.Processes()), cut.Cut(slices.Repeat([]int{1}, f.run.Size())))
}

// Parse reads a cut, so that a screen can draw it as it is typed.
func (f CutForm) Parse(reply string) (cut.Cut, error) { return cut.Parse(f.run, reply) }

func (f CutForm) read(reply string) (answer, error) {
	c, err := f.Parse(reply)
	return answer{c.String()}, err
}
