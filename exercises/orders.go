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

var (
	channelOrdersKind   = ordersKind("channel-orders", "Say whether a run is FIFO and causal", "bss", "unordered", [][]sim.Property{nil, {sim.Causal}, {sim.FIFO, sim.Causal}})
	broadcastOrdersKind = ordersKind("broadcast-orders", "Say which orders a broadcast run has", "broadcast-orders", "basic-broadcast",
		[][]sim.Property{nil, {sim.Total}, {sim.Causal, sim.Total}, {sim.FIFO, sim.Causal, sim.Total}, {sim.FIFO, sim.Causal}})
)

// ordersKind deals evenly among the given sets of broken orders.
func ordersKind(id, title, lesson, algorithm string, cases [][]sim.Property) Kind {
	return Kind{
		ID: id, Title: title, Lesson: lesson, version: 1,
		needs: needs{world: true},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			want := cases[d.Deal(slices.Repeat([]int{2}, len(cases))...)]
			stage, messages := direct(d, algorithm, 3), 2+min(level, 2)
			if stage.Algorithm.Family == sim.Broadcast {
				messages = 2 + level/2
				if slices.Contains(want, sim.FIFO) && !slices.Contains(want, sim.Total) {
					stage, messages = direct(d, "sequencer", 3), 2 // with basic broadcast, a sender is always FIFO itself
				}
			}
			for range messages {
				p := d.Below(3)
				stage.arrive(p, d.Below(3))
				stage.send(dice.Pick(d, stage.Sends(p)))
			}
			for len(stage.InFlight()) > 0 {
				stage.arrive(d.Below(3), 1)
			}
			broken := each(stage.Violations(sim.FIFO, sim.Causal, sim.Total), func(v sim.Violation) sim.Property { return v.Property })
			busy := slices.ContainsFunc([]int{0, 1, 2}, func(p int) bool { return len(stage.Delivered(p)) > 1 })
			return setup{world: stage.World}, busy && small(stage.World) && slices.Equal(broken, want)
		},
		build: buildOrders,
	}
}

func buildOrders(s setup) (*Question, error) {
	w, checks := s.world, orderChecks
	if w.Algorithm.Family != sim.Broadcast {
		checks = checks[:2]
	}
	names := each(checks, func(c orderCheck) string { return string(c.property) })
	kept := keep(names, func(name string) bool { return w.Violations(sim.Property(name)) == nil })
	q := &Question{Prompt: "Which orders do the deliveries of this run satisfy? Mark all that hold.", Scene: drawWorld(w, nobody).Scene, Form: Pick{Items: names}}
	explain := func(name string) (string, Scene) {
		if broken := w.Violations(sim.Property(name)); broken != nil {
			return whyBroken(w, broken[0]), showBroken(w, broken[0])
		}
		return checks[slices.Index(names, name)].holds, q.Scene
	}
	why, evidence := "Nothing is delivered out of turn, by any of these orders.", q.Scene
	if i := slices.IndexFunc(names, func(name string) bool { return !slices.Contains(kept, name) }); i >= 0 {
		why, evidence = explain(names[i])
		why = fmt.Sprintf("Not %s: %s", names[i], why)
	}
	q.rightSet(kept, why, evidence, explain)
	if slices.Contains(kept, "fifo") {
		q.slipSet("fifo-is-causal", "FIFO order is only about messages of one sender. Causal order asks for more.", append(slices.Clip(kept), "causal"))
	}
	if slices.Contains(kept, "total") {
		q.slipSet("total-is-strongest", "Total order does not imply the others: all may agree on a wrong order.", names)
	}
	q.Hints = []string{
		"FIFO: one sender's messages keep their order. Causal: so does a message sent after another was sent or delivered." + either(len(checks) > 2, " Total: all deliver in one order.", ""),
		"Take each pair of messages that one process delivers. Did the send of one lead to the send of the other?",
		"The deliveries are " + deliveriesInWords(w) + ".",
	}
	return q, nil
}

