package tui

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"dslab/internal/text"
)

// An entry is a line of text being typed, with undo.
type entry struct {
	*theme
	input   textinput.Model
	history []string
	stale   bool // typing replaces the text, as it does a selection
}

func newEntry(t *theme) *entry {
	const longest = 500
	input := textinput.New()
	input.Prompt, input.CharLimit = "", longest
	input.TextStyle, input.Cursor.Style, input.Cursor.TextStyle = t.plain, t.plain, t.plain
	input.KeyMap.Paste.SetEnabled(false) // the terminal pastes; the lab runs no clipboard program
	input.Cursor.SetMode(cursor.CursorStatic)
	input.Focus()
	return &entry{theme: t, input: input}
}

func (e *entry) value() string { return e.input.Value() }

func (e *entry) empty() bool { return strings.TrimSpace(e.value()) == "" }

func (e *entry) set(value string) {
	e.change(func() {
		e.input.SetValue(value)
		e.input.CursorEnd()
	})
}

func (e *entry) change(edit func()) {
	before := e.value()
	if edit(); e.value() != before {
		e.history = append(e.history, before)
	}
	e.stale = false
}

func (e *entry) undo() {
	if last := len(e.history) - 1; last >= 0 {
		e.set(e.history[last])
		e.history = e.history[:last]
	}
}

func (e *entry) typed(msg tea.KeyMsg) {
	msg.Runes = []rune(text.Safe(text.Clean(string(msg.Runes))))
	e.change(func() {
		if e.stale && msg.Type == tea.KeyRunes {
			e.input.Reset()
		}
		e.input, _ = e.input.Update(msg)
	})
}

// view shows the text, or a hint at what to type while there is none.
func (e *entry) view(width int, focused bool, hint string) string {
	switch {
	case !focused:
		return e.clip(e.value(), width)
	case e.stale:
		return e.selected.Render(e.clip(e.value(), width))
	case e.value() == "":
		return e.selected.Render(" ") + e.dim.Render(e.clip(e.spell(" "+hint), width-1))
	}
	if e.input.Width != width-2 {
		e.input.Width = width - 2
		e.input.SetCursor(e.input.Position())
	}
	return e.clip(e.input.View(), width)
}

// line shows the entry after a prompt.
func (e *entry) line(width int, focused bool, hint string) line {
	return line{text: e.accent.Render("> ") + e.view(width-2, focused, hint)}
}

func joined(entries []*entry, separator string) string {
	values := make([]string, len(entries))
	for i, e := range entries {
		values[i] = e.value()
	}
	return strings.Join(values, separator)
}
