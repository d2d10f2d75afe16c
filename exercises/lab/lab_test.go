package lab

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"dslab/exercises"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func noPuzzles(id string) (*exercises.Question, error) { return nil, errors.New("no puzzle " + id) }

func sample(name string) string { return string(must(os.ReadFile(filepath.Join("testdata", name)))) }

func edited(old, new string) Lab {
	return must(Parse(strings.Replace(sample("v1.yaml"), old, new, 1), noPuzzles))
}

// answering gives a student's submission with the solutions of some student's questions.
func answering(l Lab, student, solutionsOf string) Handed {
	s := Submission{Student: student, Kinds: l.Kinds, Title: l.Title}
	s.Lab, s.Questions, s.Edition = l.fingerprints()
	for i, q := range must(l.Questions(solutionsOf, noPuzzles)) {
		s.Answers = append(s.Answers, Answer{Question: i + 1, Text: q.Solution})
	}
	return Handed{File: student + ".json", Submission: s}
}

// The samples stand for what users have stored. They never change.
func TestVersion1OpensWhole(t *testing.T) {
	l := edited("", "")
	var handout strings.Builder
	if err := l.Handout.Write(&handout); err != nil || handout.String() != sample("v1-handout.json") || strings.Contains(handout.String(), l.secret) {
		t.Errorf("the handout is %s (%v)", &handout, err)
	}
	submission, err := ReadSubmission("testdata/v1-submission.json")
	if report := l.Grade([]Handed{{"f", submission, err}}, Grading{}); len(report.Students) != 1 || report.Students[0].Score != 9 || report.Students[0].Max != 10 {
		t.Errorf("got %+v", report)
	}
	if _, err := must(ReadHandout(sample("v1-handout.json"))).Sit(" s007", "testdata/v1-submission.json", noPuzzles, Terms{Now: time.Now}); err != nil {
		t.Error(err)
	}
}

func TestFaultsInALabNameTheLine(t *testing.T) {
	for _, c := range [][3]string{
		{"kind: vector", "kind: vectr", `line 8: there is no kind of question "vectr" (did you mean "vector"?)`},
		{"minutes", "minuts", `line 4: there is no place for the key "minuts" (did you mean "minutes"?)`},
		{"level: 2", "level: 4", "line 8: level is a whole number from 1 to 3"},
		{"count: 4", "count: 400", "line 9: count"},
		{"points: 2", "points: -2", "line 8: points"},
		{"feedback: none", "feedback: later", "line 6: feedback is none or instant"},
		{"Clocks and", "Lab 1: clocks and", "line 2: "},
		{"version: 1", "version: 2", "line 1: this dslab reads version 1"},
		{"secret: a sample that is no secret\n", "", "lacks a line such as \"secret"},
		{"{kind: cut, count: 4}", "{count: 4}", "line 9: the question has no kind"},
	} {
		if _, err := Parse(strings.Replace(sample("v1.yaml"), c[0], c[1], 1), noPuzzles); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q fails with %v, want %q", c[1], err, c[2])
		}
	}
	typed := edited("  - {kind: cut, count: 4}", "\u00a0\u00a0- Kind: CUT # four\n    count:\t'4'")
	if typed.Max() != 10 || fmt.Sprint(typed.fingerprints()) != fmt.Sprint(edited("", "").fingerprints()) {
		t.Errorf("typed otherwise, it reads as %+v", typed)
	}
}

func TestCopyingDoesNoBetterThanGuessing(t *testing.T) {
	l := edited("", "")
	var handed []Handed
	for i := range 60 {
		handed = append(handed, answering(l, fmt.Sprint("s", i), fmt.Sprint("s", i+1)))
	}
	mean := 0.0
	for _, result := range l.Grade(handed, Grading{}).Students {
		mean += result.Score / float64(len(handed))
	}
	// Guessing gets half of the four cuts, and hardly a vector.
	if mean < 1.4 || mean > 2.8 {
		t.Errorf("copying scores %v of 10", mean)
	}
}

func TestTheSummaryExplainsEachWrongRule(t *testing.T) {
	l := edited("kind: cut, count: 4", "kind: happens-before, count: 20")
	handed := answering(l, "ann", "ann")
	for i := range handed.Submission.Answers {
		handed.Submission.Answers[i].Text = "before"
	}
	summary := strings.Join(l.Grade([]Handed{handed}, Grading{}).Summary(), "\n")
	if !regexp.MustCompile(`left-is-before: \d answers?\n  \w is drawn further left, but that does not make it happen before\.(\n|$)`).MatchString(summary) {
		t.Error(summary)
	}
}

