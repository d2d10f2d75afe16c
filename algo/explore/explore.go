// Package explore tries every schedule of a system, breadth first, so that the first one
// to meet a goal is a shortest.
//
// It is quick because of one observation: a step reads and changes one process only. So each
// local state, packet and inbox is stored once under a number, each handler runs once for a
// given state and input, and a global state is two numbers for each process. Equal global states
// are merged, and reduce.go skips some orders of independent steps. No protocol has to know about any of this.
package explore

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"dslab/algo/sim"
)

// A Plan is what the application and the failures may do, at any moment.
type Plan struct {
	// Script has each process's own steps, to be taken in order.
	Script [][]sim.Step
	// Sends, without a script, is how many messages each process sends, to anyone and of any type.
	Sends    []int
	Starters []int // each of these may set off the snapshot or a barrier, once
	Crashes  int
}

// A Goal is what to look for. All of its parts must hold at once.
type Goal struct {
	BreakAny []sim.Property   // at least one of these is violated
	BreakAll []sim.Property   // each of these is
	Keep     []sim.Property   // none of these is
	Deliver  map[int][]string // these processes have delivered just this, in order
	Snapshot sim.Flaw         // the snapshot is complete, and has just this flaw
	Finish   bool             // the plan is done, and nothing is in flight
}

// An Outcome is how a search ended.
type Outcome int

// The outcomes. Only Exhausted shows that no schedule meets the goal.
const (
	Found Outcome = iota
	Exhausted
	Stopped // by a limit, or by the caller
)

// A Result is what a search found.
type Result struct {
	Outcome Outcome
	States  int
	Steps   []sim.Step // if found: a shortest way on from the start
	World   *sim.World // where they lead
}

// DefaultMaxStates keeps a search to about a gigabyte.
const DefaultMaxStates = 10_000_000

// A Search looks for a schedule that meets a goal.
type Search struct {
	Plan      Plan
	Goal      Goal
	MaxStates int                     // 0 means DefaultMaxStates
	Progress  func(states, depth int) // if set, it is called now and then
}

// From searches on from a world, whose steps so far must follow the plan.
func (s Search) From(ctx context.Context, start *sim.World) (Result, error) {
	m, err := newMachine(start, s.Plan, s.Goal)
	if err != nil {
		return Result{}, err
	}
	root, err := m.follow(start)
	if err != nil {
		return Result{}, err
	}
	if s.MaxStates == 0 {
		s.MaxStates = DefaultMaxStates
	}
	m.reduce = s.Goal.reducible()
	result, err := s.breadthFirst(ctx, m, start, root)
	if err != nil || result.Outcome != Found || !m.reduce {
		return result, err
	}
	m.reduce = false
	shortest, err := s.breadthFirst(ctx, m, start, root)
	if err != nil || shortest.Outcome == Found {
		return shortest, err
	}
	return result, nil // the limit leaves it open whether there is a shorter one
}

func (s Search) breadthFirst(ctx context.Context, m *machine, start *sim.World, root state) (Result, error) {
	seen := newStateSet(len(root))
	seen.add(root, 0)
	if m.meetsGoal(root) {
		return m.result(start, seen, 0)
	}

	// States are numbered as they are met, so the set is its own queue.
	const reportEvery = 1 << 12
	outcome, depth, levelEnd := Exhausted, 0, 1
	for i := 0; i < seen.len() && outcome == Exhausted; i++ {
		if i == levelEnd {
			depth, levelEnd = depth+1, seen.len()
		}
		if i%reportEvery == 0 && s.Progress != nil {
			s.Progress(seen.len(), depth)
		}
		if i%reportEvery == 0 && (ctx.Err() != nil || m.tooLarge(s.MaxStates)) {
			outcome = Stopped
			break
		}
		m.successors(seen.at(i), func(next state, _ move) bool {
			switch {
			case !seen.add(next, i):
			case seen.len() > s.MaxStates:
				outcome = Stopped
			case m.meetsGoal(next):
				outcome = Found
			}
			return outcome == Exhausted
		})
	}
	if m.err != nil {
		return Result{}, m.err
	}
	if outcome == Found {
		return m.result(start, seen, seen.len()-1)
	}
	return Result{Outcome: outcome, States: min(seen.len(), s.MaxStates)}, nil
}

// result retraces the way to a state, and replays it on the simulator.
func (m *machine) result(w *sim.World, seen *stateSet, last int) (Result, error) {
	var moves []move
	for i := last; i > 0; i = seen.parent(i) {
		m.successors(seen.at(seen.parent(i)), func(next state, by move) bool {
			if slices.Equal(next, seen.at(i)) {
				moves = append(moves, by)
				return false
			}
			return true
		})
	}
	result := Result{Outcome: Found, States: seen.len()}
	for _, by := range slices.Backward(moves) {
		step, err := m.stepOf(w, by)
		if err == nil {
			w, err = w.Apply(step)
		}
		if err != nil {
			return Result{}, fmt.Errorf("the simulator refuses a schedule that the search found: %w", err)
		}
		result.Steps = append(result.Steps, step)
	}
	result.World = w
	return result, nil
}

func (m *machine) stepOf(w *sim.World, by move) (sim.Step, error) {
	if by.step.Verb == sim.Arrive || by.step.Verb == sim.Lose {
		flights := slices.DeleteFunc(w.InFlight(), func(f *sim.Flight) bool { return f.From != m.packets[by.packet].From || f.To != by.step.Process })
		if w.Network == sim.FIFONetwork {
			return w.StepFor(by.step.Verb, flights[by.place]), nil
		}
		i := slices.IndexFunc(flights, func(f *sim.Flight) bool { return samePacket(f.Packet, m.packets[by.packet]) })
		if i < 0 {
			return sim.Step{}, errors.New("a packet is missing")
		}
		return w.StepFor(by.step.Verb, flights[i]), nil
	}
	if by.step.IsPlanned() && by.step.Name == "" {
		by.step.Name = w.FreshName()
	}
	return by.step, nil
}

// follow takes the steps that led to a world.
func (m *machine) follow(target *sim.World) (state, error) {
	at, w := m.initial(), target.Start()
	for _, record := range target.History() {
		if record.Step.Verb == sim.Local {
			continue
		}
		var then state
		m.successors(at, func(next state, by move) bool {
			step, err := m.stepOf(w, by)
			if by.step.Name == "" && by.step.IsPlanned() {
				step.Name = record.Step.Name
			}
			if err == nil && (w.Write(step) == w.Write(record.Step) || m.sameArrival(by, record)) {
				then = slices.Clone(next)
			}
			return then == nil
		})
		var err error
		if w, err = w.Apply(record.Step); then == nil || err != nil {
			return nil, fmt.Errorf("%q is no part of the plan", target.Write(record.Step))
		}
		at = then
	}
	return at, nil
}

// sameArrival lets one of two identical packets stand for the other.
func (m *machine) sameArrival(by move, record *sim.Record) bool {
	return by.step.Verb == record.Step.Verb && record.Packet != nil && m.system.Network == sim.Unordered && samePacket(record.Packet.Packet, m.packets[by.packet])
}
