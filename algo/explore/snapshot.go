package explore

import (
	"slices"

	"dslab/algo/sim"
)

// UsualStarters gives who sets off an algorithm's snapshot or barrier: the first process, or else each by itself.
func UsualStarters(s sim.System) (starters []int) {
	for p := range s.Processes {
		if _, has := s.Starting(p); has && (p == 0 || s.Algorithm.EveryoneStarts) {
			starters = append(starters, p)
		}
	}
	return starters
}

// A recording is what an observer notes of one process's part in the snapshot. A search has only one.
type recording struct {
	made      bool
	sent      []set // to each process, before the record
	delivered set   // before the record
	caught    set   // in the states of its channels
	open      int   // how many of its channels have no state yet
}

func (j *judge) snapshotted(w watch, out sim.Out) watch {
	if out.Recorded != nil {
		w.started = true
	}
	if j.watched&consistent == 0 {
		return w
	}
	if out.Recorded != nil {
		w.snapshot = recording{made: true, sent: w.owed, delivered: w.delivered, open: len(out.Incoming)}
	}
	for _, channel := range out.Closed {
		w.snapshot.open--
		for _, m := range channel.Messages {
			w.snapshot.caught |= 1 << (j.first[m.From] + m.Count - 1)
		}
	}
	return w
}

// snapshotFlaw judges the snapshot, once it is complete.
func (m *machine) snapshotFlaw(s state) (flaw sim.Flaw) {
	n := m.size()
	if slices.ContainsFunc(s[:n], func(id uint32) bool { r := &m.locals[id].watch.snapshot; return !r.made || r.open > 0 }) {
		return sim.Flawless
	}
	for p := range n {
		var sent set
		for _, id := range s[:n] {
			if to := m.locals[id].watch.snapshot.sent; to != nil {
				sent |= to[p]
			}
		}
		r := &m.locals[s[p]].watch.snapshot
		inTransit := sent &^ r.delivered
		for i, wrong := range []set{r.delivered &^ sent, inTransit &^ r.caught, r.caught &^ inTransit} {
			if wrong != 0 {
				flaw |= sim.Orphaned << i
			}
		}
	}
	if flaw == sim.Flawless && len(s) > 2*n && s[2*n] != 0 {
		return sim.NeverOccurred
	}
	return flaw
}

// outrunsTheCut reports whether an event of p would lie inside the cut, although one outside it has happened already.
// Then there is no moment at which the system is in the recorded state.
func (m *machine) outrunsTheCut(s state, p int) bool {
	return !m.locals[s[p]].watch.snapshot.made && slices.ContainsFunc(s[:m.size()], func(id uint32) bool {
		w := &m.locals[id].watch
		return w.snapshot.made && (w.delivered != w.snapshot.delivered || !slices.Equal(w.owed, w.snapshot.sent))
	})
}
