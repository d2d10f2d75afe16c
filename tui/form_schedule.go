package tui

import (
	"dslab/exercises"
	"dslab/tui/internal/study"
)

// scheduleEditor has the student step towards a goal. It hands the schedule in once nothing is left to decide.
type scheduleEditor struct {
	*stepper
	desk     desk
	path     *study.Path
	confirms bool // an attempt is costly, so the student hands the schedule in
}

func newScheduleEditor(a *app, d desk, form exercises.Schedule, confirms bool) *scheduleEditor {
	e := &scheduleEditor{path: study.NewPath(form.Start), desk: d, confirms: confirms}
	e.stepper = &stepper{
		app: a, current: e.path.Stage, entry: newEntry(a.theme), tell: d.tell,
		others: []exercises.Move{{Name: exercises.Impossible, Label: "Say that it is impossible"}},
		take: func(m exercises.Move) {
			if d.moved(); m.Next == nil {
				d.submit(m.Name)
			} else if e.path.Make(m); e.path.Stage().Over && !confirms {
				d.submit(e.path.Schedule())
			}
		},
	}
	return e
}

func (e *scheduleEditor) lines(width int, over bool) []line {
	if over && (!e.path.Stage().Over || e.path.Stage().World != nil) {
		return nil
	}
	return e.stepper.lines(width)
}

func (e *scheduleEditor) decorate(scene *exercises.Scene, over bool) {
	if !over {
		*scene = e.scene()
	}
}

func (e *scheduleEditor) actions() []action {
	actions, move := e.stepper.actions(), func(along func()) func() { return func() { e.desk.moved(); along() } }
	if e.path.Stage().Over && e.confirms {
		actions = append(actions, keyEnter.does("hand it in", func() { e.desk.submit(e.path.Schedule()) }).shown())
	} else if e.path.Stage().Over {
		actions = append(actions, keyEnter.does("start again", move(e.path.Rewind)).shown())
	}
	return append(actions, keyUndo.does("undo", move(e.path.Undo)).shown(), keyRedo.does("redo", move(e.path.Redo)))
}

func (e *scheduleEditor) judged(exercises.Verdict) {}
func (e *scheduleEditor) saved()                   {}
func (e *scheduleEditor) draft() string            { return e.path.Schedule() }
