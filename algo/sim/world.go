package sim

import (
	"errors"
	"fmt"
	"slices"

	"dslab/internal/text"
)

// Limits on one run, far above any exercise.
const (
	maxMessages = 500
	maxStarts   = 500
	maxPackets  = 10000
	maxSteps    = 20000
)

// A World is a system at one moment. It never changes.
type World struct {
	System
	states   []Process
	crashed  []bool
	depth    []int     // the longest chain of packets that has reached each process
	inFlight []*Flight // the oldest first
	sent     []Sent
	last     *Record

	steps, starts, packets, time int
}

// A Flight is a packet on the network.
type Flight struct {
	Packet
	depth int
}

// Sent is a message that the application has sent, and its name.
type Sent struct {
	Message
	Name string
}

// A Record is what one step did.
type Record struct {
	Step      Step
	Packet    *Flight // what arrived or was lost
	Sent      []*Flight
	Delivered []Message
	Recorded  []string
	Closed    []ChannelState
	Lines     []string
	State     Process // of the acting process, afterwards

	previous *Record
}

// Start gives the world in which nothing has happened.
func (s System) Start() *World {
	n := len(s.Processes)
	w := &World{System: s, crashed: make([]bool, n), depth: make([]int, n)}
	for p := range n {
		w.states = append(w.states, s.Algorithm.New(p, n))
	}
	return w
}

// Apply gives the world after some steps, or says why one of them is not enabled.
func (w *World) Apply(steps ...Step) (_ *World, err error) {
	for _, step := range steps {
		if step.Verb == Drain {
			w, err = w.drain()
		} else {
			w, err = w.apply(step)
		}
		if err != nil {
			return nil, err
		}
	}
	return w, nil
}

func (w *World) drain() (_ *World, err error) {
	for err == nil && len(w.inFlight) > 0 {
		w, err = w.apply(w.StepFor(Arrive, w.inFlight[0]))
	}
	return w, err
}

func (w *World) apply(step Step) (*World, error) {
	if w.crashed[step.Process] {
		return nil, fmt.Errorf("%s has crashed, and takes no more steps", w.Processes[step.Process])
	}
	next := *w
	next.states, next.crashed, next.depth = slices.Clone(w.states), slices.Clone(w.crashed), slices.Clone(w.depth)
	next.inFlight = slices.Clone(w.inFlight)
	next.last = &Record{Step: step, previous: w.last}

	var err error
	switch step.Verb {
	case Send, Cast:
		err = next.send(step)
	case Arrive, Lose:
		err = next.take(step)
	case Crash:
		// Nothing can reach it any more, so what was on its way is gone.
		next.crashed[step.Process] = true
		next.inFlight = slices.DeleteFunc(next.inFlight, func(f *Flight) bool { return f.To == step.Process })
	case Snap, Start:
		err = next.setOff(step)
	case Local:
	default:
		err = fmt.Errorf("%s has no step %s", w.Algorithm.ID, step.Verb)
	}
	if err != nil {
		return nil, err
	}
	next.last.State = next.states[step.Process]
	if next.steps++; next.steps > maxSteps || len(next.sent) > maxMessages || next.packets > maxPackets {
		return nil, fmt.Errorf("the run is past the limit of %d steps, %d messages or %d packets", maxSteps, maxMessages, maxPackets)
	}
	return &next, nil
}

func (w *World) send(step Step) error {
	p := step.Process
	m := Message{From: p, Count: len(w.SentBy(p)) + 1, To: step.Peer, Amount: step.Amount, Type: step.Type}
	switch broadcasts := w.Algorithm.Family == Broadcast; {
	case w.Algorithm.Family == Barriers:
		return fmt.Errorf(`a barrier has no messages; write "%s start"`, w.Processes[p])
	case broadcasts && step.Verb == Send:
		return fmt.Errorf(`%s has no send to one process; write "%s broadcast %s"`, w.Algorithm.ID, w.Processes[p], step.Name)
	case broadcasts:
		m.To = Everyone
	case step.Verb == Cast:
		return fmt.Errorf(`%s has no broadcast; write "%s send %s to %s"`, w.Algorithm.ID, w.Processes[p], step.Name, w.Processes[(p+1)%len(w.Processes)])
	case step.Peer == p:
		return errors.New("a process does not send to itself; name another one")
	}
	if slices.ContainsFunc(w.sent, func(s Sent) bool { return s.Name == step.Name }) {
		return fmt.Errorf("%s has been sent already; give each message its own name", text.Quote(step.Name))
	}
	w.sent = append(slices.Clip(w.sent), Sent{m, step.Name})
	return w.react(p, func(state Process, out *Out) Process { return state.Send(out, m) })
}

func (w *World) setOff(step Step) error {
	p := step.Process
	if own, has := w.Starting(p); !has || own.Verb != step.Verb {
		return fmt.Errorf("%s has no step %s", w.Algorithm.ID, step.Verb)
	}
	if w.starts++; w.starts > maxStarts {
		return fmt.Errorf("the run is past the limit of %d starts of a snapshot or barrier", maxStarts)
	}
	if w.HasRecorded(p, step.Name) {
		return fmt.Errorf(`%s has recorded its state for %s already; start another snapshot, as in "%[1]s snapshot again"`, w.Processes[p], step.Name)
	}
	return w.react(p, func(state Process, out *Out) Process { return state.(Starter).Start(out, step.Name) })
}

// take has a packet arrive, or loses it.
func (w *World) take(step Step) error {
	f, err := w.Flight(step)
	if err != nil {
		return err
	}
	w.last.Packet, w.last.Step = f, w.StepFor(step.Verb, f)
	w.inFlight = slices.DeleteFunc(w.inFlight, func(other *Flight) bool { return other == f })
	if step.Verb == Lose {
		return nil
	}
	w.depth[f.To] = max(w.depth[f.To], f.depth)
	return w.react(f.To, func(state Process, out *Out) Process { return state.Arrive(out, f.Packet) })
}

func (w *World) react(p int, handle func(Process, *Out) Process) error {
	state, out := w.React(p, w.states[p], handle)
	w.states[p], w.last.Delivered, w.last.Lines = state, out.Delivered, out.Lines
	w.last.Recorded, w.last.Closed = out.Recorded, out.Closed
	for _, packet := range out.Sent {
		if !w.Connected(p, packet.To) {
			return fmt.Errorf("%s needs the channel %s>%s here; add it to the channels", w.Algorithm.ID, w.Processes[p], w.Processes[packet.To])
		}
		f := &Flight{packet, w.depth[p] + 1}
		w.last.Sent = append(w.last.Sent, f)
		w.packets, w.time = w.packets+1, max(w.time, f.depth)
		if !w.crashed[packet.To] {
			w.inFlight = append(w.inFlight, f)
		}
	}
	return nil
}
