package cut

import (
	"slices"

	"dslab/algo/run"
)

// An Undo takes one process back to just before it received an orphan.
type Undo struct {
	Orphan  run.Message
	Receive run.Event
	Result  Cut
}

// Rollback undoes orphans until none is left. Going back also undoes sends,
// which can make new orphans: the domino effect (Randell, 1975).
func (c Cut) Rollback(r *run.Run) []Undo {
	var undos []Undo
	for orphans := c.Orphans(r); len(orphans) > 0; orphans = c.Orphans(r) {
		m := orphans[0]
		receive := m.Receives[slices.IndexFunc(m.Receives, c.Contains)]
		c = slices.Clone(c)
		c[receive.Process] = receive.Index
		undos = append(undos, Undo{m, receive, c})
	}
	return undos
}

// Latest gives the largest consistent cut within c. It is unique,
// because the union of two consistent cuts is consistent.
func (c Cut) Latest(r *run.Run) Cut {
	undos := c.Rollback(r)
	if len(undos) == 0 {
		return slices.Clone(c)
	}
	return undos[len(undos)-1].Result
}
