package tui

import (
	"slices"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/internal/progress"
	"dslab/lessons"
	"dslab/tui/internal/study"
)

func TestEveryLessonIsPlayedToItsEnd(t *testing.T) {
	course, err := lessons.BuiltIn()
	if err != nil {
		t.Fatal(err)
	}
	for place, lesson := range course {
		t.Run(lesson.ID, func(t *testing.T) {
			t.Parallel()
			for _, ascii := range []bool{false, true} {
				d := drive(t, ascii)
				d.press(slices.Repeat([]tea.KeyType{tea.KeyDown}, place+slices.IndexFunc(d.top().(*menu).choices(), func(i item) bool { return i.detail != "" }))...)
				d.press(tea.KeyEnter)
				for _, step := range d.top().(*sessionScreen).session.Steps {
					d.play(step)
				}
				for _, p := range lesson.Recap {
					d.expect(p.String())
				}
				if slices.Min(d.student.Standings(place)) != progress.Solved || d.student.Record.Correct < min(5, len(lesson.Steps)) {
					t.Errorf("it ends with %v and %+v", d.student.Standings(place), d.student.Record.Tally)
				}
				d.press(tea.KeyEsc)
				d.expect("done")
			}
		})
	}
}

func (d *driver) play(step *study.Step) {
	d.Helper()
	for _, p := range step.Prose {
		d.expect(p.String())
	}
	if d.shows("shift+arrows") {
		d.Errorf("the diagram is cut off:\n%s", d.screen)
	}
	if d.press(tea.KeyCtrlO); step.Source != "" {
		d.expect("algo/"+step.Source, "//")
		d.press(tea.KeyEsc)
	}
	if step.Task != nil {
		d.solve(step.Task)
	}
	for w := step.Walk; w != nil && !w.Stage().Over; {
		if d.press(tea.KeyDown, tea.KeyEnter); w.Task != nil {
			d.solve(w.Task)
		}
	}
	for _, p := range step.Moral {
		d.expect(p.String())
	}
	d.press(tea.KeyEnter)
}

func TestEveryKindIsAnsweredByKeys(t *testing.T) {
	for _, kind := range exercises.Kinds() {
		t.Run(kind.ID, func(t *testing.T) {
			t.Parallel()
			d := drive(t, false)
			session, err := d.student.Take(study.Quiz{Kinds: []exercises.Kind{kind}, Seed: 1, Count: 9})
			if err != nil {
				t.Fatal(err)
			}
			d.open(session, nil)
			d.send(nil)
			for _, step := range session.Steps {
				d.play(step)
			}
			d.expect("Summary", "0 of 9 right at the first try")
		})
	}
}
