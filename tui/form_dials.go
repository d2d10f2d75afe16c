package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/algo/exact"
	"dslab/exercises"
	"dslab/internal/plot"
	"dslab/internal/text"
)

// dialsEditor has a slider for each value. The scene follows each change.
type dialsEditor struct {
	*theme
	desk
	form    exercises.Dials
	entries []*entry
	values  []exact.Number // the latest that each entry could be read as
	focus   int
}

func newDialsEditor(t *theme, d desk, form exercises.Dials) *dialsEditor {
	e := &dialsEditor{theme: t, desk: d, form: form}
	for _, dial := range form.Dials {
		field := newEntry(t)
		field.set(dial.Start.String())
		field.history, field.stale = nil, true
		e.entries, e.values = append(e.entries, field), append(e.values, dial.Start)
	}
	return e
}

func (e *dialsEditor) reread() {
	if value, err := e.form.Dials[e.focus].Parse(e.entries[e.focus].value()); err == nil {
		e.values[e.focus] = value
	}
}

// turn sets the current dial to a value, or to the nearer end of its range.
func (e *dialsEditor) turn(value exact.Number) {
	dial := e.form.Dials[e.focus]
	ends := []exact.Number{dial.Least, value, dial.Most}
	slices.SortFunc(ends, exact.Number.Compare)
	e.entries[e.focus].set(ends[1].String())
	e.entries[e.focus].stale = true
	e.reread()
}

func (e *dialsEditor) lines(_ int, over bool) []line {
	const valueWidth, sliderWidth = 9, 21
	labelWidth := 0
	for _, dial := range e.form.Dials {
		labelWidth = max(labelWidth, text.Width(dial.Label)+4)
	}
	var lines []line
	for i, dial := range e.form.Dials {
		focused := i == e.focus && !over
		slider := plot.Gauge(e.values[i].Float(), dial.Least.Float(), dial.Most.Float(), sliderWidth)
		lines = append(lines, line{
			text.Pad(e.pointer(focused, dial.Label), labelWidth) + text.Pad(e.entries[i].view(valueWidth-1, focused, ""), valueWidth) + e.paint(e.code, slider) + "  " + e.dim.Render(dial.Range()),
			func(x int) {
				if e.focus, x = i, x-labelWidth-valueWidth; !over && x >= 0 && x < sliderWidth {
					e.turn(dial.Least.Plus(dial.Most.Minus(dial.Least).Times(exact.Fraction(x, sliderWidth-1)).Rounded(0)))
				}
			},
		})
	}
	if over && len(lines) > 2 {
		return nil // the scene has the values, and the feedback needs the room
	}
	return lines
}

func (e *dialsEditor) decorate(scene *exercises.Scene, over bool) {
	if !over {
		*scene = e.form.Show(e.values)
	}
}

func (e *dialsEditor) actions() []action {
	actions := []action{pair(keyLeft, keyRight, "turn", func(direction int) { e.turn(e.values[e.focus].Plus(exact.Int(direction))) }).shown()}
	if n := len(e.entries); n > 1 {
		actions = append(actions, pair(keyUp, keyDown, "choose", func(direction int) {
			e.focus = (e.focus + direction + n) % n
			e.entries[e.focus].stale = true
		}).shown())
	}
	return append(actions, keyEnter.does("check", e.enter).shown(), keyUndo.does("undo", func() { e.entries[e.focus].undo(); e.reread() }).shown())
}

func (e *dialsEditor) enter() {
	for _, field := range e.entries {
		field.stale = true
	}
	e.submit(e.draft())
}

func (e *dialsEditor) draft() string { return joined(e.entries, "; ") }

func (e *dialsEditor) typed(msg tea.KeyMsg) {
	e.entries[e.focus].typed(msg)
	e.reread()
}

func (e *dialsEditor) judged(exercises.Verdict) {}
func (e *dialsEditor) clicked(spot)             {}
func (e *dialsEditor) saved()                   {}