func deliveriesInWords(w *sim.World) string {
	var parts []string
	for p, name := range w.Processes {
		parts = append(parts, name+": "+writeItems(w.Names(w.Delivered(p))))
	}
	return strings.Join(parts, "; ")
}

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
	sent, system := s.world.Messages(), s.world.System
	i := slices.Index(sentNames(sent), s.message)
	if i < 0 || s.at < 0 || !slices.Contains(basicPromises, s.goal.BreakAll[0]) {
		return nil, errors.New("to break integrity, no-duplicates or liveness, it needs a process and a message")
	}
	system.Algorithm.New = func(self, n int) sim.Process {
		if self == s.at {
			return saboteur{s.world.Algorithm.New(self, n), sent[i].Message, s.goal.BreakAll[0]}
		}
		return s.world.Algorithm.New(self, n)
	}
	return system.Start().Apply(each(s.world.History(), func(r *sim.Record) sim.Step { return r.Step })...)
}

func buildBroadcastFault(s setup) (*Question, error) {
	w, err := s.sabotaged()
	if err != nil {
		return nil, err
	}
	broken := w.Violations(basicPromises...)
	if w.Algorithm.ID != "basic-broadcast" || len(w.InFlight()) > 0 || len(broken) != len(s.goal.BreakAll) {
		return nil, errors.New("the scenario must be a finished run of basic-broadcast, in which the fault shows")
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

var whoDeliversKind = Kind{
	ID: "who-delivers", Title: "Predict who delivers after a crash", Lesson: "reliable-broadcast", version: 1,
	needs: needs{world: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		stage := direct(d, either(d.Deal(3, 7) == 0, "basic-broadcast", "reliable-broadcast"), min(2+level, 4))
		sender := d.Below(len(stage.Processes))
		stage.send(stage.Sends(sender)[0])
		stage.take(sim.Step{Verb: sim.Crash, Process: sender})
		for i := range d.Between(level, 2+level) {
			if steps := stage.Enabled(); len(steps) > 0 {
				stage.take(dice.Pick(d, steps))
			}
			if last := stage.Last(); level == Levels && i < 2 && len(last.Delivered) > 0 && d.Below(2) == 0 {
				stage.take(sim.Step{Verb: sim.Crash, Process: last.Step.Process})
			}
		}
		lost := slices.ContainsFunc(stage.History(), func(r *sim.Record) bool { return r.Step.Verb == sim.Lose })
		return setup{world: stage.World}, lost && small(stage.World)
	},
	build: buildWhoDelivers,
}

func buildWhoDelivers(s setup) (*Question, error) {
	w, end := s.world, s.world
	if len(w.Messages()) != 1 || w.Algorithm.Family != sim.Broadcast {
		return nil, errors.New("the scenario must broadcast one message")
	}
	for len(end.InFlight()) > 0 {
		f, verb := end.InFlight()[0], sim.Arrive
		if end.Crashed(f.From) {
			verb = sim.Lose
		}
		var err error
		if end, err = end.Apply(end.StepFor(verb, f)); err != nil {
			return nil, err
		}
	}
	name := w.Messages()[0].Name
	correct := keep(w.Processes, func(p string) bool { return !w.Crashed(slices.Index(w.Processes, p)) })
	delivering := func(w *sim.World) []string {
		return keep(correct, func(p string) bool { return len(w.Delivered(slices.Index(w.Processes, p))) > 0 })
	}
	q := &Question{
		Prompt: fmt.Sprintf("This is %s. From now on, all packets of crashed processes are lost, and all others arrive. Which correct processes have delivered %s in the end?", w.Algorithm.ID, name),
		Scene:  drawWorld(w, nobody).Scene, Form: Pick{Items: correct},
	}
	why := "Nobody passes a message on, so only those who have it already will ever have it."
	if relays := slices.Contains(w.Algorithm.Promises, sim.Agreement); relays && delivering(w) == nil {
		why = "No correct process has it, and all that is on its way comes from crashed ones. So none delivers it, which is agreement too."
	} else if relays {
		why = fmt.Sprintf("%s is correct and relayed it before delivering, so its copies reach every other correct process.", delivering(w)[0])
	}
	q.rightSet(delivering(end), why, q.Scene, func(string) (string, Scene) { return why, q.Scene })
	q.slipSet("no-relay", "You counted only those who have it so far.", delivering(w))
	q.slipSet("always-delivered", "Nothing promises that a crashed sender's message gets through.", correct)
	q.Hints = []string{receivingRule(w.Algorithm), "Which packets in flight come from a process that has not crashed?", "The correct processes that have it so far: " + text.And(delivering(w)) + "."}
	return q, nil
}
