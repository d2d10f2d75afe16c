package tui

import (
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/tui/internal/study"
)

// stopClock gives the student a clock that moves only by the function returned.
func (d *driver) stopClock() (pass func(time.Duration)) {
	now := time.Now()
	d.student.Now = func() time.Time { return now }
	return func(by time.Duration) {
		now = now.Add(by)
		d.Update(tick{})
		d.send(nil)
	}
}

func (d *driver) scope(minutes int, units ...string) study.Scope {
	return study.Scope{Lessons: must(d.student.Course.InUnits(units)), Minutes: minutes, Seed: 1}
}

func TestAReviewSpreadsOverTheCourseAndEndsOnTime(t *testing.T) {
	d := drive(t, true)
	pass, units := d.stopClock(), map[string]bool{}
	d.click("Review")
	d.click("[x] Analysis")
	d.write("hkkkkkkk\n")
	session := d.top().(*sessionScreen).session
	for d.expect("Review: new", "question 1, 5 min left"); !d.shows("Summary"); d.press(tea.KeyCtrlR, tea.KeyEnter) {
		units[d.student.Course[must(d.student.Course.Find(session.Steps[session.At].Lesson))].Unit] = true
		pass(40 * time.Second)
	}
	if len(session.Steps) != 7 || len(units) != 6 || units["Analysis"] {
		t.Errorf("it asked %d questions, on %v", len(session.Steps), units)
	}
	d.press(tea.KeyEsc)
	d.expect("Mastery", "Analysis · · ")
	if pass(24 * time.Hour); strings.Count(d.screen, " due") != 6 {
		t.Errorf("a day later:\n%s", d.screen)
	}
}

func TestARepeatedSlipLinksToItsLessonStep(t *testing.T) {
	d := drive(t, false)
	session := must(d.student.Take(study.Quiz{Kinds: []exercises.Kind{must(exercises.FindKind("cut"))}, Level: 2, Seed: 1, Count: 10}))
	d.open(session, nil)
	for d.send(nil); !d.shows("keeps coming back"); {
		d.press(tea.KeyCtrlN)
		d.write("no\n")
	}
	d.press(tea.KeyCtrlL)
	d.expect("Cuts › Orphans", "2 of 7")
	d.open(d.student.Review(d.scope(5, "global-state")))
	d.send(nil)
	d.expect("Review: a repeated slip")
	d.write("no\n")
	d.expect("does cross the cut, but from the inside out")
}

func TestAMockExamHoldsItsFeedbackBackUntilTheTimeIsUp(t *testing.T) {
	d := drive(t, false)
	pass, exam := d.stopClock(), must(d.student.Mock(d.scope(10, "2"), 3))
	d.sitMock(exam)
	d.press(tea.KeyEnter)
	for i, q := range exam.Questions[:2] {
		right, wrong := answers(q.Question)
		d.fill([]string{right, wrong}[i])
		if d.press(tea.KeyTab, tea.KeyCtrlR, tea.KeyCtrlK); d.shows("Right") || d.shows("Not yet") || d.shows("Hint") || d.shows("Solution") || d.shows("cards") {
			t.Fatalf("it gives help:\n%s", d.screen)
		}
		d.press(tea.KeyCtrlN)
	}
	pass(10 * time.Minute)
	d.expect("The time is up. 1 of 3 right", "no answer")
	d.press(tea.KeyEnter)
	d.expect("2 of 3", "You answered", "Not yet")
	right, _ := answers(exam.Questions[1].Question)
	d.fill(right)
	d.press(tea.KeyEnter)
	d.expect("You gave no answer")
	d.press(tea.KeyCtrlR, tea.KeyEnter)
	if d.expect("1 of 3 right"); d.student.Record.Tests != 3 {
		t.Errorf("%d first answers are on record", d.student.Record.Tests)
	}
}

func TestAMockExamKeepsWhatWasTypedWithoutEnter(t *testing.T) {
	d := drive(t, false)
	pass, exam := d.stopClock(), must(d.student.Mock(d.scope(10, "2"), 3))
	d.sitMock(exam)
	d.press(tea.KeyEnter)
	typeIn := func(question int) {
		right, _ := answers(exam.Questions[question].Question)
		d.write(right)
	}
	typeIn(0)
	d.press(tea.KeyEsc)
	d.click("Finish")
	d.expect("is saved", "2 questions left to answer")
	d.click("2. ")
	typeIn(1)
	pass(10 * time.Minute)
	d.expect("2 of 3 right")
	d.press(tea.KeyEnter, tea.KeyEsc)
	d.expect("2 of 3 right")
}

func TestEveryCardIsOneKeyAwayAndFits(t *testing.T) {
	d := drive(t, true)
	d.enter("ses", 0)
	d.press(tea.KeyCtrlK)
	d.expect("▸ Causal order: SES", "Schiper, Eggli")
	d.write("domino")
	d.expect("1 of 1", "Rolling back only once")
	d.write("zz")
	d.press(tea.KeyDown, tea.KeyCtrlU)
	for _, lesson := range d.student.Course {
		d.expect(lesson.Card.Definition, lesson.Card.Trap)
		d.press(tea.KeyDown)
	}
}
