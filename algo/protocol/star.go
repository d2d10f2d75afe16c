package protocol

import (
	"strconv"

	"dslab/algo/sim"
)

var starAlgorithm = sim.Algorithm{
	ID: "barrier-star", Title: "A barrier around one process", Source: "protocol/star.go",
	Family: sim.Barriers, Network: sim.Unordered, Promises: promises(),
	Listing: listing(`
		start   | to start: send "start" to all others
		ack     | on "start": reach the barrier, and answer "ack"
		release | on the last "ack": send "go" to all others, and pass
		pass    | on "go": pass`),
	New: func(int, int) sim.Process { return star{} },
}

// star lets nobody pass until all have reached the barrier. It takes three rounds of n − 1 packets.
type star struct {
	barrier
	acks int
}

func (p star) Start(out *sim.Out, _ string) sim.Process {
	out.Ran("start")
	p.reached++
	toOthers(out, "start")
	return p
}

func (p star) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	switch packet.Control {
	case "start":
		out.Ran("ack")
		p.reached++
		out.Send(packet.From, sim.Packet{Control: "ack"})
	case "ack":
		if p.acks++; p.acks == out.N-1 {
			out.Ran("release")
			p.acks, p.passed = 0, p.passed+1
			toOthers(out, "go")
		}
	case "go":
		out.Ran("pass")
		p.passed++
	}
	return p
}

func (p star) Send(*sim.Out, sim.Message) sim.Process { return p } // a barrier has no messages

func toOthers(out *sim.Out, control string) {
	for to := range out.N {
		if to != out.Self {
			out.Send(to, sim.Packet{Control: control})
		}
	}
}

// barrier counts how often a process has reached a barrier, and passed one.
type barrier struct{ reached, passed int }

func (b barrier) Show([]string) sim.View {
	return sim.View{Variables: []sim.Variable{{Name: "reached", Value: strconv.Itoa(b.reached)}, {Name: "passed", Value: strconv.Itoa(b.passed)}}}
}
