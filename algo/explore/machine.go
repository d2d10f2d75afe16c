package explore

import (
	"errors"
	"fmt"
	"slices"

	"dslab/algo/sim"
)

// A state has each process's local state, and then each one's inbox, all by number.
// A goal that depends on how the processes' steps interleave adds one more word.
type state []uint32

// A move is how one state leads to another.
type move struct {
	step   sim.Step
	packet uint32 // what arrives or is lost
	place  int    // how many of its sender's packets are ahead of it
}

// A local is all there is to one process: the protocol's state, and what an observer has noted.
type local struct {
	self    int
	process sim.Process
	watch   watch
}

// A reaction is what a handler made of a local state and an input.
type reaction struct {
	step  sim.Step
	local uint32
	sent  []uint32
	seen  bool // the application sends, or has something delivered
}

// A machine numbers the parts of states as it meets them, and remembers how they react.
type machine struct {
	system sim.System
	plan   Plan
	judge

	locals  []*local
	packets []sim.Packet
	inboxes []inbox

	localIDs, packetIDs, inboxIDs numbering
	actions                       [][]reaction // by local state; nil until it is first needed
	arrivals                      map[uint64]reaction
	additions                     map[uint64]uint32

	silences map[uint64]bool

	reduce bool
	next   state
	err    error
}

func newMachine(start *sim.World, plan Plan, goal Goal) (*machine, error) {
	n := len(start.Processes)
	if plan.Script != nil {
		plan.Sends = make([]int, len(plan.Script))
		for p, steps := range plan.Script {
			plan.Sends[p] = len(slices.DeleteFunc(slices.Clone(steps), func(s sim.Step) bool { return !s.IsPlanned() }))
		}
	}
	if len(plan.Sends) != n {
		return nil, errors.New("the plan must have an entry for each process")
	}
	m := &machine{
		system: start.System, plan: plan, next: make(state, 2*n),
		arrivals: map[uint64]reaction{}, additions: map[uint64]uint32{}, silences: map[uint64]bool{},
	}
	if goal.Snapshot == sim.NeverOccurred {
		m.next = append(m.next, 0)
	}
	m.inboxID(nil)
	var err error
	m.judge, err = newJudge(plan, goal)
	return m, err
}

func (m *machine) size() int { return len(m.system.Processes) }

func (m *machine) initial() state {
	s := make(state, len(m.next))
	for p := range m.size() {
		s[p] = m.localID(local{self: p, process: m.system.Algorithm.New(p, m.size())})
	}
	return s
}

// tooLarge guards the memory where few parts of states repeat.
func (m *machine) tooLarge(maxStates int) bool {
	return len(m.locals)+len(m.inboxes)+(len(m.arrivals)+len(m.silences))/4 > max(1_000_000, maxStates/10)
}

func (m *machine) localID(l local) uint32 {
	id, fresh := number(&m.localIDs, &l)
	if fresh {
		m.locals, m.actions = append(m.locals, &l), append(m.actions, nil)
	}
	return id
}

func (m *machine) packetID(packet sim.Packet) uint32 {
	id, fresh := number(&m.packetIDs, &packet)
	if fresh {
		m.packets = append(m.packets, packet)
	}
	return id
}

// successors visits each state one step on from s, until visit says to stop. It reuses the state that it passes.
func (m *machine) successors(s state, visit func(state, move) bool) {
	n, crashes := m.size(), m.crashes(s)
	first, last := 0, n-1
	if m.reduce {
		if mover, enough := m.soleMover(s); enough {
			first, last = mover, mover
		}
	}
	for p := first; p <= last; p++ {
		if m.locals[s[p]].watch.crashed {
			continue
		}
		for _, r := range m.actionsOf(s[p]) {
			if r.step.Verb == sim.Crash && crashes == m.plan.Crashes {
				continue
			}
			if !visit(m.after(s, p, r, s[n+p]), move{step: r.step}) {
				return
			}
		}
		for _, e := range m.exitsOf(s[n+p]) {
			by := move{sim.Step{Verb: sim.Arrive, Process: p}, e.packet, e.place}
			if (e.place == 0 || m.system.Network == sim.Unordered) && !visit(m.after(s, p, m.arrival(s[p], e.packet), e.rest), by) {
				return
			}
			by.step.Verb = sim.Lose
			if crashes > 0 && m.locals[s[m.packets[e.packet].From]].watch.crashed && !visit(m.after(s, p, reaction{local: s[p]}, e.rest), by) {
				return
			}
		}
	}
}

