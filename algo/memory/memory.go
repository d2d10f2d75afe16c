// Package memory gives happens-before to processes that share variables and send nothing.
package memory

import (
	"fmt"

	"dslab/algo/run"
)

// An Access is a read or a write. A trace lists them in the order of execution.
type Access struct {
	Process  int
	Write    bool
	Variable string
}

// Conflicts reports whether the order of two accesses can matter: one variable, and at least one write.
func (a Access) Conflicts(b Access) bool { return a.Variable == b.Variable && (a.Write || b.Write) }

// Run gives a trace's graph, and the event of each access. A conflict orders two
// accesses as a message would, from the one executed first to the other.
func Run(trace []Access, processes int) (*run.Run, []run.Event, error) {
	lines := make([]run.Process, processes)
	for p := range lines {
		lines[p].Name = fmt.Sprintf("P%d", p+1)
	}
	var events []run.Event
	for i, access := range trace {
		var action run.Action
		for j, other := range trace {
			if other.Process == access.Process || !other.Conflicts(access) {
				continue
			}
			if edge := fmt.Sprintf("%s/%d-%d", access.Variable, min(i, j), max(i, j)); j < i {
				action.Receives = append(action.Receives, edge)
			} else {
				action.Sends = append(action.Sends, edge)
			}
		}
		line := &lines[access.Process]
		events = append(events, run.Event{Process: access.Process, Index: len(line.Actions)})
		line.Actions = append(line.Actions, action)
	}
	r, err := run.New(lines)
	return r, events, err
}
