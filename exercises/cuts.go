package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var cutKind = Kind{
	ID: "cut", Title: "Say whether a cut is consistent", Lesson: "cuts", version: 1,
	needs: needs{run: true, cut: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, lucky := randomRun(d, usualShape(d, level)).withCut(d, evenly(d))
		// Above level 1 a message is always in transit, so that seeing one tells nothing.
		return s, lucky && (level == 1 || len(s.cut.InTransit(s.run)) > 0)
	},
	build: buildCut,
}

func consistentOrNot() Choice {
	form := yesOrNo("it is consistent", "it is not")
	form.Options[0].also = append(form.Options[0].also, "consistent")
	form.Options[1].also = append(form.Options[1].also, "inconsistent", "not consistent")
	return form
}

func buildCut(s setup) (*Question, error) {
	q := s.about(fmt.Sprintf("Is the cut %s consistent?", s.cut), consistentOrNot())
	why, k := s.cutEvidence()
	q.oneRight(yesIf(s.cut.Consistent(s.run)), func(string) (string, Scene) { return why, k.Scene })
	if inTransit := s.cut.InTransit(s.run); len(inTransit) > 0 {
		q.slip("transit-as-orphan", inTransit[0].Name+" does cross the cut, but from the inside out, and that is harmless.", "no")
	}
	if orphans := s.cut.Orphans(s.run); len(orphans) > 0 {
		q.slip("orphan-as-transit", orphans[0].Name+" is not just in transit: it crosses from the outside in.", "yes")
	}
	q.Hints = []string{
		"A cut is consistent unless some message is received inside it but sent outside it.",
		"Go through the receives inside the cut, and follow each back to its send.",
		s.crossings(),
	}
	return q, nil
}

// cutEvidence says why the setup's cut is consistent or not, and lights the messages that matter.
func (s setup) cutEvidence() (string, *sketch) {
	if orphans := s.cut.Orphans(s.run); len(orphans) > 0 {
		return s.whereIs(orphans[0]) + " The cut has an effect without its cause.", s.sketch().light(orphans[0]).key("═══╣ inside the cut   ━━ an orphan")
	}
	inTransit := s.cut.InTransit(s.run)
	why := "Every receive inside the cut has its send inside too."
	if len(inTransit) == 0 {
		return why, s.sketch()
	}
	return why + " In transit: " + text.And(run.MessageNames(inTransit)) + ".", s.sketch().light(inTransit...).key("═══╣ inside the cut   ━━ in transit")
}

// ends says on which side of the cut a message is sent and received.
func (s setup) ends(m run.Message) string {
	side := func(e run.Event) string {
		return fmt.Sprintf("%s (%s)", either(s.cut.Contains(e), "inside", "outside"), s.name(e))
	}
	received := "nowhere"
	if len(m.Receives) > 0 {
		received = text.And(each(m.Receives, side))
	}
	return fmt.Sprintf("%s is sent %s and received %s", m.Name, side(m.Send), received)
}

func (s setup) whereIs(m run.Message) string {
	switch {
	case slices.Contains(run.MessageNames(s.cut.Orphans(s.run)), m.Name):
		return s.ends(m) + ": it is an orphan."
	case slices.Contains(run.MessageNames(s.cut.InTransit(s.run)), m.Name):
		return s.ends(m) + ": it is in transit."
	}
	return s.ends(m) + ": it does not cross the cut."
}

// crossings describes the messages that cross the cut, without judging them.
func (s setup) crossings() string {
	crossing := append(s.cut.InTransit(s.run), s.cut.Orphans(s.run)...)
	if len(crossing) == 0 {
		return "No message has one end on each side."
	}
	return strings.Join(each(crossing, s.ends), "; ") + "."
}

var (
	orphansKind   = crossingKind("orphans", "Name the orphans of a cut", true)
	inTransitKind = crossingKind("in-transit", "Name the messages in transit", false)
)

func crossingKind(id, title string, orphans bool) Kind {
	return Kind{
		ID: id, Title: title, Lesson: "cuts", version: 1,
		needs: needs{run: true, cut: true},
		generate: func(d *dice.Dice, level int) (setup, bool) {
			return randomRun(d, usualShape(d, level)).withCut(d, d.Deal(2, 8) == 0)
		},
		build: func(s setup) (*Question, error) { return s.crossingQuestion(orphans) },
	}
}

