package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var (
	flushStampKind  = packetStampKind("flush-stamp", "Work out waitFor", "flush")
	bssStampKind    = packetStampKind("bss-stamp", "Work out a packet's vector under bss", "bss")
	sesStampKind    = packetStampKind("ses-stamp", "Work out a packet's pair under ses", "ses")
	causalStampKind = packetStampKind("causal-stamp", "Work out a broadcast's vector", "causal-broadcast")
)

func packetStampKind(id, title, algorithm string) Kind {
	return Kind{
		ID: id, Title: title, Lesson: algorithm, version: 1,
		needs: needs{world: true, message: true},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			stage, _ := deliveryScenario(d, algorithm, level)
			last := stage.Last()
			stamp := last.Sent[0].Header.Stamp()
			// A vector must owe something to another process.
			informed := len(stamp) == 1 || total(stamp) > stamp[last.Step.Process]
			return setup{world: stage.World, message: last.Step.Name}, informed && small(stage.World)
		},
		build: func(s setup) (*Question, error) { return packetStampQuestion(s.world, s.message) },
	}
}

func sameNumbers(label string, like []int) (Field, func(clock.Vector) string) {
	if len(like) == 1 {
		return numberField(label), writeNumber
	}
	return vectorField(label, len(like)), clock.Vector.String
}

// packetStampQuestion asks what the packet of a message carries.
func packetStampQuestion(w *sim.World, message string) (*Question, error) {
	worlds := w.Replay()
	i := slices.IndexFunc(worlds[1:], func(then *sim.World) bool { return then.Last().Step.IsPlanned() && then.Last().Step.Name == message })
	if i < 0 || len(worlds[i+1].Last().Sent) == 0 || worlds[i+1].Last().Sent[0].Header == nil || w.Algorithm.ID == "sequencer" {
		return nil, errors.New("the message must get a stamp as it is sent")
	}
	before, after := worlds[i], worlds[i+1]
	step, packet := after.Last().Step, after.Last().Sent[0].Packet
	p, stamp := step.Process, packet.Header.Stamp()
	field, write := sameNumbers(w.Algorithm.Stamp, stamp)

	deed := "broadcasts " + message
	if step.Verb == sim.Send {
		deed = fmt.Sprintf("sends %s to %s%s", message, w.Processes[step.Peer], either(w.Algorithm.Typed, " as "+step.Type.String(), ""))
	}
	q := &Question{
		Prompt: fmt.Sprintf("Under %s, %s %s. What is the %s that the packet carries?%s", w.Algorithm.ID, w.Processes[p], deed, w.Algorithm.Stamp,
			either(w.Algorithm.ID == "ses", " Give zeros if it has none.", "")),
		Scene: drawWorld(w, nobody).light(message).Scene, Form: Fields{[]Field{field}},
	}
	lines := keep(ruleOf(after), func(line RuleLine) bool { return line.Ran && strings.HasPrefix(line.Text, "to ") })
	rule := "The rule: " + lines[0].Text + "."
	state := fmt.Sprintf("Just before, %s has %s.", w.Processes[p], text.And(each(before.View(p).Variables, func(v sim.Variable) string { return v.Name + "\u00a0=\u00a0" + v.Value })))
	q.oneRight(write(stamp), func(given string) (string, Scene) {
		if given == write(stamp) {
			return fmt.Sprintf("%s So the packet is %s.", state, w.Describe(packet)), Scene{}
		}
		return state + " " + rule, Scene{}
	})
	addPacketStampSlips(q, after, write)
	q.Hints = []string{rule, fmt.Sprintf("Go along %s's line, and note what changes its variables before this send.", w.Processes[p]), state}
	return q, nil
}

func addPacketStampSlips(q *Question, w *sim.World, write func(clock.Vector) string) {
	step, m := w.Last().Step, w.Last().Sent[0].Message
	onChannel := len(keep(w.SentBy(m.From), func(s sim.Sent) bool { return s.To == m.To }))
	switch w.Algorithm.ID {
	case "fifo":
		q.slip("one-counter", "You counted all of the sender's messages, but each channel has its own numbers.", write(clock.Vector{m.Count}))
	case "flush":
		q.slip("always-fifo", "Only an FF or TF waits for the message just before it.", write(clock.Vector{onChannel - 1}))
		q.slip("own-number", "That is its own number, so it would wait for itself.", write(clock.Vector{onChannel}))
	case "ses":
		q.slip("pair-after-send", "That is the pair after the send. The packet has the pairs as they were before.", write(eventClock(w, 0)))
	case "bss", "causal-broadcast":
		q.slip("tick-on-delivery", "You ticked at deliveries too, as an event clock does. Here only sends tick.", write(eventClock(w, 1)))
		q.slip("no-maximum", "You counted its own sends only, but the vector also has what it has heard of.", write(make(clock.Vector, len(w.Processes)).Tick(step.Process, m.Count)))
		q.slip("no-tick-on-send", "The sender ticks before it stamps the packet.", write(clock.Vector(w.Last().Sent[0].Header.Stamp()).Tick(step.Process, -1)))
	}
}

// eventClock gives the last sender's vector, if taking a packet in ticked the receiver's own entry by tick.
func eventClock(w *sim.World, tick int) clock.Vector {
	clocks, stamps := slices.Repeat([]clock.Vector{make(clock.Vector, len(w.Processes))}, len(w.Processes)), map[sim.Message]clock.Vector{}
	waiting := make([][]sim.Packet, len(w.Processes))
	for _, r := range w.History() {
		p := r.Step.Process
		if r.Step.IsPlanned() && len(r.Sent) > 0 {
			clocks[p] = clocks[p].Tick(p, 1)
			stamps[r.Sent[0].Message] = clocks[p]
		} else if r.Step.Verb == sim.Arrive {
			waiting[p] = slices.DeleteFunc(append(waiting[p], r.Packet.Packet), func(packet sim.Packet) bool {
				taken := !holds(r.State.Show(w.Processes), packet)
				if taken {
					clocks[p] = clocks[p].Merge(stamps[packet.Message]).Tick(p, tick)
				}
				return taken
			})
		}
	}
	return clocks[w.Last().Step.Process]
}
