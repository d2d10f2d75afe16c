package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/text"
)

// latestSnapshot gives the snapshot that was last added to.
func latestSnapshot(w *sim.World) (sim.Snapshot, bool) {
	for _, r := range slices.Backward(w.History()) {
		if names := append(each(r.Closed, func(c sim.ChannelState) string { return c.Snapshot }), r.Recorded...); len(names) > 0 {
			return keep(w.Snapshots(), func(s sim.Snapshot) bool { return s.Name == names[0] })[0], true
		}
	}
	return sim.Snapshot{}, false
}

func amounts(messages []sim.Message) string {
	return "[" + strings.Join(each(messages, func(m sim.Message) string { return fmt.Sprint(m.Amount) }), ",") + "]"
}

// bankState gives the cells of a process's line: its money, and its part in the latest snapshot.
func bankState(w *sim.World, p int) []string {
	cells := []string{fmt.Sprint("has ", w.Balances()[p])}
	s, _ := latestSnapshot(w)
	balance, recorded := s.States[p]
	if !recorded {
		return cells
	}
	var open []string
	for _, channel := range w.AllChannels() {
		if channel.To == p && !slices.ContainsFunc(s.Channels, func(c sim.ChannelState) bool { return c.Channel == channel }) {
			open = append(open, w.Processes[channel.From])
		}
	}
	return append(cells, fmt.Sprint("recorded ", balance), either(open == nil, "done", "awaits "+strings.Join(open, ",")))
}

// snapshotDeeds says what the last step added to any snapshot.
func snapshotDeeds(w *sim.World) (deeds []string) {
	r := w.Last()
	if r.Recorded != nil {
		deeds = append(deeds, fmt.Sprint("records ", w.Balances()[r.Step.Process]))
	}
	if slices.Contains(r.Lines, "note") {
		deeds = append(deeds, fmt.Sprintf("notes %s for the channel %s", w.Label(r.Packet.Packet), w.ChannelName(sim.Channel{From: r.Packet.From, To: r.Packet.To})))
	}
	if r.Packet != nil && r.Closed != nil {
		deeds = append(deeds, fmt.Sprintf("takes the channel from %s %s", w.Processes[r.Closed[0].From], either(r.Closed[0].Messages == nil, "as empty", "as holding "+text.And(w.Names(r.Closed[0].Messages)))))
	}
	return deeds
}

// snapshotSum adds up a snapshot's money, beside what there really is.
func snapshotSum(w *sim.World, s sim.Snapshot) string {
	var terms []string
	for p := range w.Processes {
		balance, recorded := s.States[p]
		terms = append(terms, either(recorded, fmt.Sprint(balance), "?"))
	}
	for _, channel := range keep(s.Channels, func(c sim.ChannelState) bool { return c.Messages != nil }) {
		terms = append(terms, w.ChannelName(channel.Channel)+"\u00a0"+amounts(channel.Messages))
	}
	return fmt.Sprintf("Snapshot%s%s: %s = %d, of %d.", either(s.Name == sim.DefaultSnapshot, "", " "+s.Name), either(s.Complete, "", " so far"),
		strings.Join(terms, " + "), s.Total(), total(w.Initial))
}

func snapshotInFull(w *sim.World, s sim.Snapshot) string {
	return snapshotSum(w, s) + " " + whyFlawed(w, s)
}

// whyFlawed says how a snapshot stands to the run.
func whyFlawed(w *sim.World, s sim.Snapshot) string {
	switch {
	case s.Name == "":
		return "No snapshot has been started."
	case s.Missing != nil:
		missing := text.And(each(s.Missing, func(p int) string { return w.Processes[p] }))
		return fmt.Sprintf("It is incomplete, with no record from %s.%s", missing, either(len(w.InFlight()) == 0 && !w.Algorithm.EveryoneStarts, " No marker is on its way there.", ""))
	case !s.Complete:
		return "It is incomplete: a channel has yet to bring its marker."
	case s.Flaw&^sim.NeverOccurred != 0:
		why := ""
		for i, names := range [][]string{s.Orphans, s.Missed, s.Invented} {
			if len(names) > 0 {
				why += names[0] + []string{
					" counts twice: it was sent after its sender's record, and delivered before its receiver's. ",
					" counts nowhere: it was in transit at the cut, but is in no channel's state. ",
					" counts twice: it was sent after its sender's record, yet it is in a channel's state. ",
				}[i]
			}
		}
		return why + fmt.Sprintf("The total is %d, of %d.", s.Total(), total(w.Initial))
	case s.Flaw == sim.NeverOccurred:
		return "It is consistent, yet the run was never in that state: an event outside the cut came before one inside it. Another shuffle passes through it."
	}
	return "It is consistent, and the run passed through that very state."
}
