package exercises

import (
	"errors"
	"fmt"
	"slices"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var enabledKind = Kind{
	ID: "enabled", Title: "Say which events are enabled", Lesson: "events", version: 1,
	needs: needs{run: true, cut: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, usualShape(d, level))
		s.cut = s.reached(s.run.Shuffle(d.Below)[:d.Between(1, len(s.page)-3)])
		return s, true
	},
	build: buildEnabled,
}

func buildEnabled(s setup) (*Question, error) {
	if !s.cut.Consistent(s.run) {
		return nil, errors.New("the cut must be consistent")
	}
	enabled, next := s.run.Enabled(s.cut), s.nextEvents(s.cut)
	q := s.about(fmt.Sprintf("The steps taken so far are: %s. Which events are enabled, so that they could happen next?", s.stepsTaken(s.cut)), s.anyEvents())
	q.Scene = s.sketch().upTo(s.cut).Scene
	why := "Each is next on its process, and lacks no message."
	for _, e := range next {
		if blocked := s.blocked(s.cut, e); blocked != "" {
			why += " " + blocked
		}
	}
	q.rightSet(s.run.Names(enabled), why, q.Scene, func(item string) (string, Scene) {
		e := s.eventsOf(answer{item})[0]
		evidence := s.sketch().upTo(s.cut).flag(e).light(s.run.Received(e)...).Scene
		if blocked := s.blocked(s.cut, e); blocked != "" {
			return blocked, evidence
		}
		return fmt.Sprintf("%s is next on %s, and %s.", item, s.process(e.Process), either(len(s.run.Received(e)) == 0, "needs no message", "its message has been sent")), evidence
	})
	q.slipSet("receive-before-send", "You took the next event of every process, but a receive also needs its message.", s.run.Names(next))
	if len(next) > 0 {
		q.slipSet("left-is-before", "You took only the leftmost event, but the page shows just one of many orders.", s.run.Names(s.inPageOrder(next)[:1]))
	}
	q.Hints = []string{
		"An event is enabled when it is next on its process and, if it is a receive, its message has been sent.",
		fmt.Sprintf("Only %s can be enabled. Which of them receive something?", s.list(next)),
		"In transit, and so ready to be received: " + text.And(run.MessageNames(s.cut.InTransit(s.run))) + ".",
	}
	return q, nil
}

var configurationKind = Kind{
	ID: "configuration", Title: "Classify a configuration", Lesson: "events", version: 1,
	needs: needs{run: true, cut: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, card := randomRun(d, usualShape(d, level)), d.Deal(4, 5, 1)
		if card == 2 {
			s.cut = s.reached(s.page)
			return s, true
		}
		return s.withCut(d, card == 0)
	},
	build: buildConfiguration,
}

func buildConfiguration(s setup) (*Question, error) {
	q := s.about(fmt.Sprintf("Suppose the steps taken are: %s. What kind of configuration is that?", s.stepsTaken(s.cut)), Choice{[]Option{
		{Word: "reachable", Meaning: "but not terminal: some schedule gets there, and can go on"},
		{Word: "terminal", Meaning: "some schedule gets there, and no event is enabled"},
		{Word: "unreachable", Meaning: "no schedule gets there"},
	}})
	q.Scene = s.sketch().upTo(s.cut).withCut(s.cut).key("═══╣ the steps taken").Scene
	solution, why, evidence := "terminal", "Every process has taken all its steps, so no event is enabled.", q.Scene
	if !s.cut.Consistent(s.run) {
		reason, k := s.unreachable()
		solution, why, evidence = "unreachable", reason, k.Scene
	} else if !s.cut.Terminal(s.run) {
		solution = "reachable"
		why = fmt.Sprintf("This schedule gets there: %s. Enabled after it: %s.", writeItems(s.run.Names(keep(s.page, s.cut.Contains))), s.list(s.run.Enabled(s.cut)))
	}
	q.oneRight(solution, func(string) (string, Scene) { return why, evidence })
	if len(s.cut.InTransit(s.run)) > 0 {
		q.slip("transit-as-orphan", "A message may be sent and not yet received: it waits in its channel.", "unreachable")
	}
	q.Hints = []string{
		"A configuration can be reached unless a process has received a message that nobody has sent.",
		"Look at the messages with one end on each side of the ╣ marks.",
		s.crossings(),
	}
	return q, nil
}

func (s setup) unreachable() (string, *sketch) {
	m := s.cut.Orphans(s.run)[0]
	receive := keep(m.Receives, s.cut.Contains)[0]
	return fmt.Sprintf("No schedule gets there: %s would have received %s (at %s) before %s has sent it (at %s).",
			s.process(receive.Process), m.Name, s.name(receive), s.process(m.Send.Process), s.name(m.Send)),
		s.sketch().light(m).key("═══╣ the steps taken   ━━ received but not sent")
}