func (s setup) crossingQuestion(askOrphans bool) (*Question, error) {
	messages := s.run.Messages()
	if len(messages) == 0 {
		return nil, errors.New("the run must have a message")
	}
	asked, others := s.cut.InTransit(s.run), s.cut.Orphans(s.run)
	prompt, idea, rule := "Which messages are in transit at the cut %s?", "A message in transit is sent inside the cut and received outside it.", "orphan-as-transit"
	if askOrphans {
		asked, others = others, asked
		prompt, idea, rule = "Which messages are orphans of the cut %s?", "An orphan is received inside the cut but sent outside it.", "transit-as-orphan"
	}
	q := s.about(fmt.Sprintf(prompt, s.cut), Pick{Items: run.MessageNames(messages)})
	why := idea + " There is none here."
	if len(asked) > 0 {
		why = strings.Join(each(asked, s.whereIs), " ")
	}
	q.rightSet(run.MessageNames(asked), why, s.sketch().light(asked...).Scene, func(item string) (string, Scene) {
		m := messages[slices.Index(run.MessageNames(messages), item)]
		return s.whereIs(m), s.sketch().light(m).Scene
	})
	if len(others) > 0 {
		q.slipSet(rule, "You have the direction the wrong way round.", run.MessageNames(others))
		q.slipSet(rule, "You took all that crosses the cut, but the direction matters.", run.MessageNames(slices.Concat(asked, others)))
	}
	q.Hints = []string{idea, "Only a message with one end on each side of the cut can be one.", s.crossings()}
	return q, nil
}

var cutGoalKind = Kind{
	ID: "cut-goal", Title: "Move a cut to meet a goal", Lesson: "cuts", version: 1,
	needs: needs{run: true, events: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, usualShape(d, level))
		return s.withPair(d, func(inside, outside run.Event) bool {
			_, linked := s.run.Link(inside, outside)
			far := slices.ContainsFunc(s.page, func(x run.Event) bool { return hops(s.run, x, inside) >= max(1, level-1) })
			// Above level 1, no straight line down the page will do.
			return far && (level == 1 && linked || level > 1 && s.leftOf(outside, inside) && !s.run.HappensBefore(outside, inside))
		})
	},
	build: buildCutGoal,
}

func buildCutGoal(s setup) (*Question, error) {
	inside, outside := s.events[0], s.events[1]
	if s.run.HappensBefore(outside, inside) {
		return nil, errors.New("the second event must not happen before the first")
	}
	prompt := fmt.Sprintf("Make a consistent cut that has %s inside and %s outside.", s.name(inside), s.name(outside))
	if m, linked := s.run.Link(inside, outside); linked && len(m.Receives) == 1 {
		prompt = fmt.Sprintf("Make a consistent cut at which %s is in transit.", m.Name)
	}
	form := CutForm{s.run}
	q := s.about(prompt, form)
	q.Solution = cut.Cut(s.run.History(inside)).String()
	q.judge = func(given answer) Verdict {
		s := s
		s.cut, _ = form.Parse(given[0])
		if !s.cut.Contains(inside) {
			return Verdict{Explanation: fmt.Sprintf("%s has to be inside: take at least %s of %s.", s.name(inside), text.Count(inside.Index+1, "event"), s.process(inside.Process)), Evidence: s.sketch().flag(inside).Scene}
		}
		if s.cut.Contains(outside) {
			return Verdict{Explanation: fmt.Sprintf("%s has to be outside: take at most %s of %s.", s.name(outside), text.Count(outside.Index, "event"), s.process(outside.Process)), Evidence: s.sketch().flag(outside).Scene}
		}
		why, k := s.cutEvidence()
		return Verdict{Correct: s.cut.Consistent(s.run), Score: 0.25, Explanation: why, Evidence: k.Scene}
	}
	q.Hints = []string{
		"With an event, a consistent cut holds its whole past.",
		fmt.Sprintf("Put %s just inside. Then, for each receive inside, move its sender's mark past the send.", s.name(inside)),
		fmt.Sprintf("The past of %s is %s.", s.name(inside), s.list(s.run.Related(run.Before, inside))),
	}
	return q, nil
}

var cutVectorsKind = Kind{
	ID: "cut-vectors", Title: "Test a cut by its vector clocks", Lesson: "cuts", version: 1,
	needs: needs{run: true, cut: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, lucky := randomRun(d, shape{processes: 1 + level, messages: 4 + level, internal: 3}).withCut(d, evenly(d))
		heard := keep(s.page, func(e run.Event) bool { return s.cut.Contains(e) && len(s.run.Received(e)) > 0 })
		return s, lucky && len(heard) > level
	},
	build: buildCutVectors,
}

func buildCutVectors(s setup) (*Question, error) {
	frontier, names := s.cut.Frontier(s.run), s.run.Processes()
	q := &Question{
		Prompt: "These are the vectors of each process's last event inside a cut. Is the cut consistent?",
		Form:   consistentOrNot(), Scene: Scene{Facts: frontierTable(names, frontier, noRemark)},
	}
	knower, subject, inconsistent := cut.KnowsTooMuch(frontier)
	q.oneRight(yesIf(!inconsistent), func(string) (string, Scene) {
		if !inconsistent {
			return fmt.Sprintf("The own entries give the cut, %s, and no vector goes beyond it. Nobody knows of an event outside.", s.cut), q.Scene
		}
		why, evidence := tooMuch(names, frontier, knower, subject)
		return why + " That news came from outside the cut.", evidence
	})
	q.Hints = []string{
		"The cut is consistent when nobody knows of more of a process's events than the cut holds.",
		"In each column, the largest number should be the one on the diagonal.",
		fmt.Sprintf("The diagonal is %s. Is any vector larger than that in some entry?", ownEntries(frontier)),
	}
	return q, nil
}
