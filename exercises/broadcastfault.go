package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// A saboteur is basic broadcast at a process that mishandles one message.
type saboteur struct {
	sim.Process
	victim sim.Message
	breaks sim.Property
}

func (p saboteur) Send(out *sim.Out, m sim.Message) sim.Process {
	p.Process.Send(out, m)
	return p
}

func (p saboteur) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	m := packet.Message
	switch {
	case m != p.victim:
		out.Deliver(m)
	case p.breaks == sim.NoDuplicates:
		out.Delivered = append(out.Delivered, m, m)
	case p.breaks == sim.Integrity:
		out.Delivered = append(out.Delivered, m, sim.Message{})
	}
	return p
}

var basicPromises = []sim.Property{sim.Integrity, sim.NoDuplicates, sim.Liveness}

var broadcastFaultKind = Kind{
	ID: "broadcast-fault", Title: "Say which property a broadcast run breaks", Lesson: "broadcast", version: 1,
	needs: needs{world: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		stage, card := direct(d, "basic-broadcast", max(3, 1+level)), d.Deal(3, 2, 2, 3)
		for range 1 + level {
			stage.send(stage.Sends(d.Below(len(stage.Processes)))[0])
		}
		// A crash makes gaps that break nothing.
		if level > 1 && d.Below(2) == 0 {
			stage.take(sim.Step{Verb: sim.Crash, Process: d.Below(len(stage.Processes))})
		}
		for len(stage.InFlight()) > 0 {
			stage.take(dice.Pick(d, stage.Enabled()))
		}
		s := setup{world: stage.World, at: d.Below(len(stage.Processes)), message: dice.Pick(d, stage.Messages()).Name}
		if card > 0 {
			s.goal.BreakAll = basicPromises[card-1 : card]
		}
		return s, true
	},
	build: buildBroadcastFault,
}

// sabotaged replays the scenario with the setup's process breaking a property on the setup's message.
func (s setup) sabotaged() (*sim.World, error) {
	if s.goal.BreakAll == nil {
		return s.world, nil
	}
	sent := s.world.Messages()
	i := slices.Index(sentNames(sent), s.message)
	if i < 0 || s.at < 0 || !slices.Contains(basicPromises, s.goal.BreakAll[0]) {
		return nil, errors.New("to break integrity, no-duplicates or liveness, it needs a process and a message")
	}
	return replayAltered(s.world, s.at, func(sound sim.Process) sim.Process {
		return saboteur{sound, sent[i].Message, s.goal.BreakAll[0]}
	})
}

func buildBroadcastFault(s setup) (*Question, error) {
	if s.world.Algorithm.ID != "basic-broadcast" {
		return nil, errors.New("the scenario must be one of basic-broadcast")
	}
	w, err := s.sabotaged()
	if err != nil {
		return nil, err
	}
	broken := w.Violations(basicPromises...)
	if len(w.InFlight()) > 0 || len(broken) != len(s.goal.BreakAll) {
		return nil, errors.New("the scenario must be a finished run, in which the fault shows")
	}
	// The forged message gets a name like the others, so that it has to be looked for.
	named := strings.NewReplacer("?", w.FreshName())
	rows := [][]string{{"", "broadcast", "delivered, in order"}}
	for p, name := range w.Processes {
		rows = append(rows, []string{name, writeItems(sentNames(w.SentBy(p))), named.Replace(writeItems(w.Names(w.Delivered(p)))), either(w.Crashed(p), "and then crashed", "")})
	}
	q := &Question{
		Prompt: "This run of a broadcast service is over, with nothing in flight. Which property does it break?", Scene: Scene{Facts: text.Table(rows)},
		Form: Choice{[]Option{
			{Word: "integrity", Meaning: "only what was broadcast is delivered"},
			{Word: "no-duplicates", Meaning: "no process delivers a message twice", also: []string{"no duplicates", "duplicates"}},
			{Word: "liveness", Meaning: "what a correct process broadcasts, all correct ones deliver"},
			{Word: "none", Meaning: "it keeps all three"},
		}},
	}
	solution, why := "none", "Every correct process delivers each correct sender's messages once, and nobody makes one up. Neither the order matters, nor what a crash cuts short."
	if broken != nil {
		solution, why = string(broken[0].Property), whyBroken(w, broken[0])
		if broken[0].Property == sim.Integrity {
			why = fmt.Sprintf("%s delivers %s, which nobody broadcast.", w.Processes[broken[0].Process], w.FreshName())
		}
	}
	q.oneRight(solution, func(string) (string, Scene) { return why, q.Scene })
	if slices.ContainsFunc(w.History(), func(r *sim.Record) bool { return r.Step.Verb == sim.Crash }) && w.Packets() > len(keep(w.History(), func(r *sim.Record) bool { return r.Step.Verb == sim.Arrive })) {
		q.slip("liveness-despite-crash", "Liveness promises nothing to a process that crashes, nor about its messages.", "liveness")
	}
	correct := keep(w.Messages(), func(m sim.Sent) bool { return !w.Crashed(m.From) })
	q.Hints = []string{
		"A process is correct if it does not crash. None of the three properties is about order.",
		"Read each row for a stranger and for a repeat. Then read the rows of the correct processes for a gap.",
		"Each correct process has to deliver: " + text.And(sentNames(correct)) + ".",
	}
	return q, nil
}
