package tui

import (
	"slices"
	"strings"

	"dslab/internal/text"
)

// An item is a line of a menu. One that opens nothing is a heading, or a blank line.
type item struct {
	label  string
	detail string // already styled
	about  string // shown below the menu while the item is chosen
	open   func()
}

// A menu is a screen with a list to choose from. Its parts are functions, so that they follow the student's progress.
type menu struct {
	*app
	trail  []string
	status func() string // for the header; may be nil
	intro  func(width int) []line
	items  func() []item
	aside  func() []string // goes to the right of the first items, which must have no detail
	extra  []action

	chosen int // among the items that open something
	top    int
}

func (m *menu) heading() ([]string, string) {
	if m.status != nil {
		return m.trail, m.status()
	}
	return m.trail, ""
}

func (m *menu) choices() []item {
	return slices.DeleteFunc(m.items(), func(i item) bool { return i.open == nil })
}

func (m *menu) actions() []action {
	move := func(by int) { m.chosen = max(0, min(m.chosen+by, len(m.choices())-1)) }
	return append([]action{
		pair(keyUp.or("k"), keyDown.or("j"), "choose", func(direction int) {
			n := len(m.choices())
			m.chosen = (m.chosen + direction + n) % n
		}).shown(),
		keyEnter.does("open", func() { m.choices()[m.chosen].open() }).shown(),
		pair(keyPageUp, keyPageDown, "move by ten", func(direction int) { move(10 * direction) }),
	}, m.extra...)
}

func (m *menu) view(width, height int) []line {
	var above []line
	if m.intro != nil {
		above = append(m.intro(width), line{})
	}
	items, labelWidth := m.items(), 0
	for _, i := range items {
		if i.detail != "" {
			labelWidth = max(labelWidth, text.Width(m.spell(i.label))+2)
		}
	}
	var list, below []line
	choice, chosenAt := 0, 0
	for y, i := range items {
		if i.open == nil {
			list = append(list, line{text: m.paint(m.strong, i.label)})
			continue
		}
		if choice == m.chosen {
			chosenAt, below = y, []line{{}, {text: m.dim.Render(m.clip(m.spell(i.about), width))}, {}}
		}
		this := choice
		list = append(list, line{
			text:  m.clip(text.Pad(m.pointer(choice == m.chosen, i.label), labelWidth+2)+i.detail, width),
			click: func(int) { m.chosen = this; i.open() },
		})
		choice++
	}
	if m.aside != nil {
		m.setBeside(list, m.aside(), width)
	}
	if !slices.ContainsFunc(items, func(i item) bool { return i.about != "" }) {
		below = nil
	}
	room := max(min(3, len(list)), height-len(above)-len(below))
	m.top = max(0, min(max(m.top, chosenAt+2-room), chosenAt-2, len(list)-room), chosenAt+1-room)
	if m.top+room < len(list) && below != nil {
		below[0].text = m.paint(m.dim, "  ↓ more")
	}
	lines := slices.Concat(above, list[m.top:min(len(list), m.top+room)], below)
	return lines[max(0, len(lines)-height):]
}

func (m *menu) setBeside(list []line, aside []string, width int) {
	const usualLeft, asideWidth = 40, 37
	left := min(usualLeft, width-asideWidth)
	for y, row := range aside {
		list[y].text = m.clip(text.Pad(m.clip(list[y].text, left-1), left)+strings.TrimRight(row, " "), width)
		if click := list[y].click; click != nil {
			list[y].click = func(x int) {
				if x < left {
					click(x)
				}
			}
		}
	}
}
