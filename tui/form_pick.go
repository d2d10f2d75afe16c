package tui

import (
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/text"
)

// pickEditor picks events on the diagram, or other items from a row of their own.
// Picking edits the text and typing moves the marks, so the two can be mixed.
type pickEditor struct {
	*theme
	desk
	form   exercises.Pick
	figure diagram.Figure
	items  []string // from left to right
	entry  *entry
	cursor int
	typing bool // space is a space, and the cursor is put away
}

func newPickEditor(t *theme, d desk, form exercises.Pick, figure diagram.Figure) *pickEditor {
	e := &pickEditor{theme: t, desk: d, form: form, figure: figure, items: slices.Clone(form.Items), entry: newEntry(t)}
	if form.OnDiagram() {
		slices.SortFunc(e.items, func(a, b string) int { return figure.Labelled(a) - figure.Labelled(b) })
		// Start at the top left, which tells nothing about the answer.
		e.cursor = slices.Index(e.items, form.Items[0])
	}
	return e
}

func (e *pickEditor) toggle() {
	picked, item := e.form.Picked(e.entry.value()), e.items[e.cursor]
	if i := slices.Index(picked, item); i >= 0 {
		picked = slices.Delete(picked, i, i+1)
	} else {
		picked = append(picked, item)
	}
	e.entry.set(strings.TrimLeft(strings.Join(picked, " ")+" ", " "))
	e.typing = false
}

func (e *pickEditor) lines(width int, over bool) []line {
	hint := "pick with the arrows and space, or type names"
	if e.form.MayBeEmpty() {
		hint += ", or none"
	}
	answer := e.entry.line(width, !over, hint)
	if e.form.OnDiagram() || over {
		return []line{answer}
	}
	var lines []line
	picked, row, starts := e.form.Picked(e.entry.value()), "", map[int]int{}
	flush := func() {
		mine := starts
		lines = append(lines, line{row, func(x int) {
			for ; x >= 0; x-- {
				if i, found := mine[x]; found {
					e.cursor = i
					e.toggle()
					return
				}
			}
		}})
		row, starts = "", map[int]int{}
	}
	for i, item := range e.items {
		box := " "
		if place := slices.Index(picked, item); place >= 0 && e.form.Ordered {
			box = strconv.Itoa(place + 1)
		} else if place >= 0 {
			box = "x"
		}
		chip := e.pointer(i == e.cursor && !e.typing, "["+box+"] "+item) + " "
		if text.Width(row+chip) > width {
			flush()
		}
		starts[text.Width(row)] = i
		row += chip
	}
	flush()
	return append(lines, answer)
}

func (e *pickEditor) decorate(scene *exercises.Scene, over bool) {
	if !e.form.OnDiagram() {
		return
	}
	for _, item := range e.form.Picked(e.entry.value()) {
		if node := scene.Figure.Labelled(item); node >= 0 && scene.Figure.Nodes[node].Mark != diagram.Flagged {
			scene.Figure.Nodes[node].Mark = diagram.Picked
		}
	}
	if !over && !e.typing {
		point(scene.Figure, e.items[e.cursor])
	}
}

func (e *pickEditor) node(item int) (place, row int) {
	if !e.form.OnDiagram() {
		return item, 0
	}
	place = e.figure.Labelled(e.items[item])
	return place, e.figure.Nodes[place].Row
}

// move goes to the nearest item that lies across on the same row, or down on another.
func (e *pickEditor) move(across, down int) {
	e.typing = false
	place, row := e.node(e.cursor)
	best, least := e.cursor, 0
	for i := range e.items {
		otherPlace, otherRow := e.node(i)
		dx, dy := otherPlace-place, otherRow-row
		distance := max(dx, -dx) + max(dy, -dy)*len(e.figure.Nodes)
		if (dy == 0 && dx*across > 0 || dy*down > 0) && (best == e.cursor || distance < least) {
			best, least = i, distance
		}
	}
	e.cursor = best
}

func (e *pickEditor) actions() []action {
	var actions []action
	if !e.typing {
		actions = append(actions, keyPick.does("pick", e.toggle).shown())
	}
	return append(actions,
		keyEnter.does("check", func() { e.submit(e.entry.value()) }).shown(),
		pair(keyLeft, keyRight, "move along a row", func(direction int) { e.move(direction, 0) }),
		pair(keyUp, keyDown, "move to another row", func(direction int) { e.move(0, direction) }),
		keyUndo.does("undo", e.entry.undo).shown(),
	)
}

func (e *pickEditor) typed(msg tea.KeyMsg) {
	if atEnd := e.entry.input.Position() == len([]rune(e.entry.value())); msg.Type == tea.KeyBackspace && atEnd {
		e.entry.input.SetValue(strings.TrimRight(e.entry.value(), " ")) // picking leaves a space that nobody sees
	}
	e.entry.typed(msg)
	e.typing = !e.entry.empty()
}

// judged leaves a set to be added to. A sequence is more often typed afresh.
func (e *pickEditor) judged(exercises.Verdict) {
	if picked := e.form.Picked(e.entry.value()); len(picked) > 0 && !e.form.Ordered && e.form.Count == 0 {
		e.entry.set(strings.Join(picked, " ") + " ")
	} else {
		e.entry.stale = true
	}
}

func (e *pickEditor) clicked(at spot) {
	if at.node < 0 || !e.form.OnDiagram() {
		return
	}
	if i := slices.Index(e.items, e.figure.Nodes[at.node].Label); i >= 0 {
		e.cursor = i
		e.toggle()
	}
}

func (e *pickEditor) saved() { e.entry.stale = true }

func (e *pickEditor) draft() string { return e.entry.value() }
