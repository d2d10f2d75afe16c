package explore

import "dslab/algo/sim"

// Once no process can ever send a packet again, the processes are independent: whichever goes
// first, the same final states are reached. It is then enough to let one of them finish before the
// next one moves (a persistent set, after Godefroid). That keeps every verdict, because an order
// once broken stays broken, and liveness is from then on judged in final states only.
// It does not keep the shortest schedule, so a search that finds one is run again without it.

// reducible reports whether a goal, once met, is met in some final state or before the silence too.
func (g Goal) reducible() bool {
	return g.Keep == nil && g.Deliver == nil && g.BreakAll == nil && g.Snapshot == sim.Flawless
}

// soleMover gives the one process whose moves need trying in s, if that is enough.
func (m *machine) soleMover(s state) (mover int, enough bool) {
	n := m.size()
	if m.crashes(s) < m.plan.Crashes {
		return 0, false
	}
	for p := n - 1; p >= 0; p-- {
		if !m.silent(s[p], s[n+p]) {
			return 0, false
		}
		if s[n+p] != emptyInbox {
			mover = p
		}
	}
	return mover, true
}

// silent reports whether a process will send nothing, whichever of its inbox's packets arrive and in whatever order.
func (m *machine) silent(local, inbox uint32) bool {
	key := uint64(local)<<32 | uint64(inbox)
	silent, known := m.silences[key]
	if known {
		return silent
	}
	silent = m.hasFinished(*m.locals[local])
	for _, e := range m.exitsOf(inbox) {
		if silent && (e.place == 0 || m.system.Network == sim.Unordered) {
			r := m.arrival(local, e.packet)
			silent = len(r.sent) == 0 && m.silent(r.local, e.rest)
		}
		silent = silent && (m.plan.Crashes == 0 || m.silent(local, e.rest))
	}
	m.silences[key] = silent
	return silent
}