func (m *machine) crashes(s state) (crashes int) {
	for _, id := range s[:m.size()] {
		if m.locals[id].watch.crashed {
			crashes++
		}
	}
	return crashes
}

// after gives s once process p has reacted, with what is left in its inbox.
func (m *machine) after(s state, p int, r reaction, left uint32) state {
	n := m.size()
	copy(m.next, s)
	if m.next[p], m.next[n+p] = r.local, left; r.step.Verb == sim.Crash {
		m.next[n+p] = emptyInbox
	}
	if len(s) > 2*n && r.seen && m.outrunsTheCut(s, p) {
		m.next[2*n] = 1
	}
	for _, packet := range r.sent {
		if to := m.packets[packet].To; !m.locals[s[to]].watch.crashed {
			m.next[n+to] = m.added(m.next[n+to], packet)
		}
	}
	return m.next
}

func (m *machine) arrival(id, packet uint32) reaction {
	key := uint64(id)<<32 | uint64(packet)
	r, known := m.arrivals[key]
	if !known {
		r = m.react(*m.locals[id], func(p sim.Process, out *sim.Out) sim.Process { return p.Arrive(out, m.packets[packet]) })
		m.arrivals[key] = r
	}
	return r
}

func (m *machine) react(l local, handle func(sim.Process, *sim.Out) sim.Process) (r reaction) {
	var out sim.Out
	l.process, out = m.system.React(l.self, l.process, handle)
	for _, message := range out.Delivered {
		l.watch = m.delivered(l.watch, l.self, message)
	}
	l.watch, r.seen = m.snapshotted(l.watch, out), len(out.Delivered) > 0
	for _, packet := range out.Sent {
		if !m.system.Connected(packet.From, packet.To) {
			m.err = fmt.Errorf("%s needs the channel %s>%s", m.system.Algorithm.ID, m.system.Processes[packet.From], m.system.Processes[packet.To])
		}
		r.sent = append(r.sent, m.packetID(packet))
	}
	r.local = m.localID(l)
	return r
}

// actionsOf gives what a process can do of its own accord.
func (m *machine) actionsOf(id uint32) []reaction {
	if m.actions[id] == nil {
		l, reactions := *m.locals[id], []reaction{}
		for _, step := range m.planned(l) {
			r := m.act(l, step)
			r.step, r.seen = step, step.IsPlanned()
			reactions = append(reactions, r)
		}
		m.actions[id] = reactions
	}
	return m.actions[id]
}

func (m *machine) planned(l local) (steps []sim.Step) {
	p := l.self
	switch {
	case m.plan.Script != nil:
		steps = slices.Clone(m.plan.Script[p][l.watch.acted:min(l.watch.acted+1, len(m.plan.Script[p]))])
	case l.watch.sends < m.plan.Sends[p]:
		steps = m.system.Sends(p)
	}
	if step, has := m.system.Starting(p); has && !l.watch.started && slices.Contains(m.plan.Starters, p) {
		steps = append(steps, step)
	}
	if m.plan.Crashes > 0 {
		steps = append(steps, sim.Step{Verb: sim.Crash, Process: p})
	}
	return steps
}

// hasFinished reports whether the plan leaves a process nothing to do but crash.
func (m *machine) hasFinished(l local) bool {
	return l.watch.crashed || !slices.ContainsFunc(m.planned(l), func(step sim.Step) bool { return step.Verb != sim.Crash })
}

func (m *machine) act(l local, step sim.Step) reaction {
	if step.Verb == sim.Crash {
		// Its protocol state can never matter again.
		l.process, l.watch.crashed = nil, true
		return reaction{local: m.localID(l)}
	}
	if !step.IsPlanned() {
		l.watch.started = true
		return m.react(l, func(p sim.Process, out *sim.Out) sim.Process { return p.(sim.Starter).Start(out, step.Name) })
	}
	l.watch.acted++
	message := sim.Message{From: l.self, To: step.Peer, Amount: step.Amount, Type: step.Type}
	if step.Verb == sim.Cast {
		message.To = sim.Everyone
	}
	l.watch, message = m.sent(l.watch, message, m.size())
	return m.react(l, func(p sim.Process, out *sim.Out) sim.Process { return p.Send(out, message) })
}
