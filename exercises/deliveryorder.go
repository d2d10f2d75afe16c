package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/dice"
)

var (
	fifoOrderKind          = orderKind("fifo-order", "fifo", "fifo")
	flushOrderKind         = orderKind("flush-order", "flush", "flush")
	bssOrderKind           = orderKind("bss-order", "bss", "bss")
	sesOrderKind           = orderKind("ses-order", "ses", "ses")
	fifoBroadcastOrderKind = orderKind("fifo-broadcast-order", "fifo-broadcast", "broadcast-orders")
	sequencerOrderKind     = orderKind("sequencer-order", "sequencer", "sequencer")
	causalOrderKind        = orderKind("causal-order", "causal-broadcast", "causal-broadcast")
)

// forgetful is a process that never looks at a held packet again.
type forgetful struct{ sim.Process }

func (p forgetful) Arrive(out *sim.Out, packet sim.Packet) sim.Process {
	if next := p.Process.Arrive(out, packet); len(next.Show(make([]string, out.N)).Held) == 0 {
		return forgetful{next}
	}
	return p
}

// withoutRetry replays a scenario in which process p, which only receives, is forgetful.
func withoutRetry(w *sim.World, p int) (*sim.World, error) {
	return replayAltered(w, p, func(sound sim.Process) sim.Process { return forgetful{sound} })
}

// replayAltered takes the steps of w again, with process p altered.
func replayAltered(w *sim.World, p int, alter func(sim.Process) sim.Process) (*sim.World, error) {
	system := w.System
	system.Algorithm.New = func(self, n int) sim.Process {
		if self == p {
			return alter(w.Algorithm.New(self, n))
		}
		return w.Algorithm.New(self, n)
	}
	return system.Start().Apply(each(w.History(), func(r *sim.Record) sim.Step { return r.Step })...)
}

func orderKind(id, algorithm, lesson string) Kind {
	return Kind{
		ID: id, Title: "Predict the delivery order under " + algorithm, Lesson: lesson, version: 1,
		needs: needs{world: true, at: true},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			stage, target := deliveryScenario(d, algorithm, level)
			stage.arrive(target, everything)
			delivered, arrived := stage.Delivered(target), keep(messagesOf(arrivalsAt(stage.World, target)), func(m sim.Message) bool { return m.IsFor(target) })
			return setup{world: stage.World, at: target, stamped: level == 1}, len(delivered) >= 3 && small(stage.World) && !slices.Equal(delivered, arrived) && !slices.IsSorted(stage.Names(delivered))
		},
		build: buildDeliveryOrder,
	}
}

// tieBreak leaves one right order where an algorithm would allow several.
const tieBreak = " Of several ready packets, the earliest arrival goes first."

func buildDeliveryOrder(s setup) (*Question, error) {
	w, p := s.world, s.at
	arrivals, delivered := arrivalsAt(w, p), w.Names(w.Delivered(p))
	if len(delivered) < 2 || len(w.SentBy(p)) > 0 {
		return nil, errors.New("the process must deliver at least two messages, and send none")
	}
	arrived := each(arrivals, func(packet sim.Packet) string {
		if s.stamped {
			return describe(w, packet)
		}
		return w.Label(packet) + either(overheard(w), "\u00a0(for\u00a0"+w.Processes[max(0, packet.Message.To)]+")", "")
	})
	q := &Question{
		Prompt: fmt.Sprintf("Under %s, %s receives %s. What does it deliver, in order?%s", w.Algorithm.ID, w.Processes[p], strings.Join(arrived, ", "), tieBreak),
		Scene:  drawWorld(w, p).Scene, Form: Pick{Items: sortedNames(w.Names(messagesOf(arrivals))), Ordered: true},
	}
	q.rightSequence(delivered, func(given answer) (string, Scene) {
		n := commonStart(given, delivered)
		if n == len(given) && n == len(delivered) {
			return tellArrivals(w, p, n), drawWorld(w, nobody).Scene
		}
		if n < len(given) {
			if why := whenHeld(w, p, given[n], n); why != "" {
				return fmt.Sprintf("%s does not come in place %d. %s", given[n], n+1, why), drawWorld(w, p).light(given[n]).Scene
			}
		}
		return "Follow the arrivals: " + tellArrivals(w, p, n+1), drawWorld(w, p).light(delivered[min(n, len(delivered)-1)]).Scene
	})
	mine := keep(messagesOf(arrivals), func(m sim.Message) bool { return m.IsFor(p) })
	q.slip("arrival-is-delivery", "That is the order of arrival, but a packet can be held.", w.Names(mine)...)
	if forgot, err := withoutRetry(w, p); err == nil {
		q.slip("no-retry", "After each delivery, the held packets are tried again.", w.Names(forgot.Delivered(p))...)
	}
	addSenderOnlySlip(q, w, p, nil, mine, func(names []string) answer { return names })
	q.Hints = []string{
		receivingRule(w.Algorithm),
		"The packets carry: " + strings.Join(each(arrivals, w.Describe), "; ") + ".",
		"It starts: " + tellArrivals(w, p, 1),
	}
	return q, nil
}
