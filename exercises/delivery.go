package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var (
	fifoHoldKind      = holdKind("fifo-hold", "fifo", "fifo")
	bssHoldKind       = holdKind("bss-hold", "bss", "bss")
	sesHoldKind       = holdKind("ses-hold", "ses", "ses")
	sequencerHoldKind = holdKind("sequencer-hold", "sequencer", "sequencer")
	causalHoldKind    = holdKind("causal-hold", "causal-broadcast", "causal-broadcast")

	fifoOrderKind          = orderKind("fifo-order", "fifo", "fifo")
	flushOrderKind         = orderKind("flush-order", "flush", "flush")
	bssOrderKind           = orderKind("bss-order", "bss", "bss")
	sesOrderKind           = orderKind("ses-order", "ses", "ses")
	fifoBroadcastOrderKind = orderKind("fifo-broadcast-order", "fifo-broadcast", "broadcast-orders")
	sequencerOrderKind     = orderKind("sequencer-order", "sequencer", "sequencer")
	causalOrderKind        = orderKind("causal-order", "causal-broadcast", "causal-broadcast")

	fifoBufferKind       = bufferKind("fifo-buffer", "fifo", "fifo")
	symmetricPendingKind = bufferKind("symmetric-pending", "symmetric-total", "symmetric-total")
)

func holdKind(id, algorithm, lesson string) Kind {
	return Kind{
		ID: id, Title: "Deliver or hold, under " + algorithm, Lesson: lesson, version: 1,
		needs: needs{world: true},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			stage, target := deliveryScenario(d, algorithm, level)
			stage.arrive(target, d.Between(min(level, 2), 1+level))
			last := stage.Last()
			return setup{world: stage.World}, last.Step.Process == target && small(stage.World) && (len(last.Delivered) == 0) == (d.Deal(4, 6) == 0)
		},
		build: func(s setup) (*Question, error) { return holdQuestion(s.world) },
	}
}

// lastArrival gives the world before the scenario's last step, which must be an arrival, and its packet there.
func lastArrival(after *sim.World) (before *sim.World, f *sim.Flight, err error) {
	if after.Last() == nil || after.Last().Step.Verb != sim.Arrive {
		return nil, nil, errors.New("the scenario must end with an arrival")
	}
	before = after.Before()
	f, err = before.Flight(after.Last().Step)
	return before, f, err
}

// receivingRule quotes the lines of the listing that deal with an arrival.
func receivingRule(a sim.Algorithm) string {
	lines := keep(a.Listing, func(l sim.Line) bool { return !strings.HasPrefix(l.Text, "to ") })
	return "The rule: " + strings.ReplaceAll(strings.Join(each(lines, func(l sim.Line) string { return strings.TrimSpace(l.Text) }), "; "), ":;", ":") + "."
}

// holdQuestion asks what came of the last step, an arrival.
func holdQuestion(after *sim.World) (*Question, error) {
	before, f, err := lastArrival(after)
	if err != nil || f.Control != "" {
		return nil, errors.New("the scenario must end with the arrival of a message")
	}
	p, name := f.To, before.Label(f.Packet)
	waiting, delivered := before.Held(p), after.Names(after.Last().Delivered)
	q := &Question{Scene: drawWorld(before, nobody).arriving(f).Scene}
	situation := fmt.Sprintf("%s. Now %s arrives.", variables(before, p), describe(before, f.Packet))
	why := strings.Join(append([]string{told(after)}, waits(after, p)[:min(1, len(after.View(p).Held))]...), " ")
	if len(after.View(p).Held) == 0 && len(after.View(p).Variables) > 0 {
		why = strings.TrimSuffix(why, ".") + ": it lacks nothing that has to come first. Now " + variables(after, p) + "."
	}
	evidence := drawWorld(after, nobody).light(name).Scene

	// write gives the answer that some deliveries amount to.
	write := func(names []string) answer { return names }
	if len(waiting) == 0 {
		form := Choice{[]Option{{Word: "deliver", Meaning: "at once"}, {Word: "hold", Meaning: "until something else has arrived"}}}
		if slices.Contains([]string{"bss", "reliable-broadcast"}, after.Algorithm.ID) {
			form.Options = append(form.Options, Option{Word: "neither", Meaning: "it is dealt with, but not delivered"})
		}
		write = func(names []string) answer { return answer{either(len(names) > 0, "deliver", "hold")} }
		q.Prompt, q.Form = fmt.Sprintf("%s What does %s do with it?", situation, after.Processes[p]), form
		q.oneRight(either(len(delivered) == 0 && !holds(after.View(p), f.Packet), "neither", write(delivered)[0]), func(string) (string, Scene) { return why, evidence })
	} else {
		q.Prompt = fmt.Sprintf("%s What does %s deliver now, in order?", situation, after.Processes[p])
		q.Form = Pick{Items: sortedNames(before.Names(append(waiting, f.Message))), Ordered: true}
		q.rightSequence(delivered, func(answer) (string, Scene) { return why, evidence })
	}

	q.slip("arrival-is-delivery", "Arriving is not yet being delivered.", write([]string{name})...)
	if len(delivered) > 1 && delivered[0] == name {
		q.slips = append(q.slips[:0], slip{rule: "no-retry", answer: answer{name}, says: "After a delivery, the held packets are tried again."})
	}
	addSenderOnlySlip(q, after, p, before.Delivered(p), append(waiting, f.Message), write)
	q.Hints = []string{
		receivingRule(after.Algorithm),
		fmt.Sprintf("Test %s first. If it passes, update the variables and test each held packet, the earliest arrival first.", name),
		fmt.Sprintf("Afterwards, %s.", variables(after, p)),
	}
	return q, nil
}

