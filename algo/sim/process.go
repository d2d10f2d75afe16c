// Package sim runs protocols on a network that the caller schedules.
//
// A protocol is a pure state machine: a handler takes one input, reports its effects and gives
// the next state. A world lists what can happen, and applies a step without changing
// itself, so undo, replay and search come for free. Properties are judged from what the
// application sent and had delivered, never from a protocol's own clocks.
package sim

// A Process is one process's state in a protocol. It is a plain value with no pointers or
// maps, and a handler never writes into a slice that the old state shares.
type Process interface {
	// Send handles a message that the application sends or broadcasts.
	Send(out *Out, m Message) Process
	// Arrive handles a packet from the network.
	Arrive(out *Out, packet Packet) Process
	// Show describes the state, given the names of the processes.
	Show(names []string) View
}

// A Starter is a process that can set off a snapshot or a barrier.
type Starter interface {
	Start(out *Out, name string) Process
}

// Everyone is the destination of a broadcast.
const Everyone = -1

// A Message is what the application sends. Its sender and count identify it,
// so that equal states are equal values. The world keeps its name.
type Message struct {
	From, Count int // the Count-th message of From, counting from 1
	To          int
	Amount      int
	Type        FlushType
	Tag         int // for an observer's use; protocols only carry it
}

// A FlushType says how a message is ordered on a flush channel.
type FlushType int

// The types, after Ahuja: ordinary, forward flush, backward flush and two-way flush.
const (
	OF FlushType = iota
	FF
	BF
	TF
)

func (t FlushType) String() string { return [...]string{"OF", "FF", "BF", "TF"}[t] }

// OvertakesNothing reports whether such a message waits for all earlier ones.
func (t FlushType) OvertakesNothing() bool { return t == FF || t == TF }

// CannotBeOvertaken reports whether all later messages wait for such a one.
func (t FlushType) CannotBeOvertaken() bool { return t == BF || t == TF }

// A Packet carries a message, or else is a control packet of the protocol.
type Packet struct {
	From, To int
	Message  Message
	Control  string // what a control packet is, such as "update"
	Header   Header // may be nil
}

// A Header is what a protocol adds to a packet.
type Header interface {
	// Stamp gives the numbers by which the receiver orders the packet.
	Stamp() []int
	// Size is the number of integers in it.
	Size() int
	// Show describes it, given the names of the processes.
	Show(names []string) string
}

// Out tells a handler who it is, and collects its effects.
type Out struct {
	Self, N            int
	Incoming, Outgoing []int // the processes with a channel to this one, and from it

	Sent      []Packet
	Delivered []Message
	Recorded  []string // the snapshots for which the process recorded its state
	Closed    []ChannelState
	Lines     []string // the labels of the lines of pseudocode that ran
}

// Send puts a packet on the network.
func (o *Out) Send(to int, packet Packet) {
	packet.From, packet.To = o.Self, to
	o.Sent = append(o.Sent, packet)
}

// Deliver hands a message to the application.
func (o *Out) Deliver(m Message) { o.Delivered = append(o.Delivered, m) }

// Record notes the application's state, as it is now, in a snapshot.
func (o *Out) Record(snapshot string) { o.Recorded = append(o.Recorded, snapshot) }

// Close gives a snapshot the state of the channel from a process to this one.
func (o *Out) Close(snapshot string, from int, inTransit []Message) {
	o.Closed = append(o.Closed, ChannelState{snapshot, Channel{from, o.Self}, inTransit})
}

// Ran notes that the handler passed a line of the listing.
func (o *Out) Ran(label string) { o.Lines = append(o.Lines, label) }

// A View is a process's state as a student sees it.
type View struct {
	Variables []Variable
	Held      []Held // in the order of arrival
}

// A Variable is a name and its value.
type Variable struct {
	Name, Value string
}

// Held is a packet that has arrived and waits.
type Held struct {
	Packet Packet
	For    []int  // the processes whose packets it waits for
	Why    string // completes "it waits for ..."
}
