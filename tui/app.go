package tui

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"dslab/internal/text"
	"dslab/tui/internal/study"
)

// The smallest window that the lab draws in. Everything is made to fit 80x24.
const minWidth, minHeight = 72, 20

// A line is one line of the screen, and what a click on it does.
type line struct {
	text  string
	click func(x int)
}

// A screen fills the space between the header and the footer.
type screen interface {
	heading() (trail []string, status string)
	view(width, height int) []line
	actions() []action
}

// A typist is a screen that takes the keys for which it has no action.
type typist interface {
	typed(tea.KeyMsg)
}

// app is the root model: a stack of screens with home at the bottom.
type app struct {
	*theme
	student       *study.Student
	screens       []screen
	width, height int
	drawn         []line // the latest frame, for the mouse
	quitting      bool
	onTick        func() // set during a mock exam

	work    tea.Cmd   // waits to be started
	busy    bool      // work is under way
	waiting []tea.Msg // the input that came meanwhile
}

func newApp(student *study.Student, t *theme) *app {
	a := &app{theme: t, student: student}
	a.push(newHome(a))
	return a
}

func (a *app) top() screen   { return a.screens[len(a.screens)-1] }
func (a *app) push(s screen) { a.screens = append(a.screens, s) }
func (a *app) quit()         { a.quitting = true }

func (a *app) pop() {
	if len(a.screens) > 1 {
		a.screens = a.screens[:len(a.screens)-1]
	}
}

// finished is what to do on the screen once some work is done.
type finished func()

// inBackground runs what may take a moment, such as a search, while the screen stays alive.
// The work must not change anything: it gives a function that does. Keys wait their turn.
func (a *app) inBackground(work func() finished) {
	a.busy, a.work = true, func() tea.Msg { return work() }
}

// start opens a session, whose puzzles may have to be searched first.
func (a *app) start(prepare func() (*study.Session, error)) {
	a.inBackground(func() finished {
		session, err := prepare()
		return func() { a.open(session, err) }
	})
}

// open shows a session that has just been started, or why it could not be.
func (a *app) open(session *study.Session, err error) {
	if err != nil {
		a.showError(err)
		return
	}
	a.push(newSessionScreen(a, session))
}

func (a *app) showError(err error) {
	a.push(newPager(a, "Error", func(width int) []line { return a.wrap(a.bad, text.Safe(err.Error()), width) }))
}

// inExam reports whether help is shut off. A graded lab has no course.
func (a *app) inExam() bool { return a.onTick != nil || a.student.Course == nil }

func (a *app) tooSmall() bool { return a.width < minWidth || a.height < minHeight }

// actions gives all that a key can do now. Of two actions on one key, the earlier wins.
func (a *app) actions() []action {
	all := a.top().actions()
	if _, reading := a.top().(*pager); !reading {
		if !a.inExam() {
			all = append(all, keyCards.does("cards", func() { a.push(newCardScreen(a)) }).shown())
		}
		all = append(all, keyHelp.does("keys", func() { a.push(newHelp(a, a.actions())) }))
	}
	if len(a.screens) > 1 {
		all = append(all, keyBack.does("back", a.pop))
	}
	var actions []action
	for _, next := range append(all, keyQuit.does("quit", a.quit)) {
		if !slices.ContainsFunc(actions, func(earlier action) bool { return earlier.Help().Key == next.Help().Key }) {
			actions = append(actions, next)
		}
	}
	return actions
}

// Init implements tea.Model.
func (a *app) Init() tea.Cmd { return nextTick() }

// A tick keeps the clocks on the screen moving.
type tick struct{}

func nextTick() tea.Cmd { return tea.Every(time.Second, func(time.Time) tea.Msg { return tick{} }) }

// Update implements tea.Model.
func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.width, a.height = msg.Width, msg.Height
	case tick:
		if a.onTick != nil {
			a.onTick()
		}
		return a, nextTick()
	case finished:
		a.busy = false
		msg()
	case tea.MouseMsg:
		a.waiting = append(a.waiting, msg)
	case tea.KeyMsg:
		a.waiting = append(a.waiting, singleKeys(msg)...)
		a.quitting = a.quitting || a.busy && msg.Type == tea.KeyCtrlC
	}
	for ; !a.busy && len(a.waiting) > 0; a.waiting = a.waiting[1:] {
		if pressed, isKey := a.waiting[0].(tea.KeyMsg); isKey {
			a.press(pressed)
		} else {
			a.mouse(a.waiting[0].(tea.MouseMsg))
		}
	}
	if a.quitting {
		return a, tea.Quit
	}
	work := a.work
	a.work = nil
	return a, work
}

