package tui

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

// An editor helps the student put together the text of an answer, in one of the forms.
type editor interface {
	// lines draws it. Once the question is over, it no longer offers anything.
	lines(width int, over bool) []line
	// decorate puts the cursor and the answer so far on the scene.
	decorate(scene *exercises.Scene, over bool)
	actions() []action
	typed(tea.KeyMsg)
	clicked(spot)
	// draft gives the answer as it stands.
	draft() string
	// judged tells it what became of its answer.
	judged(exercises.Verdict)
	// saved tells it that a lab has taken its answer, which typing should now replace.
	saved()
}

// A desk is what an editor can ask of its question.
type desk interface {
	submit(reply string)
	tell(notice string)
	moved()
}

// questionView asks a question, and shows hints and feedback.
type questionView struct {
	*app
	task      *study.Task
	editor    editor
	hints     []string // shown in place of the feedback, until the next answer
	notice    string
	lastReply string
	settled   string        // in a lab: the draft as it was at the start, or when it was last saved
	outdated  bool          // the feedback is about an earlier position
	answered  bool          // in a lab: an answer has just been saved, and not been touched since
	onOver    func()        // called once it is solved or its solution shown
	afterword func() string // something to add below the feedback
}

func newQuestionView(a *app, task *study.Task) *questionView {
	t := a.theme
	v := &questionView{app: a, task: task, onOver: func() {}, afterword: func() string { return "" }}
	switch form := task.Question.Form.(type) {
	case exercises.Choice:
		v.editor = &choiceEditor{theme: t, desk: v, form: form, entry: newEntry(t)}
	case exercises.Fields:
		v.editor = newFieldsEditor(t, v, form)
	case exercises.Pick:
		v.editor = newPickEditor(t, v, form, task.Question.Scene.Figure)
	case exercises.CutForm:
		v.editor = newCutEditor(t, v, form, task.Question.Scene.Figure)
	case exercises.Dials:
		v.editor = newDialsEditor(t, v, form)
	case exercises.Schedule:
		v.editor = newScheduleEditor(a, v, form, task.Exam != nil)
	}
	v.settled = v.editor.draft()
	return v
}

func (v *questionView) over() bool { return v.task.Over() }

func (v *questionView) tell(notice string) { v.notice = notice }

func (v *questionView) submit(reply string) {
	v.outdated = false
	if v.task.Tries > 0 && reply == v.lastReply {
		v.hints, v.notice = nil, "That is the same answer. Change it, or press ctrl+r for the solution."
		v.editor.judged(v.task.Last)
		return
	}
	if err := v.task.Answer(reply); err != nil {
		v.notice = "Not counted: " + err.Error() + "."
		return
	}
	v.lastReply, v.hints, v.notice = reply, nil, ""
	if v.answered = v.task.Exam != nil; v.answered {
		v.editor.saved()
		v.settled = v.editor.draft()
		return
	}
	if v.editor.judged(v.task.Last); v.over() {
		v.onOver()
	}
}

func (v *questionView) hint() {
	show := func(hints []string) { v.hints, v.notice = v.task.Hint(hints), "" }
	switch e := v.editor.(type) {
	case *fieldsEditor:
		show(e.form.Fields[e.focus].Hints)
	case *scheduleEditor:
		if advice := e.path.Stage().Advice; advice != nil {
			v.inBackground(func() finished {
				hints := advice()
				return func() { show(hints) }
			})
		} else {
			show(nil)
		}
	default:
		show(nil)
	}
}

// moved puts away what was said about a position that the student has left.
func (v *questionView) moved() { v.hints, v.outdated = nil, true }

func (v *questionView) reveal() {
	v.hints, v.notice = nil, ""
	v.task.Reveal()
	v.onOver()
}

func (v *questionView) scene() exercises.Scene {
	scene := v.task.Question.Scene
	if v.task.Tried() {
		scene = v.task.Last.Evidence
	}
	scene.Figure = scene.Figure.Clone()
	if !v.task.Shown {
		v.editor.decorate(&scene, v.over())
	}
	return scene
}

func (v *questionView) blocks(width int) []block {
	blocks := []block{{lines: v.wrap(v.strong, v.task.Question.Prompt, width)}}
	if !v.task.Shown {
		blocks = append(blocks, block{lines: v.editor.lines(width, v.over()), tight: true})
	}
	if e, stepping := v.editor.(*scheduleEditor); stepping && !v.over() {
		blocks = append(blocks, e.details(width, e.path.Len() > 0, "")...)
	}
	for i, hint := range v.hints {
		blocks = append(blocks, block{lines: v.remark(v.alert, "?", "", hint, width), reply: true, spare: i < len(v.hints)-1, tight: i > 0})
	}
	if v.task.Exam != nil {
		blocks = append(blocks, block{lines: v.standing(width), reply: true})
	} else if v.hints == nil && (!v.outdated || v.over()) {
		blocks = append(blocks, block{lines: v.feedback(v.task, width), reply: true, spare: v.notice != ""})
	}
	return append(blocks, v.noticeBlock(cmp.Or(v.notice, v.afterword()), width))
}

func (t *theme) feedback(task *study.Task, width int) []line {
	style, sign := t.bad, "✗"
	switch {
	case task.Shown:
		style, sign = t.accent, "="
	case task.Last.Correct:
		style, sign = t.good, "✓"
	case task.Tries == 0:
		return nil
	}
	return t.remark(style, sign, task.Headline(), task.Last.Explanation, width)
}

func (t *theme) noticeBlock(notice string, width int) block {
	if notice == "" {
		return block{}
	}
	return block{lines: t.remark(t.alert, "!", "", text.Safe(notice), width), reply: true}
}

func (v *questionView) actions() []action {
	if v.over() {
		return nil
	}
	own := v.editor.actions()
	for i, a := range own {
		own[i].do = func(msg tea.KeyMsg) { v.notice, v.answered = "", false; a.do(msg) }
		if v.task.Exam != nil && a.Help().Desc == "check" {
			own[i].SetHelp(a.Help().Key, "save")
		}
	}
	if v.task.Exam != nil {
		return own
	}
	help := []action{
		keyHint.does("hint", v.hint).shown(),
		keySolution.does("solution", v.reveal).shown(),
	}
	// Undo is listed after these two, which a stuck student needs more.
	undo := slices.IndexFunc(own, func(a action) bool { return a.Help().Key == keyUndo.label })
	return slices.Insert(own, undo, help...)
}

func (v *questionView) typed(msg tea.KeyMsg) {
	if !v.over() {
		v.notice, v.answered = "", false
		v.editor.typed(msg)
	}
}

func (v *questionView) clicked(at spot) {
	if !v.over() {
		v.answered = false
		v.editor.clicked(at)
	}
}

// point puts the cursor on the node with that label, if there is one.
func point(f diagram.Figure, label string) {
	if node := f.Labelled(label); node >= 0 {
		f.Nodes[node].Cursor = true
	}
}
