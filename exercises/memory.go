package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/memory"
	"dslab/algo/run"
	"dslab/internal/diagram"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// parseTrace reads accesses such as "P1 write x; P2 read x".
func parseTrace(source string) (trace []memory.Access, err error) {
	for written := range strings.SplitSeq(source, ";") {
		var access memory.Access
		var verb string
		if _, err := fmt.Sscanf(strings.TrimSpace(written), "P%d %s %s", &access.Process, &verb, &access.Variable); err != nil || access.Process < 1 || access.Process > 4 || verb != "read" && verb != "write" {
			return nil, fmt.Errorf(`%s is not written like "P1 write x", with a process up to P4`, text.Quote(written))
		}
		access.Process, access.Write = access.Process-1, verb == "write"
		trace = append(trace, access)
	}
	return trace, nil
}

// A traced is a trace with its graph. Its accesses are numbered from 1 in the order of execution.
type traced struct {
	trace  []memory.Access
	run    *run.Run
	events []run.Event
}

func (s setup) traced() (t traced, err error) {
	if len(s.trace) < 2 || slices.Min(s.numbers) < 1 || slices.Max(s.numbers) > len(s.trace) || len(s.numbers) > 1 && s.numbers[0] == s.numbers[1] {
		return t, errors.New("it needs a trace, and the numbers of different accesses in it")
	}
	t.trace = s.trace
	t.run, t.events, err = memory.Run(s.trace, 1+slices.Max(each(s.trace, func(a memory.Access) int { return a.Process })))
	return t, err
}

func (t traced) says(i int) string {
	return fmt.Sprintf("%s %s", either(t.trace[i].Write, "writes", "reads"), t.trace[i].Variable)
}

// scene draws the trace, with a chain of accesses if one is given.
func (t traced) scene(asked []int, chain []run.Event) Scene {
	f := diagram.Figure{Rows: t.run.Processes()}
	for i, a := range t.trace {
		node := diagram.Node{Row: a.Process, Label: fmt.Sprint(i + 1), Note: either(a.Write, "W", "R") + a.Variable, Says: t.says(i)}
		if slices.Contains(asked, i+1) {
			node.Mark = diagram.Asked
		}
		f.Nodes = append(f.Nodes, node)
	}
	for k := 1; k < len(chain); k++ {
		from, to := slices.Index(t.events, chain[k-1]), slices.Index(t.events, chain[k])
		if f.Nodes[to].Lit = chain[k-1].Process == chain[k].Process; !f.Nodes[to].Lit {
			f.Wires = append(f.Wires, diagram.Wire{Label: t.trace[to].Variable, From: from, To: []int{to}, Lit: true})
		}
	}
	return Scene{Figure: f, Key: "executed from left to right. Wx writes x, Rx reads it"}
}

func randomTrace(d *dice.Dice, level int) (s setup) {
	for range 5 + level {
		s.trace = append(s.trace, memory.Access{Process: d.Below(2 + level/2), Write: d.Below(5) < 2, Variable: dice.Pick(d, []string{"x", "y", "z"}[:2+level/3])})
	}
	s.numbers = dice.Shuffled(d, between(1, len(s.trace)))[:2]
	return s
}

func allTakePart(trace []memory.Access) bool {
	processes := slices.Compact(slices.Sorted(slices.Values(each(trace, func(a memory.Access) int { return a.Process }))))
	return len(processes) > 1 && len(processes) == slices.Max(processes)+1
}

var sharedMemoryKind = Kind{
	ID: "shared-memory", Title: "Order two accesses to shared memory", Lesson: "shared-memory", version: 1,
	needs: needs{numbers: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomTrace(d, level)
		t, err := s.traced()
		if err != nil {
			return s, false
		}
		i, j := s.numbers[0]-1, s.numbers[1]-1
		return s, allTakePart(s.trace) && s.trace[i].Process != s.trace[j].Process && t.run.Relate(t.events[i], t.events[j]) == dealRelation(d) && (level == 1 || !s.trace[i].Conflicts(s.trace[j]))
	},
	build: buildSharedMemory,
}