func TestBadSubmissionsAreListedAndStopNothing(t *testing.T) {
	l, folder := edited("", ""), t.TempDir()
	file := func(content string) Handed {
		path := filepath.Join(folder, "handed.json")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		s, err := ReadSubmission(path)
		return Handed{"file", s, err}
	}
	stored := sample("v1-submission.json")
	overdrawn := answering(l, "ann", "ann")
	overdrawn.Submission.Answers = append([]Answer{{Question: 1, Text: "?"}, {Question: 1, Text: "?"}, {Question: 99}}, overdrawn.Submission.Answers...)
	report := l.Grade([]Handed{
		file(stored[:300]), file("my essay"), answering(edited("a sample", "another"), "bo", "bo"), answering(edited("count: 4", "count: 5"), "cy", "cy"),
		answering(edited("points: 2", "points: 9"), "di", "di"), file(strings.Replace(stored, "{", `{"score": 10,`, 1)), file(stored),
		file(strings.Replace(stored, "S007", `\u001b[2J`, 1)), overdrawn,
	}, Grading{})
	for i, want := range []string{"torn", "not a submission", "another lab", "its questions differ", "--allow-edits", "repeats the student", "control character"} {
		if !strings.Contains(report.Rejected[i].Reason, want) {
			t.Errorf("rejection %d is %q, want %q", i, report.Rejected[i].Reason, want)
		}
	}
	if len(report.Students) != 2 || report.Students[0].Score != 8 || report.Students[1].Score != 9 {
		t.Errorf("got %+v", report.Students)
	}
	if allowed := edited("points: 2", "points: 3").Grade([]Handed{file(stored)}, Grading{AllowEdits: true}); allowed.Students[0].Score != 12 {
		t.Errorf("with more points: %+v", allowed)
	}
}

func TestASittingEnforcesAttemptsAndTime(t *testing.T) {
	l, now := edited("", ""), time.Date(2027, 1, 15, 9, 0, 0, 0, time.UTC)
	path, terms := filepath.Join(t.TempDir(), "a.json"), Terms{Extra: 10 * time.Minute, Now: func() time.Time { return now }}
	first, second := must(l.Sit("ann", path, noPuzzles, terms)), must(l.Sit("Ann", path, noPuzzles, terms))
	got := fmt.Sprint(first.Answer(3, "what?") != nil, first.Answer(3, "yes"), second.Answer(3, "no"), first.Answer(3, "yes"))
	now = now.Add(54 * time.Minute)
	got += fmt.Sprint(" ", first.Answer(4, "yes"))
	now = now.Add(time.Minute)
	if got += fmt.Sprint(" ", first.Answer(5, "yes")); got != "true <nil> <nil> this question takes no more answers <nil> the time is up" {
		t.Errorf("got %s", got)
	}
	terms.Closes = now.Add(-time.Hour)
	for student, want := range map[string]string{"bo": "the answers of", "": "id"} {
		if _, err := l.Sit(student, path, noPuzzles, terms); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", student, err)
		}
	}
	if _, err := l.Sit("bo", path+"2", noPuzzles, terms); err == nil {
		t.Error("a closed lab was started")
	}
}

const canvasExport = `Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (77)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"Ng, Ann",11,007,ann,A,3
"Roy, Bo",12,0042,bo,B,
"Student, Test",13,,9f8e,A,
`

func TestRostersAsTheyAreSaved(t *testing.T) {
	for _, c := range []struct{ source, column, handedIn, want string }{
		{canvasExport, "", "", "007 0042"},
		{canvasExport, "", "BO", "ann bo"},
		{canvasExport, "id", "", "11 12"},
		{"\"First name\",\"Last name\",\"ID number\",Institution,\"Email address\"\nAnn,Ng,007,,a@x.example\nBo,Roy,0042,,b@x.example", "", "", "007 0042"},
		{"First name,Last name,ID number,Email address\nAnn,Ng,,a@x.example", "", "", "a@x.example"},
		{"sep=;\nClass list, autumn;;\n;;\nName;Student_ID ;Mark\nNg, Ann; 007 ;1,5\n;;\nRoy;\"=\"\"0042\"\"\";2", "", "", "007 0042"},
		{"name\tid\nAnn\tS1\n\nBo\t'02", "", "", "S1 02"},
		{"ann\nbo\n", "", "", "ann bo"},
		{"id,email\n1,a@x.example", "", "", `the id column is ambiguous: it could be "id" or "email"; settle it with --id-column "id"`},
		{"Name,Matrikel\nAnn,1", "", "", "--id-column"},
		{"Name,Matrikel\nAnn,1", "matrikel", "", "1"},
		{"id\nann\nANN", "", "", "line 3: \"ANN\" is on the roster twice"},
	} {
		roster, err := ReadRoster(c.source, c.column, strings.Fields(c.handedIn))
		var ids []string
		for i := 0; err == nil && i < len(roster.Students); i++ {
			ids = append(ids, roster.Students[i].ID)
		}
		if strings.Join(ids, " ") != c.want && (err == nil || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%q gives %v (%v), want %s", c.source, ids, err, c.want)
		}
	}
}

