package study

import (
	"slices"
	"strings"

	"dslab/exercises"
	"dslab/internal/progress"
)

// A Path is the stages that the student has stepped through, with undo and redo.
type Path struct {
	stages []exercises.Stage
	moves  []string
	at     int
}

// NewPath starts at a stage.
func NewPath(start exercises.Stage) *Path { return &Path{stages: []exercises.Stage{start}} }

// Stage is where the student stands.
func (p *Path) Stage() exercises.Stage { return p.stages[p.at] }

// Len is the number of moves made.
func (p *Path) Len() int { return p.at }

// Schedule gives the moves made, as an answer.
func (p *Path) Schedule() string { return strings.Join(p.moves[:p.at], "; ") }

// Make makes a move of the current stage.
func (p *Path) Make(m exercises.Move) {
	p.stages, p.moves = append(p.stages[:p.at+1], m.Next()), append(p.moves[:p.at], m.Name)
	p.at++
}

// Undo takes the last move back, if there is one.
func (p *Path) Undo() { p.at = max(0, p.at-1) }

// Redo makes the last undone move again, if there is one.
func (p *Path) Redo() { p.at = min(len(p.moves), p.at+1) }

// Rewind takes every move back.
func (p *Path) Rewind() { p.at = 0 }

// A Walk is a path on which the student predicts each move before it is made.
type Walk struct {
	*Path
	Task *Task // the prediction that is due, if any

	student *Student
	place   progress.Attempt
	move    exercises.Move
	shown   []bool // for each move made, whether its solution was shown
}

// Choose starts a move that is not blocked.
func (w *Walk) Choose(m exercises.Move) {
	w.move = m
	if m.Predict == nil {
		w.advance(false)
		return
	}
	place := w.place
	place.Step += "/" + m.Name // one prediction does not solve the step
	w.Task = w.student.newTask(m.Predict(), place)
}

// Settle makes the chosen move once its prediction is over, and reports whether it did.
func (w *Walk) Settle() bool {
	if w.Task == nil || !w.Task.Over() {
		return false
	}
	w.advance(w.Task.Shown)
	return true
}

func (w *Walk) advance(shown bool) {
	w.Task, w.shown = nil, append(w.shown[:w.Len()], shown)
	if w.Make(w.move); w.Stage().Over {
		a := w.place
		if a.Outcome = progress.Finished; slices.Contains(w.shown, true) {
			a.Outcome = progress.Shown
		}
		w.student.record(a)
	}
}

// Undo drops the prediction that is due, or else takes the last move back.
func (w *Walk) Undo() {
	if w.Task == nil {
		w.Path.Undo()
	}
	w.Task = nil
}
