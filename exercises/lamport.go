package exercises

import (
	"errors"
	"fmt"
	"slices"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// lamportSketch draws the run with every Lamport stamp.
func (s setup) lamportSketch() *sketch {
	return s.sketch().notes(s.page, numberNote(clock.Lamport(s.run, s.step))).key("beside an event: its Lamport stamp C")
}

var lamportConverseKind = Kind{
	ID: "lamport-converse", Title: "Refute the converse of the clock condition", Lesson: "lamport", version: 1,
	needs:    needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) { return randomRun(d, smallShape(d, level)), true },
	build:    buildLamportConverse,
}

func buildLamportConverse(s setup) (*Question, error) {
	stamps := clock.Lamport(s.run, s.step)
	s, found := s.withPair(dice.New("converse", 0), func(a, b run.Event) bool { return stamps[a] < stamps[b] && !s.run.HappensBefore(a, b) })
	if !found {
		return nil, errors.New("in this run every smaller stamp does happen before")
	}
	pair := s.events
	s.events = nil
	q := s.about("Pick two events, x and then y, so that C(x) < C(y) although x does not happen before y.", s.eventsInOrder(2))
	q.Scene, q.Solution = s.lamportSketch().Scene, writeItems(s.run.Names(pair))
	q.judge = func(given answer) Verdict {
		events := s.eventsOf(given)
		x, y := events[0], events[1]
		compared := fmt.Sprintf("C(%s) is %d and C(%s) is %d", given[0], stamps[x], given[1], stamps[y])
		if stamps[x] >= stamps[y] {
			return Verdict{Explanation: compared + ", but the first stamp has to be the smaller one.", Evidence: s.lamportSketch().flag(x, y).Scene}
		}
		why, k := s.relationEvidence(x, y)
		evidence := k.notes(s.page, numberNote(stamps)).Scene
		if s.run.HappensBefore(x, y) {
			return Verdict{Explanation: compared + ", but here " + why + " Look for two events that no chain joins.", Evidence: evidence}
		}
		return Verdict{Correct: true, Explanation: compared + ", yet " + why + " A smaller stamp does not prove →.", Evidence: evidence}
	}
	q.Hints = []string{
		"You need two concurrent events with different stamps.",
		fmt.Sprintf("Try %s as x.", s.name(pair[0])),
		fmt.Sprintf("Concurrent with %s: %s. Take one with a larger stamp.", s.name(pair[0]), s.list(s.run.Related(run.Concurrent, pair[0]))),
	}
	return q, nil
}

// largestExample bounds the stamps of the questions that build their own example runs.
const largestExample = 9

// example makes a run of P1 and P2 to serve as evidence.
func example(step int, first, second []run.Action) (setup, error) {
	r, err := run.New([]run.Process{{Name: "P1", Actions: first}, {Name: "P2", Actions: second}})
	if err != nil {
		return setup{}, err
	}
	return setup{run: r, page: clock.TotalOrder(r), step: step}, nil
}

// filler gives n internal events, named from the letter at start on.
func filler(start, n int) []run.Action {
	actions := make([]run.Action, n)
	for i := range actions {
		actions[i].Name = string(rune('a' + start + i))
	}
	return actions
}

var lamportConcludeKind = Kind{
	ID: "lamport-conclude", Title: "Say what two Lamport stamps allow", Lesson: "lamport", version: 1,
	needs: needs{numbers: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		x, y := d.Between(1, 3+level), d.Between(1, 3+level)
		return setup{numbers: []int{x, y}}, (x == y) == (d.Deal(3, 7) == 0)
	},
	build: buildLamportConclude,
}

