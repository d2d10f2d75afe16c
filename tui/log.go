package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/algo/trace"
	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

// newLogScreen opens a log's one execution, or a choice of them.
func newLogScreen(a *app, file string, log trace.Log) screen {
	open := func(t *trace.Trace, trail ...string) screen {
		return &logScreen{app: a, trail: trail, reading: study.NewReading(t), board: board{theme: a.theme}, doubts: len(log.Warnings) > 0}
	}
	if file = text.OneLine(file); len(log.Traces) == 1 {
		return open(log.Traces[0], file)
	}
	var items []item
	for i, t := range log.Traces {
		const longestLabel = 30
		label := cmp.Or(text.Shorten(t.Label, longestLabel), fmt.Sprint("Execution ", i+1))
		items = append(items, item{label: label, detail: study.Overview(t), open: func() { a.push(open(t, file, label)) }})
	}
	return &menu{app: a, trail: []string{file}, items: func() []item { return slices.Clone(items) }}
}

// logScreen moves a cursor over one execution.
type logScreen struct {
	*app
	trail   []string
	reading *study.Reading
	board   board
	page    study.Page
	search  *entry // while words are being typed
	doubts  bool   // some lines of the file were left out
}

func (s *logScreen) heading() ([]string, string) {
	return s.trail, s.dim.Render(fmt.Sprintf("event %d of %d", s.reading.Column()+1, len(s.reading.Order())))
}

func (s *logScreen) view(width, height int) []line {
	const textRoom = 5
	r := s.reading
	s.page = r.PageFor(s.page.First, width)
	if s.ascii {
		s.page.Key = strings.Replace(s.page.Key, "…", ":", 1) // as the diagram draws it, in one cell
	}
	clicked := func(at spot) {
		if at.node >= 0 {
			r.Cursor = s.page.Events[at.node]
		}
	}
	lines := s.board.scene(s.page.Scene, clicked, diagram.Space{Width: width, Height: height - textRoom - 1}, height-textRoom)
	lines = append(lines, make([]line, max(0, height-textRoom-len(lines)))...)

	var below []line
	switch {
	case s.search != nil:
		below = []line{s.search.line(width, true, "words of an event, or a place such as "+r.ID(r.Cursor))}
	case r.Told()+r.SearchTold() != "":
		below = s.remark(s.accent, "=", "", strings.TrimSpace(r.SearchTold()+" "+r.Told()), width)
	case s.doubts:
		below = s.remark(s.alert, "!", "", "Some lines look like records but were left out. They are listed when you quit.", width)
	default:
		below = []line{{text: s.dim.Render(study.Overview(r.Trace))}}
	}
	said := text.Shorten(r.Entry(r.Cursor).Text, width*max(1, min(2, textRoom-1-len(below)))-1)
	lines = slices.Concat(lines, []line{{text: s.strong.Render(s.clip(s.spell(r.Describe(r.Cursor)), width))}}, s.wrap(s.plain, said, width), below)
	return lines[:min(len(lines), height)]
}

func (s *logScreen) typed(msg tea.KeyMsg) {
	if s.search != nil {
		s.search.typed(msg)
	}
}

func (s *logScreen) actions() []action {
	r := s.reading
	if s.search != nil {
		return []action{
			keyEnter.does("search", func() { r.Search(strings.TrimSpace(s.search.value())); s.search = nil; s.board.follow() }).shown(),
			keyBack.does("cancel", func() { s.search = nil }),
		}
	}
	var actions []action
	if r.Cutting() {
		actions = []action{keyPick.does("move the cut here", r.MoveCut).shown(), letter("r").does("roll back", r.RollBack).shown(), letter("c").does("no cut", r.ToggleCut).shown()}
	}
	if r.Told()+r.SearchTold() != "" {
		actions = append(actions, keyBack.does("clear", r.Clear))
	}
	if r.SearchTold() != "" {
		actions = append(actions, pair(letter("N"), letter("n"), "match", r.NextMatch).shown())
	}
	actions = append(actions,
		letter("/").does("search", func() { s.search = newEntry(s.theme) }).shown(),
		letter("p").does("past, future", r.ToggleCones).shown(),
		letter("m").does("chain", r.ToggleMark).shown(),
		letter("c").does("cut", r.ToggleCut).shown(),
		keyEnter.does("text", s.showRecord).shown(),
		pair(keyLeft.or("h"), keyRight.or("l"), "the previous or the next event of this process", r.Along),
		pair(keyUp.or("k"), keyDown.or("j"), "the nearest event of another process", r.Across),
		pair(letter("["), letter("]"), "follow a message backwards or forwards", r.Follow),
		pair(letter(","), letter("."), "the previous or the next event of any process", func(direction int) { r.GoTo(r.Column() + direction) }),
		pair(keyPageUp, keyPageDown, "a page to the left or the right", func(direction int) { r.GoTo(r.Column() + direction*s.page.Count) }),
		pair(keyHome.or("g"), keyEnd.or("G"), "the first or the last event", func(direction int) { r.GoTo(direction * len(r.Order())) }),
		letter("z").does("a quiz on the events around the cursor", s.quizHere),
		keyLeave.does("quit", s.quit),
	)
	for i, a := range actions {
		actions[i].do = func(msg tea.KeyMsg) { s.board.follow(); a.do(msg) }
	}
	return append(actions, s.board.panDown())
}

func (s *logScreen) showRecord() {
	r := s.reading
	s.push(newPager(s.app, r.ID(r.Cursor), func(width int) []line {
		const longestRecord = 100_000
		record := r.Entry(r.Cursor).Record
		lines := slices.Concat(s.wrap(s.strong, r.Describe(r.Cursor), width), []line{{}})
		for row := range strings.Lines(record[:min(len(record), longestRecord)]) {
			lines = append(lines, s.wrap(s.plain, text.OneLine(row), width)...)
		}
		lines = append(lines, line{}, line{text: s.strong.Render("Its clock")})
		return append(lines, s.wrap(s.plain, strings.Join(r.ClockTable(), "\n"), width)...)
	}))
}

func (s *logScreen) quizHere() {
	material := exercises.MaterialNear(s.reading.Trace, s.reading.Cursor)
	s.start(func() (*study.Session, error) {
		kinds, err := material.Kinds(nil)
		if err != nil {
			return nil, err
		}
		return s.student.Take(study.NewQuiz(kinds, 0))
	})
}
