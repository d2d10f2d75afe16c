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

// bankRun draws payments on a ring of banks while a snapshot is taken, and plays them to the end.
func bankRun(d *dice.Dice, algorithm string, level int) (*sim.World, sim.Snapshot) {
	system := direct(d, algorithm, 2+level/2).System
	n := len(system.Processes)
	system.Channels = keep(system.AllChannels(), func(c sim.Channel) bool { return c.To == (c.From+1)%n })
	stage := &director{d, system.Start()}
	starters := []int{d.Below(n)}
	if system.Algorithm.EveryoneStarts {
		starters = []int{0, 1, 2}[:n]
	} else if level == Levels {
		starters = append(starters, d.Below(n))
	}
	for amounts := dice.Shuffled(d, []int{5, 10, 20, 40})[:2+level/3]; ; {
		steps := stage.Enabled()
		for _, p := range starters {
			if step, can := canStart(stage.World, p); can {
				steps = append(steps, step)
			}
		}
		if len(amounts) > 0 && (len(steps) == 0 || d.Below(2) == 0) {
			step := stage.Sends(d.Below(n))[0]
			step.Amount, amounts = amounts[0], amounts[1:]
			stage.send(step)
		} else if len(steps) > 0 {
			stage.take(dice.Pick(d, steps))
		} else {
			return stage.World, stage.Snapshots()[0]
		}
	}
}

// finishedSnapshot gives the one complete snapshot of a scenario, and words that set the scene.
func finishedSnapshot(w *sim.World) (sim.Snapshot, string, error) {
	snapshots := w.Snapshots()
	if len(snapshots) != 1 || !snapshots[0].Complete || w.Initial == nil {
		return sim.Snapshot{}, "", errors.New("the scenario must have initial money, and one complete snapshot")
	}
	start := fmt.Sprint("Each process starts with ", w.Initial[0])
	if slices.Min(w.Initial) != slices.Max(w.Initial) {
		start = "The processes start with " + text.And(each(w.Initial, func(n int) string { return fmt.Sprint(n) }))
	}
	return snapshots[0], start + ", and a label such as m1:10 gives a payment's amount.", nil
}

// ledger shows how process p's balance comes about, up to its record or else up to now.
func ledger(w *sim.World, p int) string {
	sum := payments(w, p)
	return fmt.Sprintf("Up to its record, %s has %s%s.", w.Processes[p], sum, either(strings.Contains(sum, " "), "", ": it has paid and received nothing"))
}

func payments(w *sim.World, p int) string {
	sum := fmt.Sprint(w.Initial[p])
	for _, r := range keep(w.History(), func(r *sim.Record) bool { return r.Step.Process == p }) {
		if r.Recorded != nil {
			break
		}
		if r.Step.Verb == sim.Send {
			sum += fmt.Sprintf(" − %d (%s)", r.Step.Amount, r.Step.Name)
		}
		for _, m := range r.Delivered {
			sum += fmt.Sprintf(" + %d (%s)", m.Amount, w.NameOf(m))
		}
	}
	return sum
}

var naiveTotalKind = Kind{
	ID: "naive-total", Title: "Add up a naive snapshot", Lesson: "naive-snapshot", version: 1,
	needs: needs{world: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		w, s := bankRun(d, "naive-snapshot", level)
		return setup{world: w}, slices.Compare([]int{s.Total()}, []int{total(w.Initial)}) == d.Deal(4, 2, 4)-1
	},
	build: buildNaiveTotal,
}

func buildNaiveTotal(s setup) (*Question, error) {
	w := s.world
	snapshot, setting, err := finishedSnapshot(w)
	if err != nil {
		return nil, err
	}
	q := &Question{Prompt: setting + " What do the balances recorded at ◆ add up to?", Scene: drawWorld(w, everybody).Scene, Form: Fields{[]Field{numberField("total")}}}
	states := snapshot.Total() - total(each(snapshot.Caught(), func(m sim.Message) int { return m.Amount }))
	q.oneRight(fmt.Sprint(states), func(given string) (string, Scene) {
		if given == fmt.Sprint(states) {
			return snapshotInFull(w, snapshot), drawWorld(w, nobody).Scene
		}
		sums := each(between(0, len(w.Processes)-1), func(p int) string { return w.Processes[p] + " has " + payments(w, p) })
		return "At its own ◆, " + strings.Join(sums, "; ") + ".", drawWorld(w, everybody).light(slices.Concat(snapshot.Orphans, snapshot.Missed)...).Scene
	})
	q.slip("total-is-conserved", "That is the money that there really is, but the records are from different moments.", fmt.Sprint(total(w.Initial)))
	q.Hints = []string{"A payment leaves its sender at the send, and reaches its receiver at the delivery.", "Only payments with one end before a ◆ and the other after one change the total.", ledger(w, len(w.Processes)-1)}
	return q, nil
}

func markedBank(d *dice.Dice, level int) (setup, bool) {
	w, s := bankRun(d, "chandy-lamport", level)
	return setup{world: w}, (s.Caught() == nil) == (d.Deal(1, 9) == 0)
}

var snapshotStatesKind = Kind{
	ID: "snapshot-states", Title: "Predict the states that a snapshot records", Lesson: "chandy-lamport", version: 1,
	needs: needs{world: true}, generate: markedBank, build: buildSnapshotStates,
}

