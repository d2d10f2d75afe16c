package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/text"
)

// fieldsEditor has a line for each field.
type fieldsEditor struct {
	*theme
	desk
	form    exercises.Fields
	entries []*entry
	marks   []string // what the latest verdict made of each field
	focus   int
	figure  diagram.Figure
}

func newFieldsEditor(t *theme, d desk, form exercises.Fields) *fieldsEditor {
	e := &fieldsEditor{theme: t, desk: d, form: form, marks: make([]string, len(form.Fields))}
	for range form.Fields {
		e.entries = append(e.entries, newEntry(t))
	}
	return e
}

func (e *fieldsEditor) lines(width int, over bool) []line {
	if len(e.entries) == 1 {
		return []line{e.entries[0].line(width, !over, e.form.Fields[0].Takes)}
	}
	labelWidth := 0
	for _, field := range e.form.Fields {
		labelWidth = max(labelWidth, text.Width(e.spell(field.Label))+3)
	}
	var lines []line
	for i, field := range e.form.Fields {
		focused := i == e.focus && !over
		label := text.Pad(e.pointer(focused, field.Label), labelWidth) + text.Pad(e.marks[i], 2)
		lines = append(lines, line{label + e.entries[i].view(width-labelWidth-2, focused, field.Takes), func(int) { e.focus = i }})
	}
	return lines
}

func (e *fieldsEditor) decorate(scene *exercises.Scene, over bool) {
	if e.figure = scene.Figure; !over && len(e.entries) > 1 {
		point(scene.Figure, e.form.Fields[e.focus].Event)
	}
}

// due reports whether a field still waits for the student: it is empty, or was wrong and is unchanged.
func due(field *entry) bool { return field.empty() || field.stale }

func (e *fieldsEditor) actions() []action {
	what := "check"
	if slices.ContainsFunc(e.entries[e.focus+1:], due) {
		what = "next field"
	}
	actions := []action{keyEnter.does(what, e.enter).shown()}
	if n := len(e.entries); n > 1 {
		actions = append(actions, pair(keyUp, keyDown, "field", func(direction int) { e.focus = (e.focus + direction + n) % n }).shown())
	}
	return append(actions, keyUndo.does("undo", e.entries[e.focus].undo).shown())
}

func (e *fieldsEditor) enter() {
	if later := slices.IndexFunc(e.entries[e.focus+1:], due); later >= 0 && e.accepts(e.focus) {
		e.focus += 1 + later
		return
	}
	for i := range e.entries {
		if !e.accepts(i) {
			e.focus = i
			return
		}
	}
	e.submit(e.draft())
}

func (e *fieldsEditor) draft() string { return joined(e.entries, "\n") }

func (e *fieldsEditor) accepts(i int) bool {
	field := e.form.Fields[i]
	err := field.Accepts(e.entries[i].value())
	if e.entries[i].empty() {
		e.tell(fmt.Sprintf("%q is still empty: it takes %s.", field.Label, field.Takes))
	} else if err != nil {
		e.tell("Not counted: " + err.Error() + ".")
	}
	return err == nil
}

func (e *fieldsEditor) typed(msg tea.KeyMsg) {
	e.entries[e.focus].typed(msg)
	e.marks[e.focus] = ""
}

func (e *fieldsEditor) judged(verdict exercises.Verdict) {
	for i := len(e.entries) - 1; i >= 0; i-- {
		mark := exercises.FieldWrong
		if verdict.Fields != nil {
			mark = verdict.Fields[i]
		}
		e.marks[i] = map[exercises.FieldMark]string{
			exercises.FieldRight: e.paint(e.good, "✓"), exercises.FieldFollows: e.paint(e.alert, "~"), exercises.FieldWrong: e.paint(e.bad, "✗"),
		}[mark]
		if e.entries[i].stale = mark != exercises.FieldRight && !verdict.Correct; e.entries[i].stale {
			e.focus = i
		}
	}
}

func (e *fieldsEditor) clicked(at spot) {
	for i, field := range e.form.Fields {
		if at.node >= 0 && at.node == e.figure.Labelled(field.Event) {
			e.focus = i
		}
	}
}

func (e *fieldsEditor) saved() {
	for _, field := range e.entries {
		field.stale = true
	}
	e.focus = 0
}
