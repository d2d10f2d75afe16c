package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dslab/exercises"
	"dslab/internal/text"
)

type askedJSON struct {
	ID       string   `json:"id"`
	Kind     string   `json:"kind"`
	Level    int      `json:"level"`
	Prompt   string   `json:"prompt"`
	Answer   string   `json:"answer_with"`
	Run      string   `json:"run,omitempty"`
	Events   []string `json:"events,omitempty"`
	Cut      []int    `json:"cut,omitempty"`
	Solution string   `json:"solution,omitempty"`
}

func askedJSONOf(q *exercises.Question) askedJSON {
	asked := askedJSON{ID: q.ID, Kind: q.Kind, Level: q.Level, Answer: q.Form.Help(), Cut: q.Cut}
	prompt := append([]string{q.Prompt}, q.Scene.Facts...)
	if q.Run != nil {
		asked.Run, asked.Events = q.Run.String(), q.Run.IDs(q.Events)
	} else {
		prompt = append(prompt, q.Scene.Figure.Words()...)
	}
	asked.Prompt = strings.Join(prompt, "\n")
	return asked
}

func (c *cli) ask() *cobra.Command {
	cmd := &cobra.Command{
		Use: "ask KIND", Short: "Print one generated question",
		Example: "  dslab ask vector --level 2 --seed 42", Args: takes(1, 1),
	}
	level := cmd.Flags().Int("level", 1, "1, 2 or 3")
	solution := cmd.Flags().Bool("solution", false, "print the solution too")
	seed := seedFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		kind, err := exercises.FindKind(args[0])
		if err != nil {
			return err
		}
		q, err := kind.Generate(*level, seed())
		if err != nil {
			return err
		}
		asked := askedJSONOf(q)
		if *solution {
			asked.Solution = q.Solution
		}
		return report(c, asked, func() []string {
			lines := slices.Concat(c.scene(q.Scene), c.wrap(q.Prompt), c.wrap(text.Capital(q.Form.Help())+":"), []string{"", "  dslab check " + q.ID + " ANSWER"})
			if *solution {
				lines = slices.Concat(lines, []string{"", "Solution: " + q.Solution}, c.wrap(q.Worked().Explanation))
			}
			return lines
		})
	}
	return cmd
}

type checkedJSON struct {
	Correct     bool    `json:"correct"`
	Score       float64 `json:"score"`
	Mistake     string  `json:"mistake"`
	Explanation string  `json:"explanation"`
}

func (c *cli) check() *cobra.Command {
	return &cobra.Command{
		Use: "check ID ANSWER", Short: "Check an answer to a question that ask printed",
		Example: "  dslab check cut.v1.l1.s7 yes", Args: takes(2, many),
		RunE: func(_ *cobra.Command, args []string) error {
			q, err := exercises.FromID(args[0])
			if err != nil {
				return err
			}
			var verdict exercises.Verdict
			if reply := strings.Join(args[1:], " "); reply == "-" {
				verdict, err = readFile(c, reply, largestInput, q.Check)
			} else {
				verdict, err = q.Check(reply)
			}
			if err != nil {
				return err
			}
			err = report(c, checkedJSON{verdict.Correct, verdict.Score, verdict.Mistake, verdict.Explanation}, func() []string {
				headline := "✓ Right. "
				if !verdict.Correct {
					headline = fmt.Sprintf("✗ Wrong (%.0f%% of the marks). ", 100*verdict.Score)
				}
				return append(c.scene(verdict.Evidence), c.wrap(headline+verdict.Explanation)...)
			})
			if err == nil && !verdict.Correct {
				return exitWrong
			}
			return err
		},
	}
}
