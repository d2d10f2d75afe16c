package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"dslab/exercises"
	"dslab/internal/text"
)

// A stepper lists what can happen next, beside the state and the rule. Walks and schedules share it.
type stepper struct {
	*app
	current func() exercises.Stage
	others  []exercises.Move // offered after the stage's own moves
	take    func(exercises.Move)
	tell    func(notice string)
	entry   *entry
	chosen  int
}

// stage is the current stage, with the other moves added.
func (s *stepper) stage() exercises.Stage {
	stage := s.current()
	if stage.Moves = slices.Concat(stage.Moves, s.others); stage.Over {
		stage.Moves = nil
	}
	s.chosen = max(0, min(s.chosen, len(stage.Moves)-1))
	return stage
}

func (s *stepper) try(m exercises.Move) {
	if s.entry.set(""); m.Blocked != "" {
		s.tell(m.Blocked)
		return
	}
	s.take(m)
	// Never leave the pointer on a way out, where a quick enter would take it.
	if s.chosen >= len(s.current().Moves) {
		s.chosen = 0
	}
}

func (s *stepper) enter() {
	stage := s.stage()
	switch m, err := stage.Find(s.entry.value()); {
	case err == nil && !s.entry.empty():
		s.try(m)
	case s.starts(stage.Moves[s.chosen]):
		s.try(stage.Moves[s.chosen])
	default:
		s.entry.stale = true
		s.tell(text.Capital(err.Error()) + ".")
	}
}

// starts reports whether what has been typed starts a move's name, or a later word of it.
func (s *stepper) starts(m exercises.Move) bool {
	return strings.Contains(" "+strings.ToLower(m.Name), " "+strings.ToLower(strings.TrimSpace(s.entry.value())))
}

func (s *stepper) actions() []action {
	n := len(s.stage().Moves)
	if n == 0 {
		return nil
	}
	return []action{
		pair(keyUp, keyDown, "choose", func(direction int) { s.entry.set(""); s.chosen = (s.chosen + direction + n) % n }).shown(),
		keyEnter.does("take it", s.enter).shown(),
	}
}

func (s *stepper) typed(msg tea.KeyMsg) {
	stage := s.stage()
	if stage.Over {
		return
	}
	s.entry.typed(msg)
	found, _ := stage.Find(s.entry.value()) // it may be only half typed
	typed := strings.ToLower(strings.TrimSpace(s.entry.value()))
	for _, fits := range []func(exercises.Move) bool{
		func(m exercises.Move) bool { return m.Name == found.Name },
		func(m exercises.Move) bool { return strings.HasPrefix(strings.ToLower(m.Name), typed) },
		s.starts,
	} {
		if i := slices.IndexFunc(stage.Moves, fits); i >= 0 {
			s.chosen = i
			return
		}
	}
}

func (s *stepper) clicked(at spot) {
	stage := s.stage()
	for _, m := range stage.Moves {
		if at.node >= 0 && at.node == stage.Scene.Figure.Labelled(m.Event) {
			s.try(m)
		}
	}
}

// scene is the stage's scene, with the cursor on the chosen move.
func (s *stepper) scene() exercises.Scene {
	stage := s.stage()
	scene := stage.Scene
	if scene.Figure = scene.Figure.Clone(); !stage.Over {
		point(scene.Figure, stage.Moves[s.chosen].Event)
	}
	return scene
}

func (s *stepper) moveLines() []line {
	moves := s.stage().Moves
	if len(moves) == 0 {
		return nil
	}
	// The stage's own moves scroll. The others stay in view below them.
	own := len(moves) - len(s.others)
	shown := min(own, max(4, s.height/5)-len(s.others))
	first := max(0, min(s.chosen-shown/2, own-shown))
	title := "Choose what happens next"
	if below := own - first - shown; below > 0 {
		title = fmt.Sprintf("Choose a step (↓ %d more)", below)
	} else if first > 0 {
		title = fmt.Sprintf("Choose a step (↑ %d more)", first)
	}
	lines := []line{{text: s.paint(s.strong, title)}}
	if !s.entry.empty() {
		lines[0] = s.entry.line(max(30, min(text.Width(s.entry.value())+6, s.width-2)), true, "")
		lines[0].text = strings.TrimRight(lines[0].text, " ")
	}
	for i, m := range moves {
		if first <= i && i < first+shown || i >= own {
			lines = append(lines, line{s.pointer(i == s.chosen, m.Label), func(int) { s.chosen = i; s.try(m) }})
		}
	}
	return lines
}

