package sim

import "fmt"

// A Verb is a kind of step, as a scenario writes it.
type Verb string

// The verbs.
const (
	Send   Verb = "send"
	Cast   Verb = "broadcast"
	Local  Verb = "local"
	Arrive Verb = "arrive"
	Lose   Verb = "lose"
	Crash  Verb = "crash"
	Drain  Verb = "drain"
	Snap   Verb = "snapshot"
	Start  Verb = "start"
)

// Anyone stands for a sender that a step leaves open.
const Anyone = -1

// A Step is one choice of the scheduler.
type Step struct {
	Verb    Verb
	Process int
	Name    string // of the message or the snapshot; empty if a packet is named by its place
	Peer    int    // where a message goes, or where a packet comes from
	Place   int    // which of Peer's packets in flight, from 1 for the oldest
	Amount  int
	Type    FlushType
}

// Write gives a step as a line of a scenario.
func (s System) Write(step Step) string {
	if step.Verb == Drain {
		return string(Drain)
	}
	line := s.Processes[step.Process] + " " + string(step.Verb)
	if step.Name != "" && (step.Verb != Snap || step.Name != DefaultSnapshot) {
		line += " " + step.Name
	} else if step.Place > 1 || step.Verb == Lose {
		line += fmt.Sprintf(" #%d", step.Place)
	}
	switch {
	case step.Verb == Send:
		line += " to " + s.Processes[step.Peer]
	case (step.Verb == Arrive || step.Verb == Lose) && step.Peer != Anyone:
		line += " from " + s.Processes[step.Peer]
	}
	if step.Amount != 0 {
		line += fmt.Sprintf(" amount %d", step.Amount)
	}
	if step.Verb == Send && (s.Algorithm.Typed || step.Type != OF) {
		line += " type " + step.Type.String()
	}
	return line
}

// Sends gives every way in which process p can send a message. The steps lack only a name.
func (s System) Sends(p int) []Step {
	amount := 0
	switch s.Algorithm.Family {
	case Broadcast:
		return []Step{{Verb: Cast, Process: p}}
	case Barriers:
		return nil
	case Snapshots:
		amount = 10
	}
	types := []FlushType{OF}
	if s.Algorithm.Typed {
		types = []FlushType{OF, FF, BF, TF}
	}
	var steps []Step
	for to := range s.Processes {
		for _, t := range types {
			if to != p && s.Connected(p, to) {
				steps = append(steps, Step{Verb: Send, Process: p, Peer: to, Type: t, Amount: amount})
			}
		}
	}
	return steps
}

// IsPlanned reports whether the step is the application's, and not the network's or a failure.
func (step Step) IsPlanned() bool { return step.Verb == Send || step.Verb == Cast }

// Starting gives the step by which process p sets off a snapshot or a barrier, if the algorithm has one.
func (s System) Starting(p int) (step Step, has bool) {
	if s.Algorithm.Family == Snapshots {
		return Step{Verb: Snap, Process: p, Name: DefaultSnapshot}, true
	}
	return Step{Verb: Start, Process: p}, s.Algorithm.Family == Barriers
}
