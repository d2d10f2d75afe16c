package sim

import (
	"fmt"
	"slices"
	"strings"

	"dslab/internal/text"
)

// An Algorithm is a protocol, with what it promises and how it is taught.
type Algorithm struct {
	ID, Title string
	Variant   string // empty for the algorithm as it should be
	Family    Family
	Network   Network // the weakest on which it keeps its promises
	Promises  []Property
	Over      string // the algorithm that it is layered on, if any
	Source    string // its file in algo/
	Stamp     string // what a Header's Stamp is called
	Listing   []Line
	New       func(self, n int) Process

	Typed          bool // messages have a flush type
	EveryoneStarts bool // each process starts its own part, since nothing tells it to
	OwnCopyTravels bool // a packet to oneself crosses the network like any other
}

// A Line is a line of pseudocode. Handlers report it by its label.
type Line struct {
	Label, Text string
}

// A Family is algorithms that offer the application the same service.
type Family string

// The families.
const (
	Unicast   Family = "point-to-point"
	Broadcast Family = "broadcast"
	Snapshots Family = "snapshot"
	Barriers  Family = "barrier"
)

// A Network says in which order a channel's packets may arrive.
type Network string

// The networks.
const (
	Unordered   Network = "unordered"
	FIFONetwork Network = "fifo"
)

// ParseNetwork reads the name of a network.
func ParseNetwork(word string) (Network, error) {
	names := []string{string(Unordered), string(FIFONetwork)}
	if i, found := text.Match(word, names); found {
		return Network(names[i]), nil
	}
	return "", fmt.Errorf("there is no network %s; use %s", text.Quote(word), text.Or(names))
}

// A Channel leads one way between two processes.
type Channel struct {
	From, To int
}

// MaxProcesses bounds the size of a system.
const MaxProcesses = 16

// A System is an algorithm on some processes and a network.
type System struct {
	Algorithm Algorithm
	Processes []string
	Network   Network
	Channels  []Channel // nil means all
	Initial   []int     // each process's money, if there is any
}

// NewSystem puts an algorithm on the processes P1 to Pn, with its usual network.
func NewSystem(a Algorithm, n int) System {
	s := System{Algorithm: a, Network: a.Network}
	for p := range n {
		s.Processes = append(s.Processes, fmt.Sprintf("P%d", p+1))
	}
	if a.Family == Snapshots {
		s.Initial = slices.Repeat([]int{100}, n)
	}
	return s
}

// FindProcess reads the name of a process.
func (s System) FindProcess(name string) (int, error) {
	p, found := text.Match(name, s.Processes)
	if !found {
		return 0, fmt.Errorf("%s is not one of %s", text.Quote(name), text.And(s.Processes))
	}
	return p, nil
}

// ChannelName writes a channel as p>q.
func (s System) ChannelName(c Channel) string { return s.Processes[c.From] + ">" + s.Processes[c.To] }

// Connected reports whether a channel leads from one process to another.
func (s System) Connected(from, to int) bool {
	return s.Channels == nil || from == to || slices.Contains(s.Channels, Channel{from, to})
}

// React runs a handler of process p. Packets that p sends to itself arrive at once.
func (s System) React(p int, state Process, handle func(Process, *Out) Process) (Process, Out) {
	out := Out{Self: p, N: len(s.Processes)}
	for q := range s.Processes {
		if q != p && s.Connected(q, p) {
			out.Incoming = append(out.Incoming, q)
		}
		if q != p && s.Connected(p, q) {
			out.Outgoing = append(out.Outgoing, q)
		}
	}
	state = handle(state, &out)
	for !s.Algorithm.OwnCopyTravels {
		i := slices.IndexFunc(out.Sent, func(packet Packet) bool { return packet.To == p })
		if i < 0 {
			break
		}
		own := out.Sent[i]
		out.Sent = slices.Delete(out.Sent, i, i+1)
		state = state.Arrive(&out, own)
	}
	return state, out
}

// Name gives the algorithm's id, and its variant's if it is one.
func (a Algorithm) Name() string { return strings.TrimSpace(a.ID + " " + a.Variant) }
