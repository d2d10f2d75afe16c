package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/internal/text"
)

// TryOut answers a question as students will, and says what keeps it from being solved or failed.
func (q *Question) TryOut() error {
	if verdict := q.Worked(); !verdict.Correct {
		return fmt.Errorf("its own solution, %s, is not accepted: %s", text.Quote(q.Solution), verdict.Explanation)
	}
	failed := false
	for _, given := range append(q.nearMisses(), each(q.slips, func(s slip) answer { return s.answer })...) {
		verdict, err := q.Check(writeAnswer(given))
		failed = failed || err == nil && !verdict.Correct
	}
	if !failed {
		return errors.New("it seems to have no wrong answer; give it more to decide")
	}
	return nil
}

// TryOut takes a walk to its end, and tries out each prediction on the way.
func (s Stage) TryOut() error {
	if s.Over {
		return errors.New("the walk is over before it starts; leave something to happen")
	}
	return s.follow(func(_ Stage, move Move) error {
		if move.Predict == nil {
			return nil
		}
		return move.Predict().TryOut()
	})
}

// follow takes one way through a walk, and visits each stage with the move that it takes.
func (s Stage) follow(visit func(Stage, Move) error) error {
	const mostMoves = 1000
	for moves := 0; !s.Over; moves++ {
		open := keep(s.Moves, func(m Move) bool { return m.Blocked == "" })
		if open == nil || moves == mostMoves {
			return fmt.Errorf("the walk does not end; it was followed for %s", text.Count(moves, "move"))
		}
		move := open[moves%len(open)]
		if err := visit(s, move); err != nil {
			return fmt.Errorf("at %s, %w", move.Name, err)
		}
		s = move.Next()
	}
	return nil
}

// Transcript is what a student may be shown, for telling whether two questions differ.
func (q *Question) Transcript() string {
	shown := fmt.Sprint(q.Prompt, q.Scene.Figure.Words(), q.Scene.Aside, q.Scene.Facts, q.Form.Help(), q.Hints, q.Solution, q.Worked().Explanation)
	if schedule, isSchedule := q.Form.(Schedule); isSchedule {
		shown += schedule.Start.Transcript()
	}
	return shown
}

// Transcript is what a student is shown on one way through a walk.
func (s Stage) Transcript() string {
	var shown strings.Builder
	err := s.follow(func(stage Stage, move Move) error {
		fmt.Fprint(&shown, stage.Scene, stage.State, each(stage.Moves, func(m Move) string { return m.Label }))
		if move.Predict != nil {
			shown.WriteString(move.Predict().Transcript())
		}
		return nil
	})
	return fmt.Sprint(shown.String(), err)
}

func writeAnswer(given answer) string {
	return either(len(given) == 0, "none", strings.Join(given, "; "))
}

// nearMisses gives readable answers that differ a little from the solution.
func (q *Question) nearMisses() []answer {
	right, _ := q.Form.read(q.Solution)
	var wrong []answer
	switch form := q.Form.(type) {
	case Choice:
		wrong = each(form.Options, func(o Option) answer { return answer{o.Word} })
	case Fields:
		for i, field := range form.Fields {
			value := field.Event
			if field.words == 0 {
				value = either(strings.Contains(right[i], ":"), "03:03:03", "7777")
			} else if numbers, err := text.Numbers(right[i]); err == nil {
				numbers[len(numbers)-1] += 1 + i
				value = fmt.Sprint(numbers)
			}
			wrong = append(wrong, slices.Replace(slices.Clone(right), i, i+1, value))
		}
	case Pick:
		wrong = form.nearMisses(right, strings.HasSuffix(q.Kind, "-proof"))
	case Dials:
		wrong = []answer{each(form.Dials, func(d Dial) string { return d.Start.String() })}
	case CutForm:
		wrong = []answer{{cut.Initial(form.run).String()}, {setup{run: form.run}.reached(form.run.Events()).String()}}
	case Schedule:
		wrong = []answer{{Impossible}, right[:max(0, len(right)-1)]}
		if slices.Equal(right, wrong[0]) && len(form.Start.Moves) > 0 {
			wrong[1] = answer{form.Start.Moves[0].Name}
		}
	}
	return keep(wrong, func(a answer) bool { return !slices.Equal(a, right) })
}

func (p Pick) nearMisses(right answer, isProof bool) []answer {
	switch {
	case p.Ordered && len(right) < 2:
		return []answer{p.Items[:min(2, len(p.Items))], nil}[:1+len(right)]
	case isProof:
		return []answer{right[1:], p.Items, slices.Concat(right[len(right)-1:], right[:len(right)-1])}
	case p.Ordered:
		return []answer{slices.Concat(right[1:2], right[:1], right[2:])} // reversed, a triple would be as good
	case p.Count > 0:
		return []answer{p.Items[:p.Count]}
	}
	return each(p.Items, func(item string) answer {
		if slices.Contains(right, item) {
			return keep(right, func(other string) bool { return other != item })
		}
		return append(slices.Clone(right), item)
	})
}
