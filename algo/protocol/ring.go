package protocol

import "dslab/algo/sim"

var ringAlgorithm = sim.Algorithm{
	ID: "barrier-ring", Title: "A barrier by two laps of a ring", Source: "protocol/ring.go",
	Family: sim.Barriers, Network: sim.Unordered, Promises: promises(),
	Listing: listing(`
		start   | to start: send "lap1" to the next process
		reach   | on "lap1": reach the barrier, and send it on
		release | when "lap1" is back: pass, and send "lap2"
		pass    | on "lap2", until it is back: pass, and send it on`),
	New: func(int, int) sim.Process { return ring{} },
}

// ring sends a token round twice: once to see that all have reached the barrier, and once to tell them.
type ring struct{ barrier }

// origin is a header with the process that started the token.
type origin int

func (p ring) Start(out *sim.Out, _ string) sim.Process {
	out.Ran("start")
	p.reached++
	toNext(out, "lap1", origin(out.Self))
	return p
}

func (p ring) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	switch back := packet.Header == origin(out.Self); {
	case packet.Control == "lap1" && !back:
		out.Ran("reach")
		p.reached++
		toNext(out, "lap1", packet.Header)
	case packet.Control == "lap1":
		out.Ran("release")
		p.passed++
		toNext(out, "lap2", packet.Header)
	case !back:
		out.Ran("pass")
		p.passed++
		toNext(out, "lap2", packet.Header)
	}
	return p
}

func (p ring) Send(*sim.Out, sim.Message) sim.Process { return p } // a barrier has no messages

func toNext(out *sim.Out, lap string, from sim.Header) {
	out.Send((out.Self+1)%out.N, sim.Packet{Control: lap, Header: from})
}

func (o origin) Stamp() []int       { return []int{int(o)} }
func (origin) Size() int            { return 1 }
func (origin) Show([]string) string { return "" }
