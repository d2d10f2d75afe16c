package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/algo/cut"
	"dslab/exercises"
	"dslab/internal/diagram"
)

// cutEditor moves a cut on the diagram, one process at a time.
type cutEditor struct {
	*theme
	desk
	form   exercises.CutForm
	figure diagram.Figure
	entry  *entry
	cut    cut.Cut // the latest that the text could be read as
	row    int
}

func newCutEditor(t *theme, d desk, form exercises.CutForm, figure diagram.Figure) *cutEditor {
	e := &cutEditor{theme: t, desk: d, form: form, figure: figure, entry: newEntry(t), cut: make(cut.Cut, len(figure.Rows))}
	copy(e.cut, figure.Cut)
	e.place(e.cut[0])
	e.entry.history = nil
	return e
}

// place puts the current process's mark after count events.
func (e *cutEditor) place(count int) {
	e.cut[e.row] = max(0, min(count, len(e.figure.OnRow(e.row))))
	e.entry.set(e.cut.String())
	e.entry.stale = true
}

func (e *cutEditor) reread() {
	if c, err := e.form.Parse(e.entry.value()); err == nil {
		e.cut = c
	}
}

func (e *cutEditor) lines(width int, over bool) []line {
	l := e.entry.line(width, !over, e.form.Help())
	if e.entry.stale && !over {
		l.text = e.clip(l.text+e.paint(e.dim, "   move the marks with the arrows, or type the counts"), width)
	}
	return []line{l}
}

func (e *cutEditor) decorate(scene *exercises.Scene, over bool) {
	if scene.Figure.Cut = e.cut; over {
		return
	}
	rows := slices.Clone(scene.Figure.Rows)
	for row, name := range rows {
		if rows[row] = " " + name; row == e.row {
			rows[row] = e.spell("▸") + name
		}
	}
	scene.Figure.Rows = rows
}

func (e *cutEditor) actions() []action {
	rows := len(e.cut)
	return []action{
		pair(keyLeft.or("h"), keyRight.or("l"), "move", func(direction int) { e.place(e.cut[e.row] + direction) }).shown(),
		pair(keyUp.or("k"), keyDown.or("j"), "process", func(direction int) { e.row = (e.row + direction + rows) % rows }).shown(),
		keyEnter.does("check", func() { e.submit(e.entry.value()) }).shown(),
		keyUndo.does("undo", func() { e.entry.undo(); e.reread() }).shown(),
	}
}

func (e *cutEditor) typed(msg tea.KeyMsg) {
	e.entry.typed(msg)
	e.reread()
}

func (e *cutEditor) judged(exercises.Verdict) { e.entry.stale = true }

func (e *cutEditor) clicked(at spot) {
	e.row = at.row
	e.place(at.count)
}

func (e *cutEditor) saved() { e.entry.stale = true }

func (e *cutEditor) draft() string { return e.entry.value() }
