package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/internal/text"
)

// choiceEditor starts with nothing chosen, so that a stray enter answers nothing.
type choiceEditor struct {
	*theme
	desk
	form   exercises.Choice
	entry  *entry
	typing bool
}

func (e *choiceEditor) choose(option int) {
	e.entry.set(e.form.Options[option].Word)
	e.entry.stale, e.typing = true, false
}

func (e *choiceEditor) lines(width int, over bool) []line {
	wordWidth := 0
	for _, option := range e.form.Options {
		wordWidth = max(wordWidth, text.Width(option.Word)+4)
	}
	var lines []line
	for i, option := range e.form.Options {
		chosen := i == e.form.Chosen(e.entry.value())
		l := line{text: e.clip(text.Pad(e.pointer(chosen, option.Word), wordWidth)+e.spell(option.Meaning), width)}
		if !over {
			l.click = func(int) {
				if e.choose(i); chosen {
					e.submit(option.Word)
				}
			}
		}
		if chosen || !over {
			lines = append(lines, l)
		}
	}
	if e.typing && !over {
		lines = append(lines, e.entry.line(width, true, e.form.Help()))
	}
	return lines
}

func (e *choiceEditor) actions() []action {
	up, down := keyUp, keyDown
	if !e.typing && e.form.Chosen("j") < 0 && e.form.Chosen("k") < 0 {
		up, down = up.or("k"), down.or("j")
	}
	return []action{
		pair(up, down, "choose", func(direction int) {
			n, chosen := len(e.form.Options), e.form.Chosen(e.entry.value())
			if chosen < 0 && direction < 0 {
				chosen = n
			}
			e.choose((chosen + direction + n) % n)
		}).shown(),
		keyEnter.does("check", e.enter).shown(),
		keyUndo.does("undo", e.entry.undo),
	}
}

func (e *choiceEditor) enter() {
	if e.entry.stale = !e.entry.empty(); e.entry.stale {
		e.submit(e.entry.value())
	} else {
		e.tell("First choose with the arrows, or type your answer.")
	}
}

func (e *choiceEditor) typed(msg tea.KeyMsg) {
	before := e.entry.value()
	e.entry.typed(msg)
	e.typing = !e.entry.empty() && (e.typing || e.entry.value() != before)
}

func (e *choiceEditor) judged(exercises.Verdict)        { e.choose(max(0, e.form.Chosen(e.entry.value()))) }
func (e *choiceEditor) decorate(*exercises.Scene, bool) {}
func (e *choiceEditor) clicked(spot)                    {}
func (e *choiceEditor) saved()                          { e.judged(exercises.Verdict{}) }
func (e *choiceEditor) draft() string                   { return e.entry.value() }