func sortedNames(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }

// rightSequence makes a judge for a question with one right sequence. It scores the part that is right from the start.
func (q *Question) rightSequence(right []string, explain func(given answer) (string, Scene)) {
	q.Solution = writeItems(right)
	q.judge = func(given answer) Verdict {
		why, evidence := explain(given)
		return Verdict{Correct: slices.Equal(given, right), Score: float64(commonStart(given, right)) / float64(max(len(given), len(right), 1)), Explanation: why, Evidence: evidence}
	}
}

func commonStart(a, b []string) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

// addSenderOnlySlip works the arrivals as if only the order of each sender's own messages mattered.
func addSenderOnlySlip(q *Question, w *sim.World, p int, delivered, arrivals []sim.Message, write func([]string) answer) {
	rule, says := "sender-entry-only", "You checked each sender's own order only. A message also waits for what its sender had delivered."
	if w.Algorithm.Typed {
		rule, says = "always-fifo", "You kept strict FIFO order, but some of these types may overtake."
	} else if !slices.Contains(w.Algorithm.Promises, sim.Causal) {
		return
	}
	ready := func(m sim.Message) bool {
		return !slices.ContainsFunc(w.SentBy(m.From)[:m.Count-1], func(earlier sim.Sent) bool { return earlier.IsFor(p) && !slices.Contains(delivered, earlier.Message) })
	}
	already := len(delivered)
	var held []sim.Message
	for _, m := range keep(arrivals, func(m sim.Message) bool { return m.IsFor(p) }) {
		held = append(held, m)
		for i := slices.IndexFunc(held, ready); i >= 0; i = slices.IndexFunc(held, ready) {
			delivered, held = append(slices.Clip(delivered), held[i]), slices.Delete(held, i, i+1)
		}
	}
	q.slip(rule, says, write(w.Names(delivered[already:]))...)
}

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
	system := w.System
	system.Algorithm.New = func(self, n int) sim.Process {
		if self == p {
			return forgetful{w.Algorithm.New(self, n)}
		}
		return w.Algorithm.New(self, n)
	}
	return system.Start().Apply(each(w.History(), func(r *sim.Record) sim.Step { return r.Step })...)
}

func arrivalsAt(w *sim.World, p int) []sim.Packet {
	records := keep(w.History(), func(r *sim.Record) bool {
		return r.Step.Verb == sim.Arrive && r.Step.Process == p && r.Packet.Control == ""
	})
	return each(records, func(r *sim.Record) sim.Packet { return r.Packet.Packet })
}

func messagesOf(packets []sim.Packet) []sim.Message {
	return each(packets, func(packet sim.Packet) sim.Message { return packet.Message })
}

// trace tells what process p does at each arrival, up to the one that brings its upTo-th delivery.
func trace(w *sim.World, p, upTo int) string {
	var parts []string
	for _, r := range w.History() {
		if r.Step.Verb != sim.Arrive || r.Step.Process != p || upTo <= 0 {
			continue
		}
		name := w.Label(r.Packet.Packet)
		switch delivered := w.Names(r.Delivered); {
		case len(delivered) == 1 && delivered[0] == name:
			parts = append(parts, name+" is delivered")
		case len(delivered) > 0 && delivered[0] == name:
			parts = append(parts, fmt.Sprintf("%s is delivered and frees %s", name, strings.Join(delivered[1:], ", then ")))
		case len(delivered) > 0:
			parts = append(parts, fmt.Sprintf("%s frees %s", name, strings.Join(delivered, ", then ")))
		case holds(r.State.Show(w.Processes), r.Packet.Packet):
			parts = append(parts, name+" is held")
		}
		upTo -= len(r.Delivered)
	}
	return strings.Join(parts, "; ") + "."
}

