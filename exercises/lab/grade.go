package lab

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"dslab/exercises"
	"dslab/internal/text"
)

// A Handed is a file that has been handed in, or why it cannot be read.
type Handed struct {
	File       string
	Submission Submission
	Err        error
}

// A Mark is the verdict on one question.
type Mark struct {
	Question
	Answer  string // empty if there is none
	Verdict exercises.Verdict
}

// Score gives the points that the answer earns.
func (m Mark) Score() float64 { return rounded(m.Points * m.Verdict.Score) }

// A Result is one student's marks.
type Result struct {
	Student string  `json:"student"`
	Score   float64 `json:"score"`
	Max     float64 `json:"max"`
	File    string  `json:"file"`
	Marks   []Mark  `json:"-"`
}

// A Rejection is a file that was not graded.
type Rejection struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
}

// A Report is the marks of a class.
type Report struct {
	Students []Result    `json:"students"`
	Rejected []Rejection `json:"rejected"`
	Missing  []string    `json:"missing"` // on the roster, with no submission
	Unknown  []string    `json:"unknown"` // graded, but not on the roster

	title  string
	max    float64
	roster *Roster
}

// Grading is how to grade.
type Grading struct {
	Puzzles    Puzzles
	Roster     *Roster // may be nil
	AllowEdits bool    // accept changed settings, as long as the questions are the same
}

// Grade marks submissions. Of several by one student, it takes the first and rejects the others.
func (l Lab) Grade(handed []Handed, g Grading) Report {
	results, problems := make([]Result, len(handed)), make([]error, len(handed))
	var workers sync.WaitGroup
	for worker, n := 0, runtime.GOMAXPROCS(0); worker < n; worker++ {
		workers.Go(func() {
			for i := worker; i < len(handed); i += n {
				results[i], problems[i] = l.mark(handed[i], g)
			}
		})
	}
	workers.Wait()

	report := Report{Students: []Result{}, Rejected: []Rejection{}, Missing: []string{}, Unknown: []string{}, title: l.Title, max: l.Max(), roster: g.Roster}
	graded := map[string]string{}
	for i, result := range results {
		enrolled := g.Roster == nil
		if g.Roster != nil {
			var student Enrolled
			student, enrolled = g.Roster.Find(result.Student)
			result.Student = cmp.Or(student.ID, result.Student)
		}
		if first, repeated := graded[Fold(result.Student)]; problems[i] == nil && repeated {
			problems[i] = fmt.Errorf("it repeats the student %s, for whom %s was graded; this one would score %v. Remove the one that is not to count", text.Quote(result.Student), first, result.Score)
		}
		if problems[i] != nil {
			report.Rejected = append(report.Rejected, Rejection{handed[i].File, problems[i].Error()})
			continue
		}
		if graded[Fold(result.Student)], report.Students = result.File, append(report.Students, result); !enrolled {
			report.Unknown = append(report.Unknown, result.Student)
		}
	}
	for i := 0; g.Roster != nil && i < len(g.Roster.Students); i++ {
		if id := g.Roster.Students[i].ID; graded[Fold(id)] == "" {
			report.Missing = append(report.Missing, id)
		}
	}
	slices.SortFunc(report.Students, func(a, b Result) int { return cmp.Compare(Fold(a.Student), Fold(b.Student)) })
	return report
}

func (l Lab) mark(h Handed, g Grading) (Result, error) {
	if h.Err != nil {
		return Result{}, h.Err
	}
	if err := l.owns(h.Submission); errors.Is(err, errEdited) && !g.AllowEdits {
		return Result{}, fmt.Errorf("%w; --allow-edits grades it by the lab as it is now", err)
	} else if err != nil && !errors.Is(err, errEdited) {
		return Result{}, err
	}
	l.Kinds = h.Submission.Kinds
	questions, err := l.Questions(h.Submission.Student, g.Puzzles)
	if err != nil {
		return Result{}, err
	}
	result := Result{Student: tidy(h.Submission.Student), Max: l.Max(), File: h.File}
	for i, q := range questions {
		mark := Mark{Question: q, Verdict: exercises.Verdict{Explanation: "No answer.", Evidence: q.Scene}}
		if given := h.Submission.attempts(i, l.Attempts); given != nil {
			mark.Answer = given[len(given)-1]
			if verdict, err := q.Check(mark.Answer); err != nil {
				mark.Verdict.Explanation = "The answer cannot be read: " + err.Error() + "."
			} else {
				mark.Verdict = verdict
			}
		}
		result.Marks, result.Score = append(result.Marks, mark), rounded(result.Score+mark.Points*mark.Verdict.Score)
	}
	if !slices.ContainsFunc(result.Marks, func(m Mark) bool { return !m.Verdict.Correct }) {
		result.Score = result.Max // whatever the rounding on the way
	}
	return result, nil
}

// Summary tells the instructor the hardest questions and the commonest wrong rules.
func (r Report) Summary() []string {
	const shown, width = 5, 76
	if len(r.Students) == 0 {
		return nil
	}
	type tally struct {
		name, example string
		value         float64
	}
	var questions, rules []tally
	for i, first := range r.Students[0].Marks {
		questions = append(questions, tally{name: fmt.Sprintf("%d %s", i+1, first.Name)})
		for _, student := range r.Students {
			verdict := student.Marks[i].Verdict
			questions[i].value += 100 * verdict.Score / float64(len(r.Students))
			if k := slices.IndexFunc(rules, func(t tally) bool { return t.name == verdict.Mistake }); k >= 0 {
				rules[k].value++
			} else if verdict.Mistake != "" {
				told, _, _ := strings.Cut(verdict.Explanation, ". ") // it starts with what the rule did
				rules = append(rules, tally{verdict.Mistake, strings.TrimSuffix(told, ".") + ".", 1})
			}
		}
	}
	slices.SortStableFunc(questions, func(a, b tally) int { return cmp.Compare(a.value, b.value) })
	slices.SortStableFunc(rules, func(a, b tally) int { return cmp.Compare(b.value, a.value) })
	rows := [][]string{{"Hardest questions", "Mean score"}}
	for _, q := range questions[:min(shown, len(questions))] {
		rows = append(rows, []string{q.name, fmt.Sprintf("%.0f%%", q.value)})
	}
	lines := text.Table(rows)
	if rules != nil {
		lines = append(lines, "", "Commonest wrong rules, each with one student's feedback")
	}
	for _, rule := range rules[:min(shown, len(rules))] {
		lines = append(lines, rule.name+": "+text.Count(int(rule.value), "answer"))
		for _, part := range text.Wrap(rule.example, width) {
			lines = append(lines, "  "+part)
		}
	}
	return lines
}
