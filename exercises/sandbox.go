package exercises

import (
	"fmt"
	"slices"

	"dslab/algo/scenario"
	"dslab/algo/sim"
)

// Sandbox gives the stage for free play in a world: any step goes, and the properties are judged live.
func Sandbox(w *sim.World) Stage {
	steps := w.Enabled()
	var crashes []sim.Step
	for p := range w.Processes {
		if w.Crashed(p) {
			continue
		}
		for _, step := range w.Sends(p) {
			step.Name = w.FreshName()
			steps = append(steps, step)
		}
		if step, has := w.Starting(p); has {
			for n := 2; w.HasRecorded(p, step.Name); n++ {
				step.Name = fmt.Sprint(sim.DefaultSnapshot, n)
			}
			steps = append(steps, step)
		}
		crashes = append(crashes, sim.Step{Verb: sim.Crash, Process: p})
	}
	if len(w.InFlight()) > 1 {
		steps = append(steps, sim.Step{Verb: sim.Drain})
	}
	stage := worldStage(w, append(steps, crashes...), Sandbox)
	stage.Status = status(w, watchedIn(w.Algorithm))
	stage.parse = func(typed string) (Move, error) {
		steps, err := scenario.ParseSteps(w.System, typed)
		if err != nil {
			return Move{}, err
		}
		after, err := w.Apply(steps...)
		return Move{Name: typed, Next: func() Stage { return Sandbox(after) }}, err
	}
	return stage
}

// watchedIn gives what an algorithm promises, and the other properties that mean something in its family.
func watchedIn(a sim.Algorithm) []sim.Property {
	family := map[sim.Family][]sim.Property{
		sim.Unicast:   {sim.FIFO, sim.Causal},
		sim.Broadcast: {sim.Agreement, sim.FIFO, sim.Causal, sim.Total},
	}[a.Family]
	return keep(sim.Properties(), func(p sim.Property) bool { return slices.Contains(a.Promises, p) || slices.Contains(family, p) })
}

// Under replays a world's schedule with another algorithm of its family. That one has packets of its own,
// so it is the meaning of each step that carries over: the application acts as it did, and each message
// reaches each process when it did. It also gives the number of steps that have no counterpart.
func Under(w *sim.World, a sim.Algorithm) (replayed *sim.World, skipped int) {
	system := w.System
	system.Algorithm = a
	replayed = system.Start()
	for _, r := range w.History() {
		if r.Step.Verb == sim.Arrive && a.ID != w.Algorithm.ID {
			replayed = withOverhead(replayed, r.Step.Process)
		}
		next, err := replayed.Apply(r.Step)
		if r.Step.Verb == sim.Arrive && (err != nil || replayed.Label(next.Last().Packet.Packet) != w.Label(r.Packet.Packet)) {
			next = bring(replayed, r.Packet.Packet)
		}
		if next == nil {
			skipped++
		} else {
			replayed = next
		}
	}
	if drained, err := replayed.Apply(sim.Step{Verb: sim.Drain}); err == nil && len(w.InFlight()) == 0 {
		replayed = drained
	}
	return replayed, skipped
}

// withOverhead lets those packets reach p that carry no message for it.
func withOverhead(w *sim.World, p int) *sim.World {
	for _, f := range w.InFlight() {
		if f.To == p && (f.Control != "" || !f.Message.IsFor(p)) {
			if next, err := w.Apply(w.StepFor(sim.Arrive, f)); err == nil {
				w = next
			}
		}
	}
	return w
}

// bring has a packet's message reach its destination, after whatever must happen first. It gives nil if it cannot.
func bring(w *sim.World, packet sim.Packet) *sim.World {
	if packet.Control != "" {
		return nil
	}
	carrying := keep(w.InFlight(), func(f *sim.Flight) bool { return f.Message == packet.Message })
	direct := keep(carrying, func(f *sim.Flight) bool { return f.To == packet.To })
	if len(direct) == 0 && (len(carrying) != 1 || carrying[0].Header != nil || w.Algorithm.Stamp == "") {
		return nil
	}
	// Either the packet itself, or a request that a coordinator has yet to pass on.
	f := append(direct, carrying...)[0]
	for slices.Contains(w.InFlight(), f) {
		next, err := w.Apply(w.StepFor(sim.Arrive, f))
		if err != nil { // another is ahead of it on a FIFO channel
			next, err = w.Apply(sim.Step{Verb: sim.Arrive, Process: f.To, Peer: f.From, Place: 1})
		}
		if w = next; err != nil {
			return nil
		}
	}
	if f.To != packet.To {
		return bring(w, packet)
	}
	return w
}
