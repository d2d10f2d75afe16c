package lab

import (
	"archive/zip"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"dslab/internal/diagram"
	"dslab/internal/text"
)

func number(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

// writeCSV keeps every cell text: a spreadsheet would run one that starts like a formula.
func writeCSV(w io.Writer, rows [][]string) error {
	for _, row := range rows {
		for i, cell := range row {
			if row[i] = text.Safe(tidy(cell)); row[i] != "" && strings.ContainsAny(row[i][:1], "=+-@") {
				row[i] = "'" + row[i]
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteCSV writes each student's total, and their score on each question.
func (r Report) WriteCSV(w io.Writer) error {
	rows := [][]string{{"student", "score", "max"}}
	for n, result := range r.Students {
		row := []string{result.Student, number(result.Score), number(result.Max)}
		for i, mark := range result.Marks {
			if row = append(row, number(mark.Score())); n == 0 {
				rows[0] = append(rows[0], fmt.Sprintf("q%d %s", i+1, mark.Name))
			}
		}
		rows = append(rows, row)
	}
	return writeCSV(w, rows)
}

// enrolled leaves out the unknown students, one of whom would fail a whole upload.
func (r Report) enrolled() []Result {
	return slices.DeleteFunc(slices.Clone(r.Students), func(result Result) bool { return slices.Contains(r.Unknown, result.Student) })
}

// WriteMoodle writes an upload for Moodle's grade import.
func (r Report) WriteMoodle(w io.Writer) error {
	rows := [][]string{{"ID number", r.title}}
	if r.roster != nil {
		rows[0][0] = r.roster.Column
	}
	for _, result := range r.enrolled() {
		rows = append(rows, []string{result.Student, number(result.Score)})
	}
	return writeCSV(w, rows)
}

// WriteCanvas writes an upload for Canvas's gradebook. With Canvas's own export as the roster, it has all of Canvas's ids.
func (r Report) WriteCanvas(w io.Writer) error {
	columns := []string{"Student", "ID", "SIS User ID", "SIS Login ID", "Section"}
	rows := [][]string{append(slices.Clone(columns), r.title), {"Points Possible", "", "", "", "", number(r.max)}}
	for _, result := range r.enrolled() {
		row := []string{result.Student, "", result.Student, "", "", number(result.Score)}
		if r.roster != nil {
			student, _ := r.roster.Find(result.Student)
			row[0] = cmp.Or(student.cells["name"], student.cells["full name"], student.cells["student"], row[0])
			if student.fromCanvas {
				for i, column := range columns {
					row[i] = student.cells[heading(column)]
				}
			}
		}
		rows = append(rows, row)
	}
	return writeCSV(w, rows)
}

// Feedback gives one question, the student's answer, and the evidence.
func (m Mark) Feedback() string {
	scene := m.Verdict.Evidence
	var lines []string
	if scene.Figure.Rows != nil {
		lines = append(diagram.Text(scene.Figure, 100, false), "")
	}
	lines = slices.Concat(lines, scene.Aside, scene.Facts, text.Wrap(m.Prompt, 79), []string{"Your answer: " + tidy(strings.ReplaceAll(m.Answer, "\n", "; "))}, text.Wrap(m.Verdict.Explanation, 79))
	if !m.Verdict.Correct {
		lines = append(lines, "Solution: "+m.Solution)
	}
	return strings.ReplaceAll(text.Safe(strings.Join(lines, "\n")), "\u00a0", " ")
}

// Feedback gives all of a student's marks, with the evidence.
func (r Result) Feedback() string {
	parts := []string{fmt.Sprintf("%s: %s of %s", r.Student, number(r.Score), number(r.Max))}
	for i, mark := range r.Marks {
		parts = append(parts, fmt.Sprintf("Question %d, %s: %s of %s", i+1, mark.Name, number(mark.Score()), number(mark.Points)), mark.Feedback())
	}
	return strings.Join(parts, "\n\n") + "\n"
}

type gradescopeResults struct {
	Score        float64          `json:"score"`
	Output       string           `json:"output"`
	OutputFormat string           `json:"output_format"`
	Visibility   string           `json:"visibility"`
	Tests        []gradescopeTest `json:"tests"`
}

type gradescopeTest struct {
	Name         string  `json:"name"`
	Score        float64 `json:"score"`
	Max          float64 `json:"max_score"`
	Status       string  `json:"status"`
	Output       string  `json:"output"`
	OutputFormat string  `json:"output_format"`
	Visibility   string  `json:"visibility"`
}

// WriteGradescope writes results.json for one student. The marks show once they are published, since they give the solutions.
func (r Report) WriteGradescope(w io.Writer) error {
	if len(r.Students) > 1 {
		return errors.New("results.json is for one student; give one submission")
	}
	results := gradescopeResults{Output: "No submission could be graded.", OutputFormat: "text", Visibility: "visible", Tests: []gradescopeTest{}}
	for _, result := range r.Students {
		results.Score, results.Output = result.Score, "These are the answers of "+result.Student+"."
		for i, mark := range result.Marks {
			test := gradescopeTest{fmt.Sprintf("%d %s", i+1, mark.Name), mark.Score(), mark.Points, "failed", mark.Feedback(), "text", "after_published"}
			if mark.Verdict.Correct {
				test.Status = "passed"
			}
			results.Tests = append(results.Tests, test)
		}
	}
	for _, rejection := range r.Rejected {
		results.Output += text.Safe(fmt.Sprintf("\n%s: %s.", rejection.File, rejection.Reason))
	}
	return text.WriteJSON(w, results)
}

// WriteAutograder writes the zip that Gradescope builds its grader from, given the lab's file and dslab for Linux.
func WriteAutograder(w io.Writer, labFile string, program []byte) error {
	archive := zip.NewWriter(w)
	for _, file := range [][2]string{
		{"setup.sh", "#!/usr/bin/env bash\nchmod +x /autograder/source/dslab\n"},
		{"run_autograder", "#!/usr/bin/env bash\ncd /autograder\nsource/dslab lab grade source/lab.yaml submission --format gradescope > results/results.json\n"},
		{"lab.yaml", labFile},
		{"dslab", string(program)},
	} {
		header := &zip.FileHeader{Name: file[0], Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(0o755)
		entry, err := archive.CreateHeader(header)
		if err == nil {
			_, err = io.WriteString(entry, file[1])
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
