package exercises

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"dslab/algo/explore"
	"dslab/algo/scenario"
	"dslab/algo/sim"
	"dslab/internal/text"
)

// Puzzle builds the puzzle that the spec describes: a schedule to find, or a line to repair.
// Its answer comes from a search of every schedule.
// Any other name is a kind of question, set as a puzzle.
func (spec Spec) Puzzle() (*Question, error) {
	build, searched := map[string]func(setup) (*Question, error){"schedule": setup.schedulePuzzle, "repair": setup.repairPuzzle}[spec.Kind]
	if !searched {
		return spec.Question()
	}
	s, err := spec.setup(needs{world: true})
	if err != nil {
		return nil, err
	}
	q, err := build(s)
	if err != nil {
		return nil, err
	}
	q.Kind = "puzzle"
	return q, nil
}

// search is small enough to wait for, or else an error: a puzzle must have a certain answer.
func search(from *sim.World, plan explore.Plan, goal explore.Goal) (explore.Result, error) {
	const mostStates = 300_000
	result, err := explore.Search{Plan: plan, Goal: goal, MaxStates: mostStates}.From(context.Background(), from)
	if err == nil && result.Outcome == explore.Stopped {
		err = fmt.Errorf("the puzzle has more than %d states; give it fewer messages", mostStates)
	}
	return result, err
}

func (s setup) goalInWords() string {
	var parts []string
	if s.goal.BreakAll != nil {
		parts = append(parts, "break "+text.And(each(s.goal.BreakAll, propertyName)))
	}
	for _, p := range slices.Sorted(maps.Keys(s.goal.Deliver)) {
		parts = append(parts, fmt.Sprintf("have %s deliver %s", s.world.Processes[p], either(len(s.goal.Deliver[p]) == 0, "nothing", strings.Join(s.goal.Deliver[p], ", then "))))
	}
	if s.goal.Snapshot != sim.Flawless {
		parts = append(parts, "complete a snapshot that "+map[sim.Flaw]string{
			sim.Missed: "comes out short", sim.Orphaned: "counts something twice", sim.NeverOccurred: "is consistent, but shows a state that your run is never in",
		}[s.goal.Snapshot])
	}
	if s.goal.Keep != nil {
		parts = append(parts, "keep "+text.And(each(s.goal.Keep, propertyName)))
	}
	if s.goal.Finish {
		parts = append(parts, "play to the end")
	}
	return text.Capital(text.And(parts))
}

// unmet says which part of the goal a world falls short of, or nothing if it meets it all.
func (s setup) unmet(w *sim.World) string {
	if broken := w.Violations(s.goal.Keep...); broken != nil {
		return fmt.Sprintf("That breaks %s: %s", propertyName(broken[0].Property), whyBroken(w, broken[0]))
	}
	for _, property := range s.goal.BreakAll {
		if w.Violations(property) == nil {
			return text.Capital(propertyName(property)) + " still holds in this run." + either(strings.HasSuffix(propertyName(property), "order"), " To break it, have two messages delivered the wrong way round.", "")
		}
	}
	for _, p := range slices.Sorted(maps.Keys(s.goal.Deliver)) {
		if delivered := w.Names(w.Delivered(p)); !slices.Equal(delivered, s.goal.Deliver[p]) {
			return fmt.Sprintf("%s has delivered %s.", w.Processes[p], either(len(delivered) == 0, "nothing", strings.Join(delivered, ", then ")))
		}
	}
	if snapshot, _ := latestSnapshot(w); s.goal.Snapshot != sim.Flawless && snapshot.Flaw != s.goal.Snapshot {
		return whyFlawed(w, snapshot)
	}
	if s.goal.Finish && slices.ContainsFunc(offered(w, s.plan), func(step sim.Step) bool { return step.Verb != sim.Crash }) {
		return "The run is not at its end yet."
	}
	return ""
}

func (s setup) schedulePuzzle() (*Question, error) {
	if s.plan.Script == nil {
		if err := s.setScript(nil); err != nil {
			return nil, err
		}
	}
	if err := s.checkPlan(); err != nil {
		return nil, err
	}
	best, err := search(s.world, s.plan, s.goal)
	if err != nil {
		return nil, err
	}
	var at func(w *sim.World) Stage
	at = func(w *sim.World) Stage {
		stage := worldStage(w, offered(w, s.plan), at)
		stage.Over = stage.Over || s.unmet(w) == ""
		stage.Advice = func() []string { return s.advice(w) }
		return stage
	}
	start := at(s.world)
	q := &Question{
		Prompt: s.goalInWords() + ", or say that it is impossible." + s.scriptInWords(), Scene: start.Scene,
		Solution: Impossible, Hints: s.adviceFrom(s.world, best),
		Form: Schedule{Start: start, steps: func(reply string) (answer, error) {
			steps, err := scenario.ParseSteps(s.world.System, reply)
			return each(steps, s.world.Write), err
		}},
	}
	if best.Outcome == explore.Found {
		q.Solution = strings.Join(each(best.Steps, s.world.Write), "; ")
	}
	q.judge = func(given answer) Verdict {
		switch {
		case !slices.Equal(given, answer{Impossible}):
			return s.judgeSchedule(given, len(best.Steps))
		case best.Outcome == explore.Found:
			return Verdict{Explanation: fmt.Sprintf("It can be done, in %s from the start. Undo if you are stuck, or take a hint.", text.Count(len(best.Steps), "step"))}
		}
		return Verdict{Correct: true, Explanation: fmt.Sprintf("A search of every schedule meets %d different states, and the goal in none of them.", best.States)}
	}
	return q, nil
}

