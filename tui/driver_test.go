package tui

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"dslab/exercises"
	"dslab/internal/progress"
	"dslab/internal/text"
	"dslab/lessons"
	"dslab/tui/internal/study"
)

// A driver presses keys as a student would, and checks that every view on the way fits its window.
type driver struct {
	testing.TB
	*app
	screen string
}

func drive(t testing.TB, ascii bool) *driver {
	course, err := lessons.BuiltIn()
	if err != nil {
		t.Fatal(err)
	}
	student := study.NewStudent(course, func() (*progress.Store, error) { return progress.OpenIn(t.TempDir()) })
	t.Cleanup(func() { student.Close() })
	d := &driver{TB: t, app: newApp(student, newTheme(io.Discard, ascii, false))}
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	return d
}

func (d *driver) send(msg tea.Msg) {
	d.Helper()
	for _, work := d.Update(msg); work != nil && !d.quitting; {
		_, work = d.Update(work())
	}
	d.screen = ansi.Strip(d.View())
	if len(d.drawn) > d.height && !d.tooSmall() {
		d.Fatalf("%d lines are too many:\n%s", len(d.drawn), d.screen)
	}
	for row := range strings.SplitSeq(d.screen, "\n") {
		if text.Width(row) > d.width && !d.tooSmall() || d.ascii && strings.ContainsFunc(row, func(r rune) bool { return r > '~' }) {
			d.Fatalf("%q does not fit the terminal:\n%s", row, d.screen)
		}
	}
}

func (d *driver) press(keys ...tea.KeyType) {
	d.Helper()
	for _, k := range keys {
		msg := tea.KeyMsg{Type: k}
		if k == tea.KeySpace {
			msg.Runes = []rune{' '}
		}
		d.send(msg)
	}
}

// write types as a fast typist does, a word to a message. A line end is the enter key.
func (d *driver) write(s string) {
	d.Helper()
	for s != "" {
		switch end := strings.IndexAny(s+" ", " \n"); {
		case end > 0:
			d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(s[:end])})
			s = s[end:]
		case s[0] == ' ':
			d.press(tea.KeySpace)
			s = s[1:]
		default:
			d.press(tea.KeyEnter)
			s = s[1:]
		}
	}
}

func (d *driver) click(label string) {
	d.Helper()
	for y, row := range strings.Split(d.screen, "\n") {
		if before, _, found := strings.Cut(row, label); found {
			d.send(tea.MouseMsg{X: text.Width(before), Y: y, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress})
			return
		}
	}
	d.Fatalf("there is no %q to click:\n%s", label, d.screen)
}

// shows looks for words on the screen, wherever its lines break.
func (d *driver) shows(words string) bool {
	return strings.Contains(strings.Join(strings.Fields(d.screen), " "), strings.Join(strings.Fields(d.spell(words)), " "))
}

func (d *driver) expect(wanted ...string) {
	d.Helper()
	for _, words := range wanted {
		if !d.shows(words) {
			d.Fatalf("the screen lacks %q:\n%s", words, d.screen)
		}
	}
}

func (d *driver) enter(lesson string, step int) *study.Session {
	d.Helper()
	place, err := d.student.Course.Find(lesson)
	if err != nil {
		d.Fatal(err)
	}
	session, err := d.student.Learn(place, step)
	if err != nil {
		d.Fatal(err)
	}
	d.open(session, nil)
	d.send(nil)
	return session
}

// fill types an answer afresh. Where there are several fields, it has a line for each.
func (d *driver) fill(answer string) {
	d.Helper()
	for value := range strings.SplitSeq(answer, "\n") {
		d.press(tea.KeyCtrlU)
		d.write(value + "\n")
	}
}

// answers gives the solution as it is typed, and an answer that is readable but wrong.
func answers(q *exercises.Question) (right, wrong string) {
	var candidates []string
	right = q.Solution
	switch form := q.Form.(type) {
	case exercises.Choice:
		for _, option := range form.Options {
			candidates = append(candidates, option.Word)
		}
	case exercises.Fields:
		values := strings.Fields(strings.ReplaceAll(q.Solution, ";", ""))
		right = strings.Join(values, "\n")
		for i, field := range form.Fields {
			numbers, _ := text.Numbers(values[i])
			wrong := []string{strings.Repeat("77 ", len(numbers)), "7777", "03:03:03", field.Event}
			values[i] = wrong[slices.IndexFunc(wrong, func(value string) bool { return field.Accepts(value) == nil })]
		}
		candidates = []string{strings.Join(values, "\n")}
	case exercises.Pick:
		swapped := strings.Fields(q.Solution + " none")
		swapped[0], swapped[1] = swapped[1], swapped[0]
		candidates = []string{strings.Join(slices.DeleteFunc(swapped, func(s string) bool { return s == "none" }), " "), strings.Join(form.Items, " "), strings.Join(form.Items[:form.Count], " "), "none"}
	case exercises.CutForm:
		candidates = []string{strings.Repeat("0 ", len(q.Scene.Figure.Rows))}
	}
	for _, candidate := range candidates {
		if verdict, err := q.Check(candidate); err == nil && !verdict.Correct {
			return right, candidate
		}
	}
	return right, ""
}

// solve gets a question wrong, takes every hint, and then gets it right.
func (d *driver) solve(task *study.Task) {
	d.Helper()
	q := task.Question
	d.expect(q.Prompt)
	right, wrong := answers(q)
	schedule, isSchedule := q.Form.(exercises.Schedule)
	_, isDials := q.Form.(exercises.Dials)
	switch {
	case isDials:
		d.press(tea.KeyEnter)
	case !isSchedule:
		d.fill(wrong)
	case right != exercises.Impossible:
		d.fill(exercises.Impossible)
	default:
		stage := schedule.Start
		for !stage.Over {
			move := stage.Moves[slices.IndexFunc(stage.Moves, func(m exercises.Move) bool { return m.Blocked == "" })]
			d.fill(move.Name)
			stage = move.Next()
		}
	}
	if task.Tries != 1 || task.Last.Correct {
		d.Fatalf("%q did not count as one wrong answer to %s:\n%s", wrong, q.ID, d.screen)
	}
	d.expect("Not yet", task.Last.Explanation)
	if isSchedule && d.shows("start again") {
		d.press(tea.KeyEnter)
	}
	for i := range q.Hints {
		d.press(tea.KeyTab)
		d.expect(fmt.Sprintf("Hint %d of", i+1))
	}
	if isDials {
		for value := range strings.SplitSeq(right, "; ") {
			d.press(tea.KeyCtrlU)
			d.write(value)
			d.press(tea.KeyDown)
		}
		d.press(tea.KeyEnter)
	} else {
		d.fill(strings.ReplaceAll(right, "; ", "\n"))
	}
	if d.expect("Right.", task.Last.Explanation); !task.Last.Correct {
		d.Fatalf("%q is not right:\n%s", right, d.screen)
	}
}
