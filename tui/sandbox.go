package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/algo/sim"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

// algorithmItems lists algorithms under their families.
func (a *app) algorithmItems(algorithms []sim.Algorithm, open func(sim.Algorithm)) []item {
	var items []item
	for i, algorithm := range algorithms {
		if i == 0 || algorithms[i-1].Family != algorithm.Family {
			items = append(items, item{label: text.Capital(string(algorithm.Family))})
		}
		entry := item{label: algorithm.ID, detail: a.spell(algorithm.Title), open: func() { open(algorithm) }}
		if algorithm.Variant != "" {
			entry.label, entry.detail = "  "+algorithm.Variant, a.dim.Render("a faulty variant")
		}
		if algorithm.Over != "" {
			entry.about = "Over " + algorithm.Over + ". "
		}
		entry.about += "Promises " + strings.Trim(fmt.Sprint(algorithm.Promises), "[]")
		items = append(items, entry)
	}
	return items
}

func newSandboxMenu(a *app) *menu {
	processes, fifo := 3, false
	m := &menu{app: a, trail: []string{"Sandbox"}}
	m.intro = func(int) []line {
		channels := "the weakest that the algorithm allows"
		if fifo {
			channels = "FIFO"
		}
		return []line{{text: fmt.Sprintf("Processes: %s   Channels: %s", a.accent.Render(fmt.Sprint(processes)), a.accent.Render(channels))}}
	}
	m.extra = []action{
		pair(keyLeft.or("h"), keyRight.or("l"), "processes", func(direction int) { processes = max(2, min(processes+direction, 5)) }).shown(),
		keyPick.does("channels", func() { fifo = !fifo }).shown(),
	}
	m.items = func() []item {
		return a.algorithmItems(study.Algorithms(), func(algorithm sim.Algorithm) {
			system := sim.NewSystem(algorithm, processes)
			if fifo {
				system.Network = sim.FIFONetwork
			}
			a.push(newSandboxScreen(a, study.NewSandbox(system.Start(), "")))
		})
	}
	return m
}

// sandboxScreen is free play: the stepper with no goal, and files.
type sandboxScreen struct {
	*stepper
	box    *study.Sandbox
	board  board
	notice string
}

func newSandboxScreen(a *app, box *study.Sandbox) *sandboxScreen {
	s := &sandboxScreen{box: box, board: board{theme: a.theme}}
	s.stepper = &stepper{app: a, current: box.Stage, take: box.Make, entry: newEntry(a.theme), tell: func(notice string) { s.notice = notice }}
	return s
}

func (s *sandboxScreen) world() *sim.World { return s.box.Stage().World }

func (s *sandboxScreen) heading() ([]string, string) {
	return []string{"Sandbox", s.world().Algorithm.Name()}, s.dim.Render(fmt.Sprintf("%s channels, %s", s.world().Network, text.Count(s.world().Packets(), "packet")))
}

func (s *sandboxScreen) view(width, height int) []line {
	return s.board.view(nil, nil, s, width, height)
}
func (s *sandboxScreen) over() bool { return false }

func (s *sandboxScreen) blocks(width int) []block {
	return slices.Concat([]block{{lines: s.lines(width)}}, s.details(width, s.world().Last() != nil, ""), []block{s.noticeBlock(s.notice, width)})
}

func (s *sandboxScreen) typed(msg tea.KeyMsg) {
	s.notice = ""
	s.stepper.typed(msg)
}

func (s *sandboxScreen) actions() []action {
	actions := append(s.stepper.actions(),
		keyUndo.does("undo", s.box.Undo).shown(),
		keySwap.does("replay", s.chooseOther).shown(),
		keySave.does("save", func() { s.askForFile("Save", s.box.Save) }).shown(),
		keyLoad.does("load", func() { s.askForFile("Load", s.box.Load) }).shown(),
		keyRedo.does("redo", s.box.Redo),
		keySource.does("source", func() { s.push(newSource(s.app, s.world().Algorithm.Source)) }),
	)
	for i, a := range actions {
		actions[i].do = func(msg tea.KeyMsg) { s.notice = ""; s.board.follow(); a.do(msg) }
		// Choosing and taking go without saying here; the footer needs the room for the rest.
		actions[i].inFooter = a.inFooter && strings.HasPrefix(a.Help().Key, "ctrl")
	}
	return append(actions, s.board.actions()...)
}

func (s *sandboxScreen) chooseOther() {
	s.push(&menu{app: s.app, trail: []string{"Sandbox", "Replay this schedule under"}, items: func() []item {
		return s.algorithmItems(s.box.Relatives(), func(other sim.Algorithm) {
			s.pop()
			s.notice, _ = s.box.ReplayUnder(other) // only relatives are on offer
		})
	}})
}

func (s *sandboxScreen) askForFile(verb string, use func(file string) error) {
	p := &filePrompt{app: s.app, verb: verb, entry: newEntry(s.theme), use: func(file string) error {
		err := use(file)
		if err == nil {
			s.notice = strings.TrimSuffix(verb, "e") + "ed " + file + "."
		}
		return err
	}}
	p.entry.set(cmp.Or(s.box.File, "scenario.txt"))
	p.entry.stale = true
	s.push(p)
}

// A filePrompt asks for the name of a file, until one will do.
type filePrompt struct {
	*app
	verb    string
	entry   *entry
	use     func(file string) error
	problem string
}

func (p *filePrompt) heading() ([]string, string) { return []string{"Sandbox", p.verb}, "" }
func (p *filePrompt) typed(msg tea.KeyMsg)        { p.entry.typed(msg) }

func (p *filePrompt) view(width, _ int) []line {
	return append([]line{{text: p.strong.Render(p.verb + " a scenario. Which file?")}, p.entry.line(width, true, ""), {}}, p.noticeBlock(p.problem, width).lines...)
}

func (p *filePrompt) actions() []action {
	return []action{keyEnter.does(strings.ToLower(p.verb), func() {
		if err := p.use(strings.TrimSpace(p.entry.value())); err != nil {
			p.problem = err.Error()
		} else {
			p.pop()
		}
	}).shown()}
}
