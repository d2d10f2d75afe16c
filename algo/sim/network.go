package sim

import (
	"fmt"
	"slices"
	"strings"

	"dslab/internal/text"
)

// InFlight gives the packets on the network, the oldest first.
func (w *World) InFlight() []*Flight { return slices.Clone(w.inFlight) }

func (w *World) onChannel(from, to int) []*Flight {
	var flights []*Flight
	for _, f := range w.inFlight {
		if f.To == to && (f.From == from || from == Anyone) {
			flights = append(flights, f)
		}
	}
	return flights
}

// Enabled gives what the network can do next: each arrival, and then each loss.
func (w *World) Enabled() []Step {
	var arrivals, losses []Step
	for _, f := range w.inFlight {
		if w.Network == Unordered || w.onChannel(f.From, f.To)[0] == f {
			arrivals = append(arrivals, w.StepFor(Arrive, f))
		}
		if w.crashed[f.From] {
			losses = append(losses, w.StepFor(Lose, f))
		}
	}
	return append(arrivals, losses...)
}

// StepFor names a packet in flight: by its message if that tells it apart, or else by its place.
func (w *World) StepFor(verb Verb, f *Flight) Step {
	channel := w.onChannel(f.From, f.To)
	place := slices.Index(channel, f)
	step := Step{Verb: verb, Process: f.To, Peer: f.From}
	if f.Control != "" || slices.ContainsFunc(channel[:place], func(other *Flight) bool { return other.Message == f.Message }) {
		step.Place = place + 1
	} else {
		step.Name = w.NameOf(f.Message)
	}
	return step
}

// Flight gives the packet that an arrival or a loss is about, or says why the step is not enabled.
func (w *World) Flight(step Step) (*Flight, error) {
	f, err := w.named(step)
	if err != nil {
		return nil, err
	}
	from, to := w.Processes[f.From], w.Processes[f.To]
	if step.Verb == Lose && !w.crashed[f.From] {
		return nil, fmt.Errorf(`only a crashed sender's packets get lost; write "%s crash" first`, from)
	}
	if oldest := w.onChannel(f.From, f.To)[0]; step.Verb == Arrive && w.Network == FIFONetwork && oldest != f {
		return nil, fmt.Errorf(`%s cannot arrive yet: %s is ahead of it on the FIFO channel from %s to %s; write "%s" first`,
			w.Label(f.Packet), w.Label(oldest.Packet), from, to, w.Write(w.StepFor(Arrive, oldest)))
	}
	return f, nil
}

func (w *World) named(step Step) (*Flight, error) {
	route := "to " + w.Processes[step.Process]
	if step.Peer != Anyone {
		route = "from " + w.Processes[step.Peer] + " " + route
	}
	flights := w.onChannel(step.Peer, step.Process)
	var labels []string
	for _, f := range flights[:min(len(flights), 10)] {
		labels = append(labels, w.Label(f.Packet))
	}
	there := fmt.Sprintf("in flight %s: %s", route, text.And(labels))
	if step.Name == "" {
		if step.Place < 1 || step.Place > len(flights) {
			return nil, fmt.Errorf("there is no packet #%d; %s", step.Place, there)
		}
		return flights[step.Place-1], nil
	}

	names := make([]string, len(w.sent))
	for i, s := range w.sent {
		names[i] = s.Name
	}
	i, sent := text.Match(step.Name, names)
	if controls := slices.DeleteFunc(slices.Clone(flights), func(f *Flight) bool { return !strings.EqualFold(f.Control, step.Name) }); !sent && len(controls) > 0 {
		return w.only(step, controls)
	}
	if !sent {
		return nil, fmt.Errorf("%s has not been sent; %s", text.Quote(step.Name), there)
	}
	flights = slices.DeleteFunc(flights, func(f *Flight) bool { return f.Message != w.sent[i].Message })
	if len(flights) == 0 {
		return nil, fmt.Errorf("no packet of %s is on its way %s; %s", names[i], route, there)
	}
	return w.only(step, flights)
}

// only gives the oldest of some like packets, unless they come from different senders.
func (w *World) only(step Step, flights []*Flight) (*Flight, error) {
	if other := slices.IndexFunc(flights, func(f *Flight) bool { return f.From != flights[0].From }); other >= 0 {
		return nil, fmt.Errorf(`copies of %s are coming from both %s and %s; say which, as in "%s"`, w.Label(flights[0].Packet),
			w.Processes[flights[0].From], w.Processes[flights[other].From], w.Write(w.StepFor(step.Verb, flights[0])))
	}
	return flights[0], nil
}

// Label gives a packet's message's name, or what kind of control packet it is.
func (w *World) Label(packet Packet) string {
	if packet.Control != "" {
		return packet.Control
	}
	return w.NameOf(packet.Message)
}

// Describe gives a packet's label and its header.
func (w *World) Describe(packet Packet) string {
	if packet.Header == nil {
		return w.Label(packet)
	}
	return strings.TrimSpace(w.Label(packet) + " " + packet.Header.Show(w.Processes))
}