// whenHeld says what a message was waiting for at p, just after the given number of deliveries there.
func whenHeld(w *sim.World, p int, message string, deliveries int) string {
	why := ""
	for _, then := range w.Replay() {
		for i, h := range then.View(p).Held {
			if w.Label(h.Packet) == message && (why == "" || len(then.Delivered(p)) <= deliveries) {
				why = waits(then, p)[i]
			}
		}
	}
	return why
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
		return w.Label(packet) + either(packet.Message.IsFor(p), "", " (for "+w.Processes[max(0, packet.Message.To)]+")")
	})
	q := &Question{
		Prompt: fmt.Sprintf("Under %s, %s receives %s. What does it deliver, in order? Of several ready packets, the earliest arrival goes first.", w.Algorithm.ID, w.Processes[p], strings.Join(arrived, ", ")),
		Scene:  drawWorld(w, p).Scene, Form: Pick{Items: sortedNames(w.Names(messagesOf(arrivals))), Ordered: true},
	}
	q.rightSequence(delivered, func(given answer) (string, Scene) {
		n := commonStart(given, delivered)
		if n == len(given) && n == len(delivered) {
			return trace(w, p, n), drawWorld(w, nobody).Scene
		}
		if n < len(given) {
			if why := whenHeld(w, p, given[n], n); why != "" {
				return fmt.Sprintf("%s does not come in place %d. %s", given[n], n+1, why), drawWorld(w, p).light(given[n]).Scene
			}
		}
		return "Follow the arrivals: " + trace(w, p, n+1), drawWorld(w, p).light(delivered[min(n, len(delivered)-1)]).Scene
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
		"It starts: " + trace(w, p, 1),
	}
	return q, nil
}

func bufferKind(id, algorithm, lesson string) Kind {
	return Kind{
		ID: id, Title: "Say what is held, under " + algorithm, Lesson: lesson, version: 1,
		needs: needs{world: true, at: true},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			stage, target := deliveryScenario(d, algorithm, level)
			stage.arrive(target, d.Between(2, 4))
			return setup{world: stage.World, at: target}, small(stage.World) && len(stage.Held(target)) > 0 && (level == 1 || len(stage.Delivered(target)) > 0)
		},
		build: buildBuffer,
	}
}

func buildBuffer(s setup) (*Question, error) {
	w, p := s.world, s.at
	held, arrived := w.Names(w.Held(p)), w.Names(messagesOf(arrivalsAt(w, p)))
	all := each(keep(w.History(), func(r *sim.Record) bool { return r.Step.Verb == sim.Arrive && r.Step.Process == p }), func(r *sim.Record) string { return describe(w, r.Packet.Packet) })
	if len(all) == 0 {
		return nil, errors.New("something must arrive at the process")
	}
	q := &Question{
		Prompt: fmt.Sprintf("Under %s, %s has received %s. Which messages does it still hold back?", w.Algorithm.ID, w.Processes[p], strings.Join(all, ", ")),
		Scene:  drawWorld(w, p).Scene, Form: Pick{Items: sortedNames(sentNames(w.Messages()))},
	}
	q.rightSet(held, strings.Join(append([]string{text.Capital(variables(w, p)) + "."}, waits(w, p)[:min(1, len(held))]...), " "), drawWorld(w, nobody).Scene, func(item string) (string, Scene) {
		evidence := drawWorld(w, p).light(item).Scene
		switch {
		case slices.Contains(held, item):
			return whenHeld(w, p, item, len(w.Delivered(p))), evidence
		case slices.Contains(w.Names(w.Delivered(p)), item):
			return "It has been delivered: " + trace(w, p, slices.Index(w.Names(w.Delivered(p)), item)+1), evidence
		}
		return fmt.Sprintf("It has not reached %s, and only what has arrived can be held.", w.Processes[p]), evidence
	})
	q.slipSet("arrival-is-delivery", "Arriving is not yet being delivered.", nil)
	q.slipSet("no-retry", "After each arrival, the held packets are tried again.", keep(arrived, func(name string) bool { return whenHeld(w, p, name, 0) != "" }))
	q.Hints = []string{
		receivingRule(w.Algorithm),
		"Take the arrivals one by one, and after each deliver all that you can.",
		fmt.Sprintf("By now %s has delivered: %s.", w.Processes[p], writeItems(w.Names(w.Delivered(p)))),
	}
	return q, nil
}