var initiatorsKind = Kind{
	ID: "initiators", Title: "Find the initiators", Lesson: "events", version: 1,
	needs: needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		size := usualShape(d, level)
		size.processes = max(3, size.processes)
		s := randomRun(d, size)
		return s, (len(cut.Initiators(s.run)) == 1) == (d.Deal(4, 6) == 0)
	},
	build: buildInitiators,
}

func buildInitiators(s setup) (*Question, error) {
	if len(s.page) == 0 {
		return nil, errors.New("the run must have an event")
	}
	initiators := each(cut.Initiators(s.run), s.process)
	firsts := s.nextEvents(cut.Initial(s.run))
	q := s.about("Which processes are initiators, starting without being woken by a message?", Pick{Items: s.run.Processes()})
	why := fmt.Sprintf("%s alone starts by itself, so the run is centralised.", initiators[0])
	if len(initiators) > 1 {
		why = fmt.Sprintf("%s start by themselves. With several initiators, the run is decentralised.", text.And(initiators))
	}
	q.rightSet(initiators, why, q.Scene, func(item string) (string, Scene) {
		for _, e := range firsts {
			if s.process(e.Process) == item {
				return fmt.Sprintf("The first event of %s is %s, which %s.", item, s.name(e), s.run.Describe(e)), s.sketch().flag(e).Scene
			}
		}
		return item + " has no events.", q.Scene
	})
	senders := each(s.run.Messages(), func(m run.Message) string { return s.process(m.Send.Process) })
	q.slipSet("sender-is-initiator", "You took every process that sends, but only the first event counts.", senders)
	q.slipSet("left-is-before", "You took the process that starts furthest left, but the page shows just one of many orders.", []string{s.process(s.page[0].Process)})
	q.Hints = []string{
		"An initiator's first event is internal or a send. The others begin with a receive.",
		fmt.Sprintf("The first events are %s.", s.list(firsts)),
		fmt.Sprintf("Of the first events, these are receives: %s.", s.list(keep(firsts, func(e run.Event) bool { return len(s.run.Received(e)) > 0 }))),
	}
	return q, nil
}

var synchronousKind = Kind{
	ID: "synchronous", Title: "Say whether a run could be synchronous", Lesson: "events", version: 1,
	needs: needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, smallShape(d, level))
		_, finished := cut.Synchronously(s.run)
		return s, finished == evenly(d)
	},
	build: buildSynchronous,
}

func buildSynchronous(s setup) (*Question, error) {
	if slices.ContainsFunc(s.page, func(e run.Event) bool { return len(s.run.Sent(e))+len(s.run.Received(e)) > 1 }) ||
		slices.ContainsFunc(s.run.Messages(), func(m run.Message) bool { return len(m.Receives) != 1 }) {
		return nil, errors.New("each event must handle at most one message, and each message have one receive")
	}
	end, finished := cut.Synchronously(s.run)
	q := s.about("Could this run take place with synchronous transitions only, each of which joins a send and its receive into one step?",
		yesOrNo("the run can finish that way", "it gets stuck"))
	why, evidence := "It can: in a suitable order, each receiver is ready at the moment of the send.", q.Scene
	if !finished {
		var waits []string
		k := s.sketch().upTo(end)
		for _, e := range s.nextEvents(end) {
			for _, m := range s.run.Sent(e) {
				to := m.Receives[0].Process
				waits = append(waits, fmt.Sprintf("%s cannot send %s until %s is past %s", s.process(e.Process), m.Name, s.process(to), s.name(run.Event{Process: to, Index: end[to]})))
				k.light(m)
			}
		}
		why, evidence = "It gets stuck here: "+text.And(waits)+".", k.Scene
	} else if order := s.synchronousOrder(); len(order) > 0 {
		why = fmt.Sprintf("Hand the messages over in the order %s. Each time, both processes can be at that message.", text.And(order))
	}
	q.oneRight(yesIf(finished), func(string) (string, Scene) { return why, evidence })
	q.Hints = []string{
		"A synchronous send waits until the receiver is at the matching receive. Could all arrows be drawn straight up or down?",
		"Look for messages that cross: each process wants to send before it will receive.",
		fmt.Sprintf("Taking every step that is possible, the processes get this far: %s.", s.stepsTaken(end)),
	}
	return q, nil
}

// synchronousOrder lists the messages of a synchronous run so that each comes after
// all that precede it at either end.
func (s setup) synchronousOrder() []string {
	var order []string
	for left := s.run.Messages(); len(left) > 0; {
		i := slices.IndexFunc(left, func(m run.Message) bool {
			return !slices.ContainsFunc(left, func(other run.Message) bool {
				return other.Name != m.Name && s.run.HappensBefore(other.Send, m.Receives[0])
			})
		})
		order, left = append(order, left[i].Name), slices.Delete(left, i, i+1)
	}
	return order
}