// ruleLines shows the pseudocode, and with ran also what the last move made of it.
func (t *theme) ruleLines(rule []exercises.RuleLine, ran bool) []line {
	if rule == nil {
		return nil
	}
	title, textWidth := "The rule", 0
	for _, r := range rule {
		if textWidth = max(textWidth, text.Width(t.spell(r.Text))+3); ran && r.Ran {
			title = "The rule, as it just ran"
		}
	}
	lines := []line{{text: t.dim.Render(title)}}
	for _, r := range rule {
		l := line{text: t.paint(t.dim, "  "+r.Text)}
		if ran && r.Ran {
			l.text = strings.TrimRight(text.Pad(t.paint(t.code, "» "+r.Text), textWidth)+t.paint(t.good, r.Effect), " ")
		}
		lines = append(lines, l)
	}
	return lines
}

func (s *stepper) stateLines() []line {
	var lines []line
	for _, state := range s.current().State {
		lines = append(lines, line{text: s.spell(state)})
	}
	return lines
}

// lines sets the state beside the moves. A clock's rule is short enough to go there too.
func (s *stepper) lines(width int) []line {
	side := s.stateLines()
	if stage := s.current(); stage.World == nil {
		side = append(side, s.ruleLines(stage.Rule, true)...)
	} else if !fitBeside(s.moveLines(), side, width) {
		side = nil // details has it
	}
	return s.beside(s.moveLines(), side, width)
}

// details gives what goes below the moves of a simulation: the rule, what the last step did, and what waits.
// It leaves out what has been said already.
func (s *stepper) details(width int, tell bool, said string) []block {
	stage := s.current()
	if stage.World == nil {
		return nil
	}
	ran := slices.DeleteFunc(slices.Clone(stage.Rule), func(r exercises.RuleLine) bool { return !r.Ran || !tell })
	rule := block{lines: s.ruleLines(stage.Rule, tell), spare: true, short: []line{}}
	if len(ran) > 0 {
		rule.short = s.ruleLines(ran, true)[1:]
	}
	var blocks []block
	if state := s.beside(nil, s.stateLines(), width); !fitBeside(s.moveLines(), state, width) {
		blocks = append(blocks, block{lines: state, spare: true})
	}
	blocks = append(blocks, rule)
	if tell {
		blocks = append(blocks, block{lines: s.remark(s.accent, "·", "", stage.Told, width), spare: true, reply: true})
	}
	for i, wait := range slices.DeleteFunc(slices.Clone(stage.Waits), func(wait string) bool { return strings.Contains(said, wait) }) {
		blocks = append(blocks, block{lines: s.remark(s.alert, "~", "", wait, width), spare: true, tight: tell || i > 0})
	}
	if stage.Total != "" {
		blocks = append(blocks, block{lines: s.remark(s.good, "=", "", stage.Total, width), tight: tell})
	}
	for i, status := range stage.Status {
		sign, rest, _ := strings.Cut(status, " ")
		style := map[string]lipgloss.Style{"✓": s.good, "✗": s.bad}[sign]
		blocks = append(blocks, block{lines: s.remark(style, sign, "", rest, width), spare: i > 0, tight: i > 0 || tell || len(stage.Waits) > 0})
	}
	return blocks
}

// columnWidth is at least some 28 cells, so that the next column stays put as the moves change.
func columnWidth(lines []line) (width int) {
	for _, l := range lines {
		width = max(width, 28, text.Width(l.text)+2)
	}
	return width
}

func fitBeside(left, right []line, width int) bool {
	return !slices.ContainsFunc(right, func(l line) bool { return columnWidth(left)+text.Width(l.text) > width })
}

// beside sets two columns side by side, or else one below the other. Clicks go to the left one.
func (t *theme) beside(left, right []line, width int) []line {
	leftWidth := columnWidth(left)
	if !fitBeside(left, right, width) {
		left, right = slices.Concat(left, right), nil
	}
	lines := make([]line, max(len(left), len(right)))
	copy(lines, left)
	for y, l := range lines {
		if y < len(right) {
			lines[y].text = text.Pad(l.text, leftWidth) + right[y].text
		}
		lines[y].text = t.clip(lines[y].text, width)
		if l.click != nil {
			lines[y].click = func(x int) {
				if x < leftWidth {
					l.click(x)
				}
			}
		}
	}
	return lines
}