func buildLamportConclude(s setup) (*Question, error) {
	cx, cy := s.numbers[0], s.numbers[1]
	if min(cx, cy) < 1 || max(cx, cy) > largestExample {
		return nil, fmt.Errorf("the stamps must be from 1 to %d", largestExample)
	}
	// Try no message, and one in each direction, and keep the runs that give these stamps.
	x, y := run.Event{Process: 0, Index: cx - 1}, run.Event{Process: 1, Index: cy - 1}
	witnesses := map[string]Scene{}
	for _, message := range [][2][]string{{nil, nil}, {{"m1"}, nil}, {nil, {"m1"}}} {
		w, err := example(1,
			append(filler(0, cx-1), run.Action{Name: "x", Sends: message[0], Receives: message[1]}),
			append(filler(cx-1, cy-1), run.Action{Name: "y", Sends: message[1], Receives: message[0]}))
		if err != nil {
			return nil, err
		}
		if stamps := clock.Lamport(w.run, 1); stamps[x] == cx && stamps[y] == cy {
			w.events = []run.Event{x, y}
			witnesses[string(w.run.Relate(x, y))] = w.lamportSketch().Scene
		}
	}
	claims := map[string]string{"before": arrow("x", "y"), "after": arrow("y", "x"), "concurrent": parallel("x", "y")}
	form := Pick{Items: []string{"before", "after", "concurrent"}}
	possible := keep(form.Items, func(item string) bool { _, found := witnesses[item]; return found })
	q := &Question{Form: form, Prompt: fmt.Sprintf(
		"x and y are on different processes, with Lamport stamps C(x) = %d and C(y) = %d. You know nothing else. Mark every way in which x could stand to y.", cx, cy)}
	why := fmt.Sprintf("A chain raises the stamp at every step. That leaves only %s.", text.Or(each(possible, func(item string) string { return claims[item] })))
	q.rightSet(possible, why, witnesses["concurrent"], func(item string) (string, Scene) {
		if witness, found := witnesses[item]; found {
			return fmt.Sprintf("This run has those very stamps, and in it %s.", claims[item]), witness
		}
		return fmt.Sprintf("%s would need C(x) %s C(y), but the stamps are %d and %d.", claims[item], map[string]string{"before": "<", "after": ">"}[item], cx, cy), Scene{}
	})
	if cx != cy {
		q.slipSet("smaller-stamp-is-before", "A smaller stamp does not prove an order.", []string{beforeIf(cx < cy)})
	}
	q.slipSet("stamps-tell-nothing", "The stamps do rule something out.", form.Items)
	q.Hints = []string{
		fmt.Sprintf("%s implies C(x) < C(y). Use that backwards, to rule things out.", claims["before"]),
		"Two processes that never exchange a message can reach any stamps at all.",
		fmt.Sprintf("%s needs %d < %d, and %s needs %[3]d < %[2]d. Concurrency needs nothing.", claims["before"], cx, cy, claims["after"]),
	}
	return q, nil
}

var lamportGapKind = Kind{
	ID: "lamport-gap", Title: "Say what a gap between stamps reveals", Lesson: "lamport", version: 1,
	needs: needs{numbers: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		step, first, gap := d.Between(1, 2*level-1), d.Between(1, 3), d.Between(2, 4)
		if d.Deal(4, 6) == 0 {
			gap = 1
		}
		return setup{step: step, numbers: []int{first * step, (first + gap) * step}}, true
	},
	build: buildLamportGap,
}

func buildLamportGap(s setup) (*Question, error) {
	early, late := s.numbers[0], s.numbers[1]
	if early < 1 || late <= early || early%s.step != 0 || late%s.step != 0 || late/s.step > largestExample {
		return nil, fmt.Errorf("the stamps must rise, and be multiples of the step up to %d steps", largestExample)
	}
	sender := filler(0, late/s.step)
	sender[early/s.step-1].Sends, sender[len(sender)-1].Sends = []string{"m1"}, []string{"m2"}
	between := sender[early/s.step : len(sender)-1]
	receiver := []run.Action{{Name: "x", Receives: []string{"m1"}}, {Name: "y", Receives: []string{"m2"}}}
	nothingMissing, err := example(s.step, sender, receiver)
	if err != nil {
		return nil, err
	}
	oneMissing, solution := nothingMissing, "no"
	if len(between) > 0 {
		between[0].Sends, solution = []string{"m3"}, "maybe"
		if oneMissing, err = example(s.step, slices.Clone(sender), receiver); err != nil {
			return nil, err
		}
	}
	q := &Question{
		Prompt: fmt.Sprintf("Lamport clocks tick by %d. P2 has received two messages from P1, stamped %d and %d. Did P1 send it another one between these two, which is still missing?", s.step, early, late),
		Form:   Choice{[]Option{{Word: "yes", Meaning: "certainly"}, {Word: "no", Meaning: "certainly not"}, {Word: "maybe", Meaning: "the stamps cannot tell"}}},
	}
	q.oneRight(solution, func(given string) (string, Scene) {
		switch {
		case len(between) == 0:
			return fmt.Sprintf("%d to %d is a single tick, so P1 had no event at all between the two sends.", early, late), nothingMissing.lamportSketch().Scene
		case given == "no":
			return "This run has those very stamps, and in it m3 is missing. But that event could as well be internal.", oneMissing.lamportSketch().Scene
		}
		return fmt.Sprintf("Internal events and receives move a clock too. This run has those very stamps with nothing missing, but %s could as well be a send.", between[0].Name), nothingMissing.lamportSketch().Scene
	})
	if len(between) > 0 {
		q.slip("gap-is-missing-message", "A stamp is no sequence number.", "yes")
	}
	q.Hints = []string{
		"Sends are not the only events that move a clock.",
		"Is there room for another event of P1 between the two stamps? If so, must it be a send to P2?",
		fmt.Sprintf("From %d to %d there is room for %s.", early, late, text.Count(len(between), "other event")),
	}
	return q, nil
}
