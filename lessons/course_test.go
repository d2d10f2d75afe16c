package lessons

import (
	"strings"
	"testing"
	"testing/fstest"

	"dslab/exercises"
)

const syllabus = `events happens-before concurrency shared-memory
	lamport timestamp-order vector vector-order direct-dependency vector-size
	fifo flush bss ses
	broadcast broadcast-orders sequencer symmetric-total causal-broadcast reliable-broadcast
	cuts latest-cut naive-snapshot chandy-lamport global-properties
	drift cristian berkeley ntp shifting averaging
	safety-liveness complexity`

func TestEveryTopicHasItsLessonAndAKindOfItsOwn(t *testing.T) {
	course := must(BuiltIn())
	for id := range strings.FieldsSeq(syllabus) {
		i, err := course.Find(id)
		if err != nil || course[i].Source == "" || len(course[i].Steps) < 5 || exercises.KindsOf(id) == nil {
			t.Errorf("%s lacks its source, five steps or a kind (%v)", id, err)
		}
	}
}

func TestTheCourseHangsTogether(t *testing.T) {
	course := must(BuiltIn())
	for _, lesson := range course {
		if lesson.Summary == "" || len(lesson.Facts()) != 4 || lesson.Card.Trap == "" {
			t.Errorf("%s lacks a summary or a whole card", lesson.ID)
		}
	}
	if report := course.Check(); len(report.Problems)+len(report.Warnings) > 0 {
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
		{"{#recap}", "{#One}", "line 14: the step on line 3 is named"},
		{"a b\n~~~", "a b", "line 10: this block is not closed"},
		{"events:", "event:", `line 11: event: there is no such setting (did you mean "events"?)`},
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