// singleKeys splits fast typing, which arrives as one message. Whole, "up" would pass for the arrow key.
func singleKeys(msg tea.KeyMsg) []tea.Msg {
	if msg.Type != tea.KeyRunes || msg.Paste {
		return []tea.Msg{msg}
	}
	var keys []tea.Msg
	for _, r := range msg.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt})
	}
	return keys
}

func (a *app) press(msg tea.KeyMsg) {
	// Nothing is answered blind, but what is typed before the size is known does count.
	if a.width > 0 && a.tooSmall() && msg.Type != tea.KeyCtrlC {
		return
	}
	for _, action := range a.actions() {
		if key.Matches(msg, action.Binding) {
			action.do(msg)
			return
		}
	}
	if t, types := a.top().(typist); types {
		t.typed(msg)
	}
}

func (a *app) mouse(msg tea.MouseMsg) {
	_, answering := a.top().(typist)
	switch wheel := msg.Button == tea.MouseButtonWheelUp || msg.Button == tea.MouseButtonWheelDown; {
	case msg.Action != tea.MouseActionPress:
	case wheel:
		up, down := tea.KeyUp, tea.KeyDown
		if answering {
			up, down = tea.KeyPgUp, tea.KeyPgDown // the arrows would change the answer
		}
		if msg.Button == tea.MouseButtonWheelDown {
			up = down
		}
		a.press(tea.KeyMsg{Type: up})
	case msg.Button == tea.MouseButtonLeft && msg.Y >= 0 && msg.Y < len(a.drawn) && a.drawn[msg.Y].click != nil:
		a.drawn[msg.Y].click(msg.X - 1)
	}
}

// View implements tea.Model.
func (a *app) View() string {
	if a.width == 0 {
		return ""
	}
	a.drawn = a.frame()
	rows := make([]string, min(len(a.drawn), a.height))
	for y := range rows {
		rows[y] = " " + strings.ReplaceAll(a.drawn[y].text, unbreakable, " ")
	}
	return strings.Join(rows, "\n")
}

func (a *app) frame() []line {
	width := a.width - 2
	if a.tooSmall() {
		return a.wrap(a.plain, fmt.Sprintf("This window is too small: %dx%d. Make it at least %dx%d, or quit with ctrl+c and use --plain. Your answer is kept.",
			a.width, a.height, minWidth, minHeight), width)
	}
	frame := []line{{text: a.header(width)}, {}}
	if warning := a.student.Warning; warning != "" {
		frame[1].text = a.bad.Render(a.clip(warning, width))
	}
	height := a.height - len(frame) - 1
	body := a.top().view(width, height)
	return slices.Concat(frame, body, make([]line, max(0, height-len(body))), []line{{text: a.footer(width)}})
}

// header shortens the trail until it fits beside the status. Its first and last parts are the last to go.
func (a *app) header(width int) string {
	trail, status := a.top().heading()
	room := width - text.Width(status) - 2
	separator := a.spell(" › ")
	trail = append([]string{"dslab"}, trail...)
	for len(trail) > 1 && text.Width(a.spell(strings.Join(trail, separator))) > room {
		if len(trail) > 3 {
			trail = slices.Delete(trail, 2, 3)
		} else {
			trail = trail[1:]
		}
	}
	left := a.paint(a.accent, trail[0])
	for i, part := range trail[1:] {
		style := a.plain
		if i == len(trail)-2 {
			style = a.strong
		}
		left += a.dim.Render(separator) + a.paint(style, part)
	}
	return text.Pad(a.clip(left, room), room+2) + status
}

// footer lists the main keys as far as there is room, and always the way to the rest.
func (a *app) footer(width int) string {
	if a.busy {
		return a.paint(a.dim, "Working it out…")
	}
	var main, always []string
	for _, action := range a.actions() {
		help := action.Help()
		entry := a.paint(a.strong, help.Key) + " " + a.paint(a.dim, help.Desc)
		if help.Key == keyHelp.label || help.Key == keyBack.label {
			always = append(always, entry)
		} else if action.inFooter {
			main = append(main, entry)
		}
	}
	for {
		footer := strings.Join(slices.Concat(main, always), a.paint(a.dim, " · "))
		if len(main) == 0 || text.Width(footer) <= width {
			return footer
		}
		main = main[:len(main)-1]
	}
}
