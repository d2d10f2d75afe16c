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
	fifoHoldKind      = holdKind("fifo-hold", "fifo", "fifo")
	bssHoldKind       = holdKind("bss-hold", "bss", "bss")
	sesHoldKind       = holdKind("ses-hold", "ses", "ses")
	sequencerHoldKind = holdKind("sequencer-hold", "sequencer", "sequencer")
	causalHoldKind    = holdKind("causal-hold", "causal-broadcast", "causal-broadcast")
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
		why += either(len(delivered) > 0, " Nothing that has to come first is missing.", "") + " Now " + variables(after, p) + "."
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
		q.Prompt = fmt.Sprintf("%s What does %s deliver now, in order?%s", situation, after.Processes[p], either(len(waiting) > 1, tieBreak, ""))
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