func buildSharedMemory(s setup) (*Question, error) {
	t, err := s.traced()
	if err != nil {
		return nil, err
	}
	a, b := s.numbers[0], s.numbers[1]
	early, late := min(a, b)-1, max(a, b)-1
	q := &Question{
		Prompt: fmt.Sprintf("Does access %d happen before access %d, after it, or are they concurrent?", a, b),
		Scene:  t.scene(s.numbers, nil), Form: relationChoice(fmt.Sprint(a), fmt.Sprint(b)),
	}
	number := func(e run.Event) string { return fmt.Sprint(slices.Index(t.events, e) + 1) }
	chain, future := t.run.Chain(t.events[early], t.events[late]), sortedNames(each(t.run.Related(run.After, t.events[early]), number))
	why := fmt.Sprintf("No chain of process order and conflicts joins them: %d leads %s.", early+1, either(len(future) == 0, "nowhere", "only to "+text.And(future)))
	if chain != nil {
		var steps []string
		for k, to := range chain[1:] {
			steps = append(steps, arrow(number(chain[k]), number(to))+either(chain[k].Process == to.Process, " on one process", " by a conflict on "+t.trace[slices.Index(t.events, to)].Variable))
		}
		why = strings.Join(steps, ", ") + "."
	}
	q.oneRight(string(t.run.Relate(t.events[a-1], t.events[b-1])), func(string) (string, Scene) { return why, t.scene(s.numbers, chain) })
	if x, y := t.trace[early], t.trace[late]; x.Variable == y.Variable && !x.Conflicts(y) {
		q.slip("reads-conflict", "Both only read "+x.Variable+", and two reads do not conflict.", beforeIf(a < b))
	} else {
		q.slip("left-is-before", "Being executed first is not enough: swapping the two might change nothing.", beforeIf(a < b))
	}
	if len(chain) > 2 {
		q.slip("direct-conflict-only", "They do not conflict with each other, but a chain counts too.", "concurrent")
	}
	q.Hints = []string{
		"A step of a chain goes forwards on one process, or to a later access that conflicts: the same variable, and at least one write.",
		fmt.Sprintf("Start at %d, and follow every such step. Can you get to %d?", early+1, late+1),
		fmt.Sprintf("From %d you can reach: %s.", early+1, text.And(future)),
	}
	return q, nil
}

var conflictsKind = Kind{
	ID: "conflicts", Title: "Find the accesses that conflict", Lesson: "shared-memory", version: 1,
	needs: needs{numbers: 1},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomTrace(d, level)
		s.numbers = s.numbers[:1]
		asked := s.trace[s.numbers[0]-1]
		return s, allTakePart(s.trace) && len(keep(s.trace, func(a memory.Access) bool { return a.Process != asked.Process && a.Variable == asked.Variable })) > 1
	},
	build: buildConflicts,
}

func buildConflicts(s setup) (*Question, error) {
	t, err := s.traced()
	if err != nil {
		return nil, err
	}
	asked := s.trace[s.numbers[0]-1]
	where := func(test func(memory.Access) bool) (numbers []string) {
		for i, a := range t.trace {
			if a.Process != asked.Process && test(a) {
				numbers = append(numbers, fmt.Sprint(i+1))
			}
		}
		return numbers
	}
	same := func(a memory.Access) bool { return a.Variable == asked.Variable }
	this := fmt.Sprintf("%d %s", s.numbers[0], t.says(s.numbers[0]-1))
	q := &Question{Prompt: fmt.Sprintf("Which accesses of other processes conflict with access %d?", s.numbers[0]), Scene: t.scene(s.numbers[:1], nil), Form: Pick{Items: where(func(memory.Access) bool { return true })}}
	q.rightSet(where(asked.Conflicts), fmt.Sprintf("%s, so it conflicts with every %s of %s.", this, either(asked.Write, "read and write", "write"), asked.Variable), q.Scene, func(item string) (string, Scene) {
		numbers, _ := text.Numbers(item)
		other := t.trace[numbers[0]-1]
		return fmt.Sprintf("It %s, and %s: %s.", t.says(numbers[0]-1), this, either(asked.Conflicts(other), "their order matters", "either order gives the same result")), q.Scene
	})
	q.slipSet("reads-conflict", "Two reads do not conflict.", where(same))
	q.slipSet("writes-only", "A read conflicts with a write too.", where(func(a memory.Access) bool { return same(a) && a.Write && asked.Write }))
	q.Hints = []string{"Two accesses conflict if they use the same variable, and at least one writes.", text.Capital(this) + ".", "These use the same variable: " + text.And(where(same)) + "."}
	return q, nil
}
