package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"dslab/algo/clock"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var vectorCompareKind = Kind{
	ID: "vector-compare", Title: "Compare two vectors", Lesson: "vector-order", version: 1,
	needs: needs{vectors: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		want := []run.Relation{run.Before, run.After, run.Concurrent, run.Same}[d.Deal(5, 5, 8, 2)]
		var v, w clock.Vector
		for range 2 + level {
			entry := d.Between(0, 3*level+2)
			v = append(v, entry)
			if want != run.Same {
				entry = max(0, entry+d.Between(-2, 2))
			}
			w = append(w, entry)
		}
		return setup{vectors: []clock.Vector{v, w}}, v.Compare(w) == want && slices.Max(v) > 0 && slices.Max(w) > 0
	},
	build: buildVectorCompare,
}

// comparison sets two vectors one above the other, with a row of signs if asked.
func comparison(v, w []string, signs []string) Scene {
	heads := []string{"entry for"}
	for k := range v {
		heads = append(heads, fmt.Sprintf("P%d", k+1))
	}
	return Scene{Facts: text.Table([][]string{heads, append([]string{"V(x)"}, v...), append([]string{"V(y)"}, w...), signs})}
}

func entrySigns(v, w clock.Vector, shown func(k int) bool) []string {
	signs := []string{"x to y"}
	for k := range v {
		sign := ""
		if shown(k) {
			sign = string("<=>"[1+slices.Compare(v[k:k+1], w[k:k+1])])
		}
		signs = append(signs, sign)
	}
	return signs
}

func buildVectorCompare(s setup) (*Question, error) {
	v, w := s.vectors[0], s.vectors[1]
	form := relationChoice("x", "y")
	form.Options[0].Meaning = "V(x) < V(y), so " + form.Options[0].Meaning
	form.Options[1].Meaning = "V(x) > V(y), so " + form.Options[1].Meaning
	form.Options[2].Meaning = "neither is ≤ the other, so " + form.Options[2].Meaning
	form.Options = append(form.Options, Option{"same", "V(x) = V(y), so they are one event", []string{"=", "==", "equal"}})
	entries := func(v clock.Vector) []string { return each(v, strconv.Itoa) }
	q := &Question{Prompt: "How does event x stand to event y, going by their vectors?", Form: form, Scene: comparison(entries(v), entries(w), nil)}

	var smaller, larger []string
	for k := range v {
		if v[k] < w[k] {
			smaller = append(smaller, fmt.Sprintf("P%d (%d\u00a0<\u00a0%d)", k+1, v[k], w[k]))
		} else if v[k] > w[k] {
			larger = append(larger, fmt.Sprintf("P%d (%d\u00a0>\u00a0%d)", k+1, v[k], w[k]))
		}
	}
	relation := v.Compare(w)
	why := map[run.Relation]string{
		run.Same:       "All entries are equal. Different events never get the same vector.",
		run.Before:     "No entry of x is larger, and x is smaller for " + text.And(smaller) + ".",
		run.After:      "No entry of x is smaller, and x is larger for " + text.And(larger) + ".",
		run.Concurrent: "x is smaller for " + text.And(smaller) + ", but larger for " + text.And(larger) + ". Each knows something that the other does not.",
	}[relation]
	q.oneRight(string(relation), func(string) (string, Scene) {
		return why, comparison(entries(v), entries(w), entrySigns(v, w, func(int) bool { return true }))
	})

	bySign := func(sign int) string { return []string{"before", "same", "after"}[1+sign] }
	sums := [2]int{}
	for k := range v {
		sums[0], sums[1] = sums[0]+v[k], sums[1]+w[k]
	}
	q.slip("compare-by-sum", fmt.Sprintf("The sums are %d and %d, but sums do not decide.", sums[0], sums[1]), bySign(slices.Compare(sums[:1], sums[1:])))
	q.slip("compare-as-words", "You stopped at the first entry that differs, but every entry counts.", bySign(slices.Compare(v, w)))
	if relation == run.Same {
		q.slip("equal-is-concurrent", "Neither is less than the other, but concurrent means that neither is ≤ the other.", "concurrent")
	} else if len(smaller)+len(larger) < len(v) {
		q.slip("every-entry-smaller", "Some entries are equal, but < does not need every entry to be smaller.", "concurrent")
	}
	q.Hints = []string{
		"V ≤ W when no entry of V is larger than that of W. V < W when V ≤ W and they differ.",
		"Go column by column. Is x smaller anywhere? Is it larger anywhere?",
		fmt.Sprintf("x is smaller for: %s. It is larger for: %s.", text.And(smaller), text.And(larger)),
	}
	return q, nil
}

var vectorShortcutKind = Kind{
	ID: "vector-shortcut", Title: "Compare events by two entries", Lesson: "vector-order", version: 1,
	needs: needs{run: true, events: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, want := randomRun(d, shape{processes: 2 + level, messages: 4 + level, internal: 4}), dealRelation(d)
		return s.withPair(d, func(a, b run.Event) bool {
			return a.Process != b.Process && a.Index > 0 && b.Index > 0 && s.run.Relate(a, b) == want
		})
	},
	build: buildVectorShortcut,
}

func buildVectorShortcut(s setup) (*Question, error) {
	x, y := s.events[0], s.events[1]
	i, j := x.Process, y.Process
	if i == j {
		return nil, errors.New("the events must be on different processes")
	}
	stamps := clock.Vectors(s.run, 1)
	v, w := stamps[x], stamps[y]
	smudged := func(v clock.Vector) []string {
		entries := slices.Repeat([]string{"?"}, len(v))
		entries[i], entries[j] = strconv.Itoa(v[i]), strconv.Itoa(v[j])
		return entries
	}
	q := &Question{
		Prompt: fmt.Sprintf("x is an event of P%d, and y one of P%d. Some entries are smudged. How does x stand to y?", i+1, j+1),
		Form:   relationChoice("x", "y"), Scene: comparison(smudged(v), smudged(w), nil),
	}
	knows := func(knower, subject string, process, known, own int) string {
		verb := either(known >= own, "has heard of", "has not heard of")
		return fmt.Sprintf("%s is event %d of P%d, and %s knows of %d there, so %[4]s %[6]s %[1]s.", subject, own, process+1, knower, known, verb)
	}
	yOfX, xOfY := knows("y", "x", i, w[i], v[i]), knows("x", "y", j, v[j], w[j])
	q.oneRight(string(v.CompareOwn(i, w, j)), func(string) (string, Scene) {
		return yOfX + " " + xOfY, comparison(smudged(v), smudged(w), entrySigns(v, w, func(k int) bool { return k == i || k == j }))
	})
	if v[i] != w[j] {
		q.slip("compare-own-entries", fmt.Sprintf("You compared x's own entry, %d, with y's own, %d. Compare within a column.", v[i], w[j]), beforeIf(v[i] < w[j]))
	}
	q.Hints = []string{
		"x happens before y exactly when y has heard of x's own tick.",
		fmt.Sprintf("Column P%d says whether y has heard of x. Column P%d says whether x has heard of y.", i+1, j+1),
		yOfX,
	}
	return q, nil
}