func buildSnapshotStates(s setup) (*Question, error) {
	w := s.world
	snapshot, setting, err := finishedSnapshot(w)
	if err != nil {
		return nil, err
	}
	var form Fields
	var right, late, reasons []string
	for p, name := range w.Processes {
		form.Fields, right, reasons = append(form.Fields, numberField(name)), append(right, fmt.Sprint(snapshot.States[p])), append(reasons, ledger(w, p))
		noted := keep(snapshot.Caught(), func(m sim.Message) bool { return m.To == p })
		late = append(late, fmt.Sprint(snapshot.States[p]+total(each(noted, func(m sim.Message) int { return m.Amount }))))
	}
	q := &Question{Prompt: setting + " M is a marker. Which balance does each process record?", Scene: drawWorld(w, everybody).Scene, Form: form, Solution: strings.Join(right, " ")}
	q.judge = func(given answer) Verdict {
		verdict := judgeFields(given, right, reasons)
		if verdict.Correct {
			verdict.Explanation, verdict.Evidence = snapshotSum(w, snapshot), drawWorld(w, nobody).Scene
		} else {
			verdict.Explanation = reasons[slices.Index(verdict.Fields, FieldWrong)]
		}
		return verdict
	}
	q.slip("record-after-marker", "You counted what arrives after the record. That belongs to a channel.", late...)
	q.Hints = []string{"A process records once: as it starts, or at its first marker.", "Follow each line up to its ◆, and no further.", reasons[len(reasons)-1]}
	return q, nil
}

var snapshotChannelsKind = Kind{
	ID: "snapshot-channels", Title: "Predict the messages that a snapshot catches", Lesson: "chandy-lamport", version: 1,
	needs: needs{world: true}, generate: markedBank, build: buildSnapshotChannels,
}

// fate says where a message's delivery stands to its receiver's record and to its channel's marker.
func fate(w *sim.World, name string) string {
	m := w.Messages()[slices.Index(sentNames(w.Messages()), name)]
	stage, receiver := "before it records, so it is in that balance", w.Processes[m.To]
	for _, r := range keep(w.History(), func(r *sim.Record) bool { return r.Step.Process == m.To }) {
		switch {
		case slices.Contains(r.Delivered, m.Message):
			return fmt.Sprintf("%s reaches %s %s.", name, receiver, stage)
		case r.Closed != nil && r.Closed[0].From == m.From:
			stage = "behind its channel's marker, so it was sent after the sender's record"
		case r.Recorded != nil:
			stage = "after it records and ahead of that channel's marker, so it was in transit"
		}
	}
	return fmt.Sprintf("%s has not reached %s ahead of the marker.", name, receiver)
}

func buildSnapshotChannels(s setup) (*Question, error) {
	w := s.world
	snapshot, _, err := finishedSnapshot(w)
	if err != nil || len(w.Messages()) == 0 {
		return nil, errors.New("the scenario must have a payment, and one complete snapshot")
	}
	names := sentNames(w.Messages())
	q := &Question{Prompt: "M is a marker. Which messages end up in the recorded states of the channels?", Scene: drawWorld(w, everybody).Scene, Form: Pick{Items: names}}
	q.rightSet(w.Names(snapshot.Caught()), snapshotInFull(w, snapshot), drawWorld(w, nobody).Scene, func(name string) (string, Scene) {
		return fate(w, name), drawWorld(w, everybody).light(name).Scene
	})
	q.slipSet("channels-left-out", "Leaving the channels out would lose money.", nil)
	q.slipSet("record-after-marker", "Noting stops once a channel has brought its marker.", keep(names, func(name string) bool { return !strings.Contains(fate(w, name), "before it records") }))
	q.Hints = []string{"A channel's state is what arrives on it between the receiver's record and that channel's marker.", "Look only at deliveries to the right of a ◆.", fate(w, names[0])}
	return q, nil
}

// recordQuestion asks what a step adds to a snapshot, if it adds anything.
func recordQuestion(before, after *sim.World) *Question {
	r := after.Last()
	p, name := r.Step.Process, after.Processes[r.Step.Process]
	k := drawWorld(before, nobody)
	if f, err := before.Flight(r.Step); r.Packet != nil && err == nil {
		k.arriving(f)
	}
	q := &Question{Scene: k.Scene}
	switch {
	case r.Recorded != nil && after.Initial != nil:
		q.Prompt = fmt.Sprintf("%s %s. It started with %d. Which balance does it record?", name, either(r.Packet == nil, "starts the snapshot", "gets its first marker"), after.Initial[p])
		q.Form = Fields{[]Field{numberField("balance")}}
		balance := fmt.Sprint(after.Balances()[p])
		q.oneRight(balance, func(given string) (string, Scene) {
			return either(given == balance, told(after), ledger(after, p)), Scene{}
		})
		q.Hints = []string{"It records its balance as it is right now.", "Take off what it has sent, and add what it has had delivered.", ledger(after, p)}
	case r.Closed != nil && r.Packet != nil:
		onChannel := sentNames(keep(before.SentBy(r.Packet.From), func(m sim.Sent) bool { return m.To == p }))
		if len(onChannel) == 0 {
			return nil
		}
		q.Prompt = fmt.Sprintf("A marker from %s reaches %s, which has recorded already. Which messages make up that channel's state?", after.Processes[r.Packet.From], name)
		q.Form = Pick{Items: onChannel}
		q.rightSet(after.Names(r.Closed[0].Messages), told(after), Scene{}, func(item string) (string, Scene) { return fate(after, item), Scene{} })
		q.Hints = []string{"A channel's state is what arrived on it between the record and this marker.", fmt.Sprintf("Look along %s's line from its ◆.", name), fate(after, onChannel[0])}
	default:
		return nil
	}
	return q
}
