package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var latestCutKind = Kind{
	ID: "latest-cut", Title: "Roll a cut back to the latest consistent one", Lesson: "latest-cut", version: 1,
	needs: needs{run: true, cut: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, lucky := randomRun(d, usualShape(d, level)).withCut(d, false)
		return s, lucky && total(s.cut.Latest(s.run)) > 0 && (level == 1 || !s.rolledOnce().Consistent(s.run))
	},
	build: buildLatestCut,
}

// rolledOnce undoes the cut's own orphans, and none that this makes.
func (s setup) rolledOnce() cut.Cut {
	c := slices.Clone(s.cut)
	for _, m := range s.cut.Orphans(s.run) {
		for _, e := range m.Receives {
			c[e.Process] = min(c[e.Process], e.Index)
		}
	}
	return c
}

func (s setup) undoInWords(undo cut.Undo) string {
	return fmt.Sprintf("%s is an orphan, so %s goes back before %s: %s.", undo.Orphan.Name, s.process(undo.Receive.Process), s.name(undo.Receive), undo.Result)
}

func buildLatestCut(s setup) (*Question, error) {
	undos, latest, form := s.cut.Rollback(s.run), s.cut.Latest(s.run), CutForm{s.run}
	if len(undos) == 0 {
		return nil, errors.New("the cut must be inconsistent")
	}
	q := s.about(fmt.Sprintf("The cut %s is inconsistent. Roll it back to the latest consistent cut within it.", s.cut), form)
	q.Solution = latest.String()
	q.judge = func(given answer) Verdict {
		theirs := s
		theirs.cut, _ = form.Parse(given[0])
		var marks []FieldMark
		for p := range latest {
			marks = append(marks, rightIf(theirs.cut[p] == latest[p]))
		}
		why, k := theirs.cutEvidence()
		verdict := Verdict{Correct: slices.Equal(theirs.cut, latest), Score: share(marks), Explanation: why, Evidence: k.Scene}
		beyond := keep(s.page, func(e run.Event) bool { return theirs.cut.Contains(e) && !s.cut.Contains(e) })
		wasted := keep(s.page, func(e run.Event) bool { return latest.Contains(e) && !theirs.cut.Contains(e) })
		switch {
		case verdict.Correct:
			verdict.Explanation = strings.Join(each(undos, s.undoInWords), " ")
		case beyond != nil:
			verdict.Explanation, verdict.Evidence = fmt.Sprintf("%s lies beyond the cut %s. A rollback only goes back.", s.name(beyond[0]), s.cut), k.flag(beyond[0]).Scene
		case theirs.cut.Consistent(s.run):
			verdict.Explanation, verdict.Evidence = fmt.Sprintf("That is consistent, but goes back too far: %s could stay, since its whole past does.", s.name(wasted[0])), k.flag(wasted[0]).Scene
		}
		return verdict
	}
	q.slip("roll-back-once", "You rolled back once, but that undid a send.", s.rolledOnce().String())
	forwards := slices.Clone(s.cut)
	for _, e := range keep(s.page, s.cut.Contains) {
		for p, count := range s.run.History(e) {
			forwards[p] = max(forwards[p], count)
		}
	}
	q.slip("roll-forwards", "You took the sends in instead of taking the receives out.", forwards.String())
	q.Hints = []string{"Undo the receive of each orphan. That may undo a send too, so look again until no orphan is left.", s.undoInWords(undos[0]), fmt.Sprintf("In all it takes %s.", text.Count(len(undos), "undo"))}
	return q, nil
}

// rollbackWalk lets the dominoes fall one at a time. Before each, the student predicts the orphans that will be left.
func (s setup) rollbackWalk() (Stage, error) {
	if s.cut == nil {
		return Stage{}, errors.New(`it needs a cut, as in "cut: 2,1,3"`)
	}
	var at func(s setup) Stage
	at = func(s setup) Stage {
		why, k := s.cutEvidence()
		stage := Stage{Scene: k.Scene, State: []string{"Cut " + s.cut.String()}, Over: s.cut.Consistent(s.run)}
		if stage.Over {
			stage.Told = "No orphan is left, so this is the latest consistent cut. " + why
		}
		for _, m := range s.cut.Orphans(s.run) {
			for _, e := range keep(m.Receives, s.cut.Contains) {
				next := s
				next.cut = slices.Clone(s.cut)
				next.cut[e.Process] = e.Index
				stage.Moves = append(stage.Moves, Move{
					Name: s.name(e), Event: s.name(e), Label: fmt.Sprintf("Take %s back before %s", s.process(e.Process), s.name(e)),
					Next: func() Stage { return at(next) },
					Predict: func() *Question {
						q, _ := next.crossingQuestion(true) // the run has a message
						q.Kind, q.Prompt = orphansKind.ID, fmt.Sprintf("That gives the cut %s. Which messages are orphans now?", next.cut)
						return q
					},
				})
			}
		}
		return stage
	}
	return at(s), nil
}

var countCutsKind = Kind{
	ID: "count-cuts", Title: "Count the consistent cuts", Lesson: "latest-cut", version: 1,
	needs: needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, []shape{{processes: 2, messages: 1, internal: 3}, {processes: 2, messages: 2, internal: d.Between(2, 3)}, {processes: 2, messages: 3, internal: 2}}[level-1])
		return s, s.run.Len(1) <= 3 && s.run.Len(0) <= 6
	},
	build: buildCountCuts,
}

func buildCountCuts(s setup) (*Question, error) {
	if s.run.Size() != 2 || len(s.page) > 12 {
		return nil, errors.New("the run must have two processes, and at most 12 events")
	}
	tally, _ := cut.Count(s.run, 1000)
	var rows []int
	for second := range s.run.Len(1) + 1 {
		rows = append(rows, len(keep(between(0, s.run.Len(0)), func(first int) bool { return cut.Cut{first, second}.Consistent(s.run) })))
	}
	q := s.about("How many consistent cuts does this run have, with the empty and the full one?", Fields{[]Field{numberField("cuts")}})
	lattice := s.markedLattice(func(cut.Cut) bool { return false }, "○ consistent cut").Scene
	byRow := fmt.Sprintf("With 0, 1, … events of %s inside, there are %s.", s.process(1), strings.Join(each(rows, strconv.Itoa), " + "))
	q.oneRight(strconv.Itoa(tally.Cuts), func(given string) (string, Scene) {
		return either(given == q.Solution, byRow, "Here is the lattice. A receive rules out each cut that has it but lacks its send. Count what is left."), lattice
	})
	q.slip("every-cut", "That is all cuts, the inconsistent ones too.", strconv.Itoa((s.run.Len(0)+1)*(s.run.Len(1)+1)))
	q.slip("left-is-before", "That is only the cuts on one path, such as the page's.", strconv.Itoa(len(s.page)+1))
	q.Hints = []string{
		fmt.Sprintf("Fix how many events of %s are inside, and count the choices that this leaves for %s.", s.process(1), s.process(0)),
		fmt.Sprintf("With none of %s inside, there %s.", s.process(1), either(rows[0] == 1, "is 1", fmt.Sprint("are ", rows[0]))), byRow,
	}
	return q, nil
}
