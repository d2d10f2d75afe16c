package sim

import (
	"slices"

	"dslab/algo/cut"
)

// DefaultSnapshot is the name of a snapshot that is given none.
const DefaultSnapshot = "s"

// A ChannelState is what a snapshot found on one channel.
type ChannelState struct {
	Snapshot string
	Channel
	Messages []Message
}

// A Flaw is a set of ways in which a complete snapshot differs from the run.
type Flaw int

// The flaws. The first three make a snapshot inconsistent.
const (
	Orphaned      Flaw = 1 << iota // a message is delivered inside the cut, but sent outside it
	Missed                         // a message in transit is in no channel's state
	Invented                       // a channel's state has a message that was not in transit
	NeverOccurred                  // it is consistent, but the run was never in that state

	Flawless Flaw = 0
)

// A Snapshot is the records made under one name.
type Snapshot struct {
	Name     string
	States   map[int]int // the balance of each process that has recorded
	Channels []ChannelState
	Complete bool
	Missing  []int // the processes that have not recorded

	// Once it is complete, it is judged by the application's run.
	Flaw                      Flaw
	Orphans, Missed, Invented []string

	cut cut.Cut
}

// Total is all the money that the snapshot has found so far.
func (s Snapshot) Total() (total int) {
	for _, balance := range s.States {
		total += balance
	}
	for _, m := range s.Caught() {
		total += m.Amount
	}
	return total
}

// Caught gives the messages in the states of the channels.
func (s Snapshot) Caught() (caught []Message) {
	for _, channel := range s.Channels {
		caught = append(caught, channel.Messages...)
	}
	return caught
}

// Balances gives each process's money now: what it started with, less what it sent, plus what it had delivered.
func (w *World) Balances() []int {
	balances := w.openingBalances()
	for _, r := range w.History() {
		balances[r.Step.Process] += r.income()
	}
	return balances
}

func (w *World) openingBalances() []int {
	balances := make([]int, len(w.Processes))
	copy(balances, w.Initial)
	return balances
}

func (r *Record) income() int {
	income := -r.Step.Amount
	for _, m := range r.Delivered {
		income += m.Amount
	}
	return income
}

// events counts what the step adds to the application's run.
func (r *Record) events() int {
	if r.Step.IsPlanned() {
		return 1 + len(r.Delivered)
	}
	return len(r.Delivered)
}

// HasRecorded reports whether process p has recorded its state for a snapshot.
func (w *World) HasRecorded(p int, snapshot string) bool {
	return slices.ContainsFunc(w.History(), func(r *Record) bool { return r.Step.Process == p && slices.Contains(r.Recorded, snapshot) })
}

// Snapshots gives every snapshot that has been started, the earliest first.
func (w *World) Snapshots() []Snapshot {
	var snapshots []Snapshot
	named := func(name string) *Snapshot {
		if !slices.ContainsFunc(snapshots, func(s Snapshot) bool { return s.Name == name }) {
			snapshots = append(snapshots, Snapshot{Name: name, States: map[int]int{}, cut: make(cut.Cut, len(w.Processes))})
		}
		return &snapshots[slices.IndexFunc(snapshots, func(s Snapshot) bool { return s.Name == name })]
	}
	balances, events := w.openingBalances(), make([]int, len(w.Processes))
	for _, r := range w.History() {
		p := r.Step.Process
		for _, name := range r.Recorded {
			s := named(name)
			s.States[p], s.cut[p] = balances[p], events[p]
		}
		for _, channel := range r.Closed {
			s := named(channel.Snapshot)
			s.Channels = append(s.Channels, channel)
		}
		balances[p], events[p] = balances[p]+r.income(), events[p]+r.events()
	}
	for i := range snapshots {
		w.judge(&snapshots[i])
	}
	return snapshots
}

// AllChannels lists the channels, even where the system leaves them unsaid.
func (s System) AllChannels() []Channel {
	var channels []Channel
	for from := range s.Processes {
		for to := range s.Processes {
			if from != to && s.Connected(from, to) {
				channels = append(channels, Channel{from, to})
			}
		}
	}
	return channels
}

func (w *World) judge(s *Snapshot) {
	for p := range w.Processes {
		if _, recorded := s.States[p]; !recorded {
			s.Missing = append(s.Missing, p)
		}
	}
	if s.Complete = s.Missing == nil && len(s.Channels) == len(w.AllChannels()); !s.Complete {
		return
	}
	r, err := w.Run()
	if err != nil {
		return
	}
	s.Invented = w.Names(s.Caught())
	for _, m := range s.cut.InTransit(r) {
		if i := slices.Index(s.Invented, m.Name); i >= 0 {
			s.Invented = slices.Delete(s.Invented, i, i+1)
		} else {
			s.Missed, s.Flaw = append(s.Missed, m.Name), s.Flaw|Missed
		}
	}
	for _, m := range s.cut.Orphans(r) {
		s.Orphans, s.Flaw = append(s.Orphans, m.Name), s.Flaw|Orphaned
	}
	if len(s.Invented) > 0 {
		s.Flaw |= Invented
	}
	if s.Flaw == Flawless && !w.passedThrough(s.cut) {
		s.Flaw = NeverOccurred
	}
}

// passedThrough reports whether there was a moment at which just the events of c had happened.
func (w *World) passedThrough(c cut.Cut) bool {
	now := make(cut.Cut, len(c))
	for _, r := range w.History() {
		if slices.Equal(now, c) {
			return true
		}
		now[r.Step.Process] += r.events()
	}
	return slices.Equal(now, c)
}

func (w *World) wrongSnapshot() (Violation, bool) {
	for _, s := range w.Snapshots() {
		if wrong := slices.Concat(s.Orphans, s.Missed, s.Invented); len(wrong) > 0 {
			i := slices.IndexFunc(w.sent, func(sent Sent) bool { return sent.Name == wrong[0] })
			return Violation{Snapshot: s.Name, Message: wrong[0], Process: w.sent[max(0, i)].To}, true
		}
	}
	return Violation{}, false
}
