package lessons

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"dslab/algo"
	"dslab/exercises"
)

func TestTheCourseHangsTogether(t *testing.T) {
	course, err := BuiltIn()
	if err != nil {
		t.Fatal(err)
	}
	for _, lesson := range course {
		if _, err := algo.Source(lesson.Source); err != nil || lesson.Summary == "" || len(lesson.Steps) < 5 {
			t.Errorf("%s lacks a source, a summary or steps (%v)", lesson.ID, err)
		}
		if !slices.ContainsFunc(exercises.Kinds(), func(k exercises.Kind) bool { return k.Lesson == lesson.ID }) {
			t.Errorf("%s has no kind of its own", lesson.ID)
		}
		if len(lesson.Facts()) != 4 || lesson.Card.Trap == "" {
			t.Errorf("%s lacks a whole card", lesson.ID)
		}
	}
	if report := course.Check(); report.Lessons != 33 || len(report.Problems)+len(report.Warnings) > 0 {
		t.Errorf("%+v", report)
	}
	for _, kind := range exercises.Kinds() {
		if _, err := course.Find(kind.Lesson); err != nil {
			t.Errorf("%s: %v", kind.ID, err)
		}
	}
}

func TestFaultsNameTheFileAndLine(t *testing.T) {
	const lesson = "# Title\n\n## One {#one}\n\n~~~run\nP1: a\nP2: b\n~~~\n\n~~~ask happens-before\nevents: a b\n~~~\n\n## Recap {#recap}\n"
	for _, c := range []struct{ old, new, want string }{
		{" {#one}", "", "u/1-x.md: line 3: a step needs a name"},
		{"P2: b", "P2: r1", "u/1-x.md: line 7: m1 is received"},
		{"a b\n", "a\n", "u/1-x.md: line 10: happens-before needs 2 events"},
		{"happens-before", "hapens-before", `did you mean "happens-before"`},
		{"~~~run", "~~~runs", "line 5: there is no block"},
		{"{#recap}", "{#end}", "Recap"},
	} {
		course, problems := load(fstest.MapFS{"u/1-x.md": {Data: []byte(strings.Replace(lesson, c.old, c.new, 1))}}, "")
		err := joined(problems)
		if err == nil {
			_, err = course[0].Steps[0].Activity()
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %q it fails with %v, want %q", c.new, err, c.want)
		}
	}
}
