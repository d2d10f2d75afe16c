package tui

import (
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/exercises/lab"
	"dslab/lessons"
	"dslab/tui/internal/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newLab(items ...lab.Item) (lab.Lab, lab.Puzzles) {
	puzzles := must(lessons.BuiltIn()).PuzzleQuestions()
	source := regexp.MustCompile(`secret: \w+`).ReplaceAllString(lab.Template("A lab", items), "secret: seeded")
	return must(lab.Parse(source, puzzles)), puzzles
}

// driveExam opens a lab at its first question with no answer.
func driveExam(t *testing.T, sitting *lab.Sitting, ascii bool) *driver {
	d := &driver{TB: t, app: newExamApp(study.NewExam(sitting, ""), newTheme(io.Discard, ascii, false))}
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.press(tea.KeyEnter)
	return d
}

func one(kind string) lab.Item { return lab.Item{Kind: kind, Level: 1, Count: 1, Points: 1} }

func grade(l lab.Lab, puzzles lab.Puzzles, path string) lab.Result {
	submission, err := lab.ReadSubmission(path)
	return l.Grade([]lab.Handed{{Submission: submission, Err: err}}, lab.Grading{Puzzles: puzzles}).Students[0]
}

func TestFollowingTheKeyEarnsFullMarksAcrossAResume(t *testing.T) {
	l, puzzles := newLab(one("cut"), one("vector"), one("past"), one("cut-goal"), one("cristian-worst"), one("fifo/overtake"), one("sequencer/split"))
	path, now := filepath.Join(t.TempDir(), "answers.json"), time.Now()
	sit := func() *driver {
		sitting := must(l.Sit("ann", path, puzzles, lab.Terms{Now: func() time.Time { return now }}))
		return driveExam(t, sitting, false)
	}
	d := sit()
	for i, q := range must(l.Questions("ann", puzzles)) {
		if i == 2 {
			now = now.Add(5 * time.Minute)
			d = sit()
			d.expect("40:00 left", "3 of 7")
		}
		d.press(tea.KeyTab, tea.KeyCtrlR, tea.KeyCtrlO)
		if d.shows("Hint") || d.shows("Solution") || d.shows("algo/") {
			t.Fatalf("a lab gives help:\n%s", d.screen)
		}
		right, _ := answers(q.Question)
		d.fill(strings.ReplaceAll(right, "; ", "\n"))
		if _, isSchedule := q.Form.(exercises.Schedule); isSchedule && right != exercises.Impossible {
			d.press(tea.KeyEnter)
		}
		d.expect("is saved, 2 attempts left")
		d.press(tea.KeyEnter)
	}
	d.press(tea.KeyEsc, tea.KeyEsc)
	d.expect("Finish")
	if d.press(tea.KeyEnter); !d.quitting || grade(l, puzzles, path).Score != 7 {
		t.Errorf("it ends with %+v", grade(l, puzzles, path))
	}
}

func TestALabWarnsOfAnAnswerThatIsNotSaved(t *testing.T) {
	l, puzzles := newLab(one("cut"))
	sitting := must(l.Sit("ann", filepath.Join(t.TempDir(), "a.json"), puzzles, lab.Terms{Now: time.Now}))
	d := driveExam(t, sitting, false)
	d.write("yes")
	d.expect("not saved yet", "enter save")
	d.press(tea.KeyEsc, tea.KeyDown, tea.KeyEnter)
	if d.expect("typed, but not saved", "1 question left"); d.quitting || sitting.Given(0) != nil {
		t.Error("it has finished, or spent an attempt")
	}
	if d.press(tea.KeyEnter); !d.quitting {
		t.Error("it does not finish when asked again")
	}
}

func TestEveryPuzzleFitsALab(t *testing.T) {
	var items []lab.Item
	for _, puzzle := range must(lessons.BuiltIn()).Puzzles() {
		items = append(items, one(puzzle.ID))
	}
	l, puzzles := newLab(items...)
	sitting := must(l.Sit("ann", filepath.Join(t.TempDir(), "a.json"), puzzles, lab.Terms{Now: time.Now}))
	d := driveExam(t, sitting, true)
	for _, q := range sitting.Questions {
		d.expect(q.Prompt[strings.LastIndex(q.Prompt, "\n")+1:])
		d.press(tea.KeyCtrlN)
	}
}