// checkPlan makes sure that the settings allow what the scenario has done already, and leave something to do.
func (s setup) checkPlan() error {
	crashes := 0
	for _, r := range s.world.History() {
		step := r.Step
		if (step.Verb == sim.Snap || step.Verb == sim.Start) && !slices.Contains(s.plan.Starters, step.Process) {
			return fmt.Errorf(`the scenario has %s, so list %s under "starters"`, text.Quote(s.world.Write(step)), s.world.Processes[step.Process])
		}
		if step.Verb == sim.Crash {
			crashes++
		}
		if crashes > s.plan.Crashes {
			return fmt.Errorf(`the scenario has %s, so count that under "crashes"`, text.Quote(s.world.Write(step)))
		}
	}
	if s.goal.Snapshot != sim.Flawless && (s.world.Algorithm.Family != sim.Snapshots || s.plan.Starters == nil) {
		return errors.New(`no snapshot can start; it takes a snapshot algorithm, and a setting such as "starters: P1"`)
	}
	if s.unmet(s.world) == "" {
		return errors.New(`the goal is met from the start; set "break", "deliver" or "finish"`)
	}
	return nil
}

// scriptInWords lists what the application has yet to do, where the first moves do not show all of it.
func (s setup) scriptInWords() string {
	var parts []string
	sent, hidden := sentNames(s.world.Messages()), false
	for p, steps := range s.plan.Script {
		steps = keep(steps, func(step sim.Step) bool { return !slices.Contains(sent, step.Name) })
		names := each(steps, func(step sim.Step) string {
			return step.Name + either(step.Verb == sim.Send && len(s.world.Processes) > 2, "\u00a0to\u00a0"+s.world.Processes[max(0, step.Peer)], "") +
				either(s.world.Algorithm.Typed, ":"+step.Type.String(), "")
		})
		if hidden = hidden || len(steps) > 1; len(steps) > 0 {
			parts = append(parts, s.world.Processes[p]+" sends "+strings.Join(names, ", "))
		}
	}
	return either(hidden, " "+strings.Join(parts, "; ")+".", "")
}

// judgeSchedule accepts any steps that the plan offers and that pass through the goal.
func (s setup) judgeSchedule(given answer, par int) Verdict {
	w, taken := s.world, 0
	for len(given) > 0 && s.unmet(w) != "" {
		typed := given[0]
		if inFlight := w.InFlight(); typed == string(sim.Drain) && len(inFlight) > 0 {
			typed = w.Write(w.StepFor(sim.Arrive, inFlight[0]))
		} else if given = given[1:]; typed == string(sim.Drain) {
			continue
		}
		next, err := oneStep(w, typed)
		if err == nil && !slices.Contains(each(offered(w, s.plan), w.Write), w.Write(next.Last().Step)) {
			err = errors.New("the puzzle does not offer it; the application follows its script, in order")
		}
		if err != nil {
			return Verdict{Explanation: fmt.Sprintf("Step %d, %s, is not enabled: %v.", taken+1, text.Quote(typed), err), Evidence: drawWorld(w, nobody).Scene}
		}
		w, taken = next, taken+1
	}
	verdict := Verdict{Explanation: s.unmet(w), Evidence: drawWorld(w, nobody).Scene}
	if verdict.Correct = verdict.Explanation == ""; !verdict.Correct {
		return verdict
	}
	if broken := w.Violations(s.goal.BreakAll...); broken != nil {
		verdict.Explanation, verdict.Evidence = whyBroken(w, broken[0])+" ", showBroken(w, broken[0])
	}
	if snapshot, _ := latestSnapshot(w); s.goal.Snapshot != sim.Flawless {
		verdict.Explanation = whyFlawed(w, snapshot) + " "
	}
	verdict.Explanation += fmt.Sprintf("That took %s; par is %d.", text.Count(taken, "step"), par)
	return verdict
}

func (s setup) advice(w *sim.World) []string {
	result, err := search(w, s.plan, s.goal)
	if err != nil {
		return []string{err.Error()}
	}
	return s.adviceFrom(w, result)
}

// adviceFrom gives hints from where the student stands: whether the goal is in reach, the next step, and the one after.
func (s setup) adviceFrom(w *sim.World, result explore.Result) []string {
	if result.Outcome == explore.Found && len(result.Steps) > 0 {
		steps := each(result.Steps, w.Write)
		return []string{
			fmt.Sprintf("From here the goal is %s away.", text.Count(len(steps), "step")),
			"A shortest way starts: " + steps[0] + ".",
			"Its first half is: " + strings.Join(steps[:(len(steps)+1)/2], "; ") + ".",
		}
	}
	if w != s.world {
		return []string{"The goal can no longer be reached from here. Undo, or ask whether it ever could."}
	}
	return []string{
		"Which line of the rule would have to let something through? Could it?",
		fmt.Sprintf("%s promises %s.", w.Algorithm.ID, text.And(each(w.Algorithm.Promises, propertyName))),
		"No schedule from here reaches the goal.",
	}
}
