package tui

import (
	"dslab/exercises"
	"dslab/tui/internal/study"
)

// scheduleEditor has the student step towards a goal. It hands the schedule in once nothing is left to decide.
type scheduleEditor struct {
	*stepper
}

func newScheduleEditor(t *theme, d desk, form exercises.Schedule) *scheduleEditor {
	e := &scheduleEditor{}
	e.stepper = &stepper{
		theme: t, path: study.NewPath(form.Start), entry: newEntry(t), tell: d.tell,
		others: []exercises.Move{{Name: exercises.Impossible, Label: "Say that it is impossible"}},
		take: func(m exercises.Move) {
			if m.Next == nil {
				d.submit(m.Name)
			} else if e.path.Make(m); e.path.Stage().Over {
				d.submit(e.path.Schedule())
			}
		},
	}
	return e
}

func (e *scheduleEditor) lines(width int, over bool) []line {
	if over && !e.path.Stage().Over {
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
	actions := e.stepper.actions()
	if e.path.Stage().Over {
		actions = append(actions, keyEnter.does("start again", e.path.Rewind).shown())
	}
	return append(actions, keyUndo.does("undo", e.path.Undo).shown(), keyRedo.does("redo", e.path.Redo))
}

func (e *scheduleEditor) judged(exercises.Verdict) {}
