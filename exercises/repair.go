package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/explore"
	"dslab/algo/protocol"
	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// repairPuzzle blanks the line that the scenario's variant gets wrong, and offers every version of that line.
// A search says which of them keep the algorithm's promises.
func (s setup) repairPuzzle() (*Question, error) {
	faulty := s.world.Algorithm
	original, err := protocol.Find(faulty.ID, "")
	if err != nil {
		return nil, err
	}
	changedLine := func(a sim.Algorithm) int {
		return slices.IndexFunc(a.Listing, func(line sim.Line) bool { return !slices.Contains(original.Listing, line) })
	}
	hole := changedLine(faulty)
	if hole < 0 {
		return nil, errors.New("the scenario must name a faulty variant")
	}
	if len(s.plan.Sends) != len(s.world.Processes) {
		return nil, errors.New(`a repair needs a count of messages for each process, as in "sends: 3 0"`)
	}
	candidates := keep(protocol.Variants(faulty.ID), func(a sim.Algorithm) bool { return changedLine(a) == hole })
	candidates = dice.Shuffled(dice.New(faulty.ID+" repair", 0), append(candidates, original))

	var form Choice
	var sound, unsound []string
	results := map[string]explore.Result{}
	for i, a := range candidates {
		system := s.world.System
		system.Algorithm = a
		result, err := search(system.Start(), s.plan, explore.Goal{BreakAny: a.Promises})
		if err != nil {
			return nil, err
		}
		word := string(rune('A' + i))
		form.Options, results[word] = append(form.Options, Option{Word: word, Meaning: strings.TrimSpace(a.Listing[hole].Text)}), result
		if result.Outcome == explore.Found {
			unsound = append(unsound, word)
		} else if a.Variant != "" {
			return nil, fmt.Errorf("the faulty line of %s would pass too; raise the sends, or add a process, until its fault can show", a.Variant)
		} else {
			sound = append(sound, word)
		}
	}
	if len(sound) == 0 || len(unsound) < 2 {
		return nil, errors.New("the sends must let one line pass and at least two fail")
	}
	failure := func(word string) (string, Scene) {
		w := results[word].World
		v := w.Violations(original.Promises...)[0]
		return fmt.Sprintf("%s breaks %s: %s", word, propertyName(v.Property), whyBroken(w, v)), showBroken(w, v)
	}

	q := &Question{Prompt: "Pick the line that fills the gap, so that no schedule breaks a promise of the algorithm.", Form: form, Solution: sound[0]}
	q.Scene.Facts = each(original.Listing, func(line sim.Line) string { return line.Text })
	q.Scene.Facts[hole] = "  ? ? ?"
	q.judge = func(given answer) Verdict {
		if slices.Contains(sound, given[0]) {
			return Verdict{Correct: true, Explanation: fmt.Sprintf("A search of all %d states with %s finds no fault. It does for %s.",
				results[given[0]].States, text.Count(total(s.plan.Sends), "message"), text.And(unsound))}
		}
		why, evidence := failure(given[0])
		return Verdict{Explanation: "In this run, " + why, Evidence: evidence}
	}
	first, _ := failure(unsound[0])
	second, _ := failure(unsound[1])
	q.Hints = []string{"A line can be too lax, and let a message overtake, or too strict, and hold one for ever.", first, second}
	return q, nil
}
