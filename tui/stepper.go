package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

// A stepper lists what can happen next, beside the state and the rule. Walks and schedules share it.
type stepper struct {
	*theme
	path   *study.Path
	others []exercises.Move // offered after the stage's own moves
	take   func(exercises.Move)
	tell   func(notice string)
	entry  *entry
	chosen int
}

// stage is the current stage, with the other moves added.
func (s *stepper) stage() exercises.Stage {
	stage := s.path.Stage()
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
	if s.chosen >= len(s.path.Stage().Moves) {
		s.chosen = 0
	}
}

func (s *stepper) enter() {
	stage := s.stage()
	if s.entry.empty() {
		s.try(stage.Moves[s.chosen])
	} else if m, err := stage.Find(s.entry.value()); err != nil {
		s.entry.stale = true
		s.tell(text.Capital(err.Error()) + ".")
	} else {
		s.try(m)
	}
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
	if m, err := stage.Find(s.entry.value()); err == nil {
		s.chosen = slices.IndexFunc(stage.Moves, func(other exercises.Move) bool { return other.Name == m.Name })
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
	const mostShown = 5
	moves := s.stage().Moves
	if len(moves) == 0 {
		return nil
	}
	title := "Choose what happens next"
	first := max(0, min(s.chosen-mostShown/2, len(moves)-mostShown))
	if len(moves) > mostShown {
		title += fmt.Sprintf(" (%d of %d)", s.chosen+1, len(moves))
	}
	lines := []line{{text: s.strong.Render(title)}}
	if !s.entry.empty() {
		lines[0] = s.entry.line(30, true, "")
		lines[0].text = strings.TrimRight(lines[0].text, " ")
	}
	for i := first; i < min(len(moves), first+mostShown); i++ {
		lines = append(lines, line{s.pointer(i == s.chosen, moves[i].Label), func(int) { s.chosen = i; s.try(moves[i]) }})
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
			l.text = text.Pad(t.paint(t.code, "▸ "+r.Text), textWidth) + t.paint(t.good, r.Effect)
		}
		lines = append(lines, l)
	}
	return lines
}

func (s *stepper) stateLines() []line {
	var lines []line
	for _, state := range s.path.Stage().State {
		lines = append(lines, line{text: s.spell(state)})
	}
	return lines
}

func (s *stepper) lines(width int) []line {
	return s.beside(s.moveLines(), append(s.stateLines(), s.ruleLines(s.path.Stage().Rule, true)...), width)
}

// beside sets two columns side by side. Clicks go to the left one.
func (t *theme) beside(left, right []line, width int) []line {
	leftWidth := 0
	if len(left) > 0 {
		leftWidth = 31 // so that the right column stays put as the moves change
	}
	for _, l := range left {
		leftWidth = max(leftWidth, text.Width(l.text)+2)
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
