// Package order judges the order of delivery in a run, reading each receive as a delivery.
// Each order speaks only of messages that a process did deliver.
package order

import "dslab/algo/run"

// A Violation is a process that delivered Early ahead of Late, and should not have.
type Violation struct {
	Process     int
	Early, Late run.Message
	Other       int // against total order: the process that delivered them the other way round
}

// FIFO finds two messages of one sender that a process delivers in the opposite order.
func FIFO(r *run.Run) (Violation, bool) {
	return Overtaking(r, func(m, later run.Message) bool {
		return m.Send.Process == later.Send.Process && m.Send.Index < later.Send.Index
	})
}

// Causal finds a message that is delivered ahead of one whose send happened before its own.
func Causal(r *run.Run) (Violation, bool) {
	histories := map[run.Event][]int{}
	for _, m := range r.Messages() {
		histories[m.Send] = r.History(m.Send)
	}
	return Overtaking(r, func(m, later run.Message) bool {
		return m.Send != later.Send && m.Send.Index < histories[later.Send][m.Send.Process]
	})
}

// Total finds two messages that two processes deliver in different orders.
func Total(r *run.Run) (Violation, bool) {
	for p := range r.Size() {
		place := map[string]int{}
		for _, d := range deliveries(r, p) {
			place[d.message.Name] = d.at
		}
		for q := p + 1; q < r.Size(); q++ {
			v, found := overtakingAt(r, q, func(m, later run.Message) bool {
				first, has := place[m.Name]
				second, hasLater := place[later.Name]
				return has && hasLater && first < second
			})
			if v.Other = p; found {
				return v, true
			}
		}
	}
	return Violation{}, false
}

// Overtaking finds a delivery that breaks an order, given which messages must precede which.
func Overtaking(r *run.Run, precedes func(m, later run.Message) bool) (Violation, bool) {
	for p := range r.Size() {
		if v, found := overtakingAt(r, p, precedes); found {
			return v, true
		}
	}
	return Violation{}, false
}

func overtakingAt(r *run.Run, p int, precedes func(m, later run.Message) bool) (Violation, bool) {
	delivered := deliveries(r, p)
	for i, late := range delivered {
		for _, early := range delivered[:i] {
			if early.at < late.at && precedes(late.message, early.message) {
				return Violation{Process: p, Early: early.message, Late: late.message}, true
			}
		}
	}
	return Violation{}, false
}

type delivery struct {
	message run.Message
	at      int // messages that one event receives together have no order
}

func deliveries(r *run.Run, p int) []delivery {
	var all []delivery
	for i := range r.Len(p) {
		for _, m := range r.Received(run.Event{Process: p, Index: i}) {
			all = append(all, delivery{m, i})
		}
	}
	return all
}
