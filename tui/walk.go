package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/tui/internal/study"
)

// walkView goes round: choose the next event, predict what it does, and see the rule run.
type walkView struct {
	*stepper
	walk       *study.Walk
	prediction *questionView // while one is due
	settled    *study.Task   // the prediction of the move just made
	notice     string
}

func newWalkView(a *app, walk *study.Walk) *walkView {
	v := &walkView{walk: walk}
	v.stepper = &stepper{app: a, current: walk.Stage, entry: newEntry(a.theme), tell: func(notice string) { v.notice = notice }}
	v.take = func(m exercises.Move) {
		v.clear()
		if walk.Choose(m); walk.Task != nil {
			v.prediction = newQuestionView(a, walk.Task)
			v.prediction.onOver = v.settle
		}
	}
	return v
}

func (v *walkView) clear() { v.prediction, v.settled, v.notice = nil, nil, "" }

func (v *walkView) settle() {
	if task := v.walk.Task; v.walk.Settle() {
		v.prediction, v.settled = nil, task
	}
}

func (v *walkView) over() bool { return v.walk.Stage().Over }

func (v *walkView) scene() exercises.Scene {
	if v.prediction != nil {
		return v.prediction.scene()
	}
	return v.stepper.scene()
}

func (v *walkView) blocks(width int) []block {
	stage := v.walk.Stage()
	if v.prediction != nil {
		return append([]block{{lines: v.ruleLines(stage.Rule, false), spare: true}}, v.prediction.blocks(width)...)
	}
	said := ""
	if v.settled != nil {
		said = v.settled.Last.Explanation
	}
	blocks := append([]block{{lines: v.lines(width)}}, v.details(width, v.walk.Len() > 0, said)...)
	if v.settled != nil && v.notice == "" {
		feedback := block{lines: v.feedback(v.settled, width), reply: true}
		// It says more than the plain account of the step, whose place it takes.
		if told := slices.IndexFunc(blocks, func(k block) bool { return k.reply }); told >= 0 {
			blocks[told] = feedback
		} else {
			blocks = append(blocks, feedback)
		}
	}
	if stage.World == nil && stage.Told != "" {
		blocks = append(blocks, block{lines: v.remark(v.accent, "·", "", stage.Told, width), reply: true, tight: v.settled != nil})
	}
	return append(blocks, v.noticeBlock(v.notice, width))
}

func (v *walkView) actions() []action {
	undo := keyUndo.does("undo", func() { v.clear(); v.walk.Undo() }).shown()
	if v.prediction == nil {
		return append(v.stepper.actions(), undo, keyRedo.does("redo", func() { v.clear(); v.walk.Redo() }))
	}
	actions := v.prediction.actions()
	for i, a := range actions {
		if a.Help().Key == keyUndo.label {
			actions[i] = undo
		}
	}
	return actions
}

func (v *walkView) typed(msg tea.KeyMsg) {
	if v.prediction != nil {
		v.prediction.typed(msg)
	} else {
		v.stepper.typed(msg)
	}
}

func (v *walkView) clicked(at spot) {
	if v.prediction != nil {
		v.prediction.clicked(at)
	} else {
		v.stepper.clicked(at)
	}
}