func TestExports(t *testing.T) {
	l := edited("", "")
	handed := []Handed{answering(l, "7", "7"), answering(l, "=cmd|x", "=cmd|x")}
	report := l.Grade(handed, Grading{Roster: must(ReadRoster(canvasExport, "", []string{"7"}))})
	if got := fmt.Sprint(report.Missing, report.Unknown); got != "[0042] [=cmd|x]" {
		t.Errorf("missing and unknown: %s", got)
	}
	for want, write := range map[string]func(io.Writer) error{
		"007,10,10,2,2,2,1,1,1,1\n'=cmd|x,10,":  report.WriteCSV,
		"SIS User ID,Clocks and cuts\n007,10\n": report.WriteMoodle,
		"Student,ID,SIS User ID,SIS Login ID,Section,Clocks and cuts\nPoints Possible,,,,,10\n\"Ng, Ann\",11,007,ann,A,10\n": report.WriteCanvas,
		"\"name\": \"1 vector\",\n      \"score\": 2,\n      \"max_score\": 2,\n      \"status\": \"passed\"":                l.Grade(handed[:1], Grading{}).WriteGradescope,
	} {
		var got strings.Builder
		if err := write(&got); err != nil || !strings.Contains(got.String(), want) || strings.HasSuffix(want, "\n") && got.String() != want {
			t.Errorf("got %s (%v), want %s", &got, err, want)
		}
	}
	if name := FileName("../A b\\c", ".txt"); name != "s-.._2fa_20b_5cc.txt" {
		t.Errorf("the file is named %s", name)
	}
	var archive bytes.Buffer
	if err := WriteAutograder(&archive, "lab", []byte("program")); err != nil {
		t.Fatal(err)
	}
	if entries := must(zip.NewReader(bytes.NewReader(archive.Bytes()), int64(archive.Len()))).File; entries[0].Name != "setup.sh" || entries[1].Name != "run_autograder" || entries[1].Mode() != 0o755 {
		t.Errorf("the zip has %v", entries)
	}
}

func FuzzLabAndRoster(f *testing.F) {
	f.Add(sample("v1.yaml"))
	f.Add(canvasExport)
	f.Fuzz(func(t *testing.T, source string) {
		if l, err := Parse(source, noPuzzles); err == nil {
			var handout strings.Builder
			if _, err := ReadHandout(fmt.Sprint(must(&handout, l.Handout.Write(&handout)))); err != nil {
				t.Fatal(err)
			}
		}
		if roster, err := ReadRoster(source, "", nil); err == nil {
			if _, found := roster.Find(roster.Students[0].ID); !found {
				t.Fatal("a student is lost")
			}
		}
	})
}

func FuzzHandoutAndSubmission(f *testing.F) {
	f.Add(sample("v1-handout.json"))
	f.Add(sample("v1-submission.json"))
	l := edited("", "")
	f.Fuzz(func(t *testing.T, source string) {
		if h, err := ReadHandout(source); err == nil {
			if questions, err := h.Questions("ann", noPuzzles); err == nil && len(questions) > maxQuestions {
				t.Fatalf("%d questions", len(questions))
			}
		}
		s, err := parseSubmission(source)
		report := l.Grade([]Handed{{"f", s, err}}, Grading{})
		if len(report.Students)+len(report.Rejected) != 1 || len(report.Students) == 1 && report.Students[0].Score > l.Max() {
			t.Fatalf("got %+v", report)
		}
	})
}

func TestFilesPastTheLimitsAreRefused(t *testing.T) {
	lab := func(s string) error { _, err := Parse(s, noPuzzles); return err }
	roster := func(s string) error { _, err := ReadRoster(s, "", nil); return err }
	submission := func(s string) error { _, err := parseSubmission(s); return err }
	for want, err := range map[string]error{
		"6000 values and signs": lab("title: " + strings.Repeat("[", 60_000)),
		"at most 200 questions": lab(strings.Repeat("- ", 30_000)),
		"line 50001: a roster":  roster(strings.Repeat("id\n", 60_000)),
		"line 1: a roster":      roster(strings.Repeat("id,", 3000)),
		"2000 columns; a quot":  roster(strings.Repeat("\"\n\",", 3000)),
		"20000 answers":         submission(`{"format": "dslab-submission", "version": 1, "answers": [{}` + strings.Repeat(",{}", 20_000) + "]}"),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := lab("title: T\nsecret: s\nquestions:\n" + strings.Repeat("  - {kind: cut, level: 1, count: 1, points: 1} # why\n", maxQuestions)); err != nil {
		t.Errorf("the largest lab: %v", err)
	}
}

func TestExtraMinutesAsSpreadsheetsWriteThem(t *testing.T) {
	for _, cell := range []string{"15", "15.0", "1.5E+01"} {
		if got := must(ReadRoster("id,Extra minutes\nann,"+cell, "", nil)).Students[0].Extra; got != 15*time.Minute {
			t.Errorf("%s is %v", cell, got)
		}
	}
	for _, cell := range []string{"NaN", "inf", "1.5", "-1", "#N/A"} {
		if _, err := ReadRoster("id,Extra minutes\nann,"+cell, "", nil); err == nil || !strings.Contains(err.Error(), cell) {
			t.Errorf("%s: %v", cell, err)
		}
	}
}
