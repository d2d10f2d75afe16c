package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/internal/text"
	"dslab/lessons"
)

// A screen with a subject is about one lesson, whose card comes first.
type withSubject interface {
	subject() (lesson string)
}

// cardScreen shows one reference card, and searches them all as the student types.
type cardScreen struct {
	*app
	query  *entry
	found  lessons.Course
	chosen int
	scroll int
}

func newCardScreen(a *app) *cardScreen {
	s := &cardScreen{app: a, query: newEntry(a.theme), found: a.student.Course}
	if under, has := a.top().(withSubject); has {
		s.chosen, _ = a.student.Course.Find(under.subject())
	}
	return s
}

func (s *cardScreen) heading() ([]string, string) {
	return []string{"Reference cards"}, s.dim.Render(fmt.Sprintf("%d of %d", min(s.chosen+1, len(s.found)), len(s.found)))
}

func (s *cardScreen) view(width, height int) []line {
	const listed = 5
	lines := []line{s.query.line(width, true, "type to search all cards")}
	if len(s.found) == 0 {
		return append(lines, line{}, line{text: "No card has all of those words."})
	}
	first := max(0, min(s.chosen-listed/2, len(s.found)-listed))
	for i := first; i < first+listed; i++ {
		if lines = append(lines, line{}); i < len(s.found) {
			label := text.Pad(s.pointer(i == s.chosen, s.found[i].Title), 34) + " " + s.paint(s.dim, s.found[i].Unit)
			lines[len(lines)-1] = line{s.clip(label, width), func(int) { s.chosen, s.scroll = i, 0 }}
		}
	}
	card, room := s.card(s.found[s.chosen], min(width, widestText)), height-len(lines)-1
	s.scroll = max(0, min(s.scroll, len(card)-room))
	if card = card[s.scroll:]; len(card) > room {
		card = append(card[:room-1], line{text: s.paint(s.dim, "↓ pgdn shows the rest")})
	}
	return slices.Concat(lines, []line{{}}, card)
}

func (t *theme) card(lesson lessons.Lesson, width int) (lines []line) {
	const labelWidth = 12
	for _, fact := range lesson.Facts() {
		label := t.accent.Render(fact.Label)
		for _, l := range t.wrap(t.plain, fact.Text, width-labelWidth) {
			lines, label = append(lines, line{text: text.Pad(label, labelWidth) + l.text}), ""
		}
	}
	return lines
}

func (s *cardScreen) typed(msg tea.KeyMsg) {
	before := s.query.value()
	if s.query.typed(msg); s.query.value() != before {
		s.found, s.chosen, s.scroll = s.student.Course.Search(s.query.value()), 0, 0
	}
}

func (s *cardScreen) actions() []action {
	return []action{
		pair(keyUp, keyDown, "choose", func(direction int) { s.chosen, s.scroll = (s.chosen+direction+len(s.found))%max(1, len(s.found)), 0 }).shown(),
		pair(keyPageUp, keyPageDown, "scroll the card", func(direction int) { s.scroll += 5 * direction }),
		keyCards.does("close", s.pop),
	}
}
