package sim

import (
	"fmt"
	"slices"

	"dslab/algo/run"
)

// History gives a record of each step so far. A drain is there as its arrivals.
func (w *World) History() []*Record {
	var records []*Record
	for r := w.last; r != nil; r = r.previous {
		records = append(records, r)
	}
	slices.Reverse(records)
	return records
}

// Last gives the record of the latest step, or nil.
func (w *World) Last() *Record { return w.last }

// Packets counts the packets sent so far, apart from those that arrive at once.
func (w *World) Packets() int { return w.packets }

// Time is the longest chain of packets, each sent after the one before it arrived.
func (w *World) Time() int { return w.time }

// Crashed reports whether process p has stopped.
func (w *World) Crashed(p int) bool { return w.crashed[p] }

// View describes the state of process p.
func (w *World) View(p int) View { return w.states[p].Show(w.Processes) }

// Messages gives all that the application has sent, in order.
func (w *World) Messages() []Sent { return slices.Clone(w.sent) }

// SentBy gives the messages of process p.
func (w *World) SentBy(p int) []Sent {
	return slices.DeleteFunc(w.Messages(), func(s Sent) bool { return s.From != p })
}

// NameOf gives a message's name, or "?" if nobody sent it.
func (w *World) NameOf(m Message) string {
	if i := slices.IndexFunc(w.sent, func(s Sent) bool { return s.Message == m }); i >= 0 {
		return w.sent[i].Name
	}
	return "?"
}

// FreshName gives a name such as m3 that no message has yet.
func (w *World) FreshName() string {
	for n := len(w.sent) + 1; ; n++ {
		if name := fmt.Sprint("m", n); !slices.ContainsFunc(w.sent, func(s Sent) bool { return s.Name == name }) {
			return name
		}
	}
}

// Names gives the name of each message.
func (w *World) Names(messages []Message) []string {
	names := make([]string, len(messages))
	for i, m := range messages {
		names[i] = w.NameOf(m)
	}
	return names
}

// Delivered gives what process p has delivered, in order.
func (w *World) Delivered(p int) []Message {
	var delivered []Message
	for _, r := range w.History() {
		if r.Step.Process == p {
			delivered = append(delivered, r.Delivered...)
		}
	}
	return delivered
}

// Held gives the messages that have reached process p and wait there, in the order of arrival.
func (w *World) Held(p int) []Message {
	var held []Message
	for _, h := range w.View(p).Held {
		if h.Packet.Control == "" {
			held = append(held, h.Packet.Message)
		}
	}
	return held
}

// Run gives what the application saw: its sends, and the first delivery of each message.
// Control packets, and packets that are only held, are no part of it.
func (w *World) Run() (*run.Run, error) {
	processes := make([]run.Process, len(w.Processes))
	seen := make([]map[Message]bool, len(processes))
	for p, name := range w.Processes {
		processes[p].Name, seen[p] = name, map[Message]bool{}
	}
	unsent := w.sent
	for _, r := range w.History() {
		p := r.Step.Process
		if r.Step.IsPlanned() {
			processes[p].Actions = append(processes[p].Actions, run.Action{Sends: []string{r.Step.Name}})
			unsent = unsent[1:]
		}
		for _, m := range r.Delivered {
			i := slices.IndexFunc(w.sent[:len(w.sent)-len(unsent)], func(s Sent) bool { return s.Message == m })
			if i >= 0 && !seen[p][m] {
				seen[p][m] = true
				processes[p].Actions = append(processes[p].Actions, run.Action{Receives: []string{w.sent[i].Name}})
			}
		}
	}
	return run.New(processes)
}

// Replay gives the start, and then the world after each step so far.
func (w *World) Replay() []*World {
	worlds := []*World{w.Start()}
	for i, record := range w.History() {
		next, _ := worlds[i].apply(record.Step) // it was enabled the first time
		worlds = append(worlds, next)
	}
	return worlds
}

// Before gives the world before the latest step, which there must be. Unlike Replay, it keeps no others.
func (w *World) Before() *World {
	before, history := w.Start(), w.History()
	for _, record := range history[:len(history)-1] {
		before, _ = before.apply(record.Step) // it was enabled the first time
	}
	return before
}
