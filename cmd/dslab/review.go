package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"dslab/lessons"
	"dslab/tui"
)

// unitFlag adds --unit, and gives a function for the lessons that it leaves.
func unitFlag(cmd *cobra.Command) func(lessons.Course) (lessons.Course, error) {
	units := cmd.Flags().StringSlice("unit", nil, "only these units, by name or number, with commas between")
	return func(course lessons.Course) (lessons.Course, error) { return course.InUnits(*units) }
}

// timed makes a command that takes some minutes on some units.
func (c *cli) timed(cmd *cobra.Command, usualMinutes int, start func(lab tui.Lab, scope lessons.Course, minutes int, seed uint64) error) *cobra.Command {
	const mostMinutes = 600
	minutes := cmd.Flags().Int("minutes", usualMinutes, "how long it takes")
	inUnits, seed := unitFlag(cmd), seedFlag(cmd)
	cmd.Args, cmd.RunE = takes(0, 0), func(*cobra.Command, []string) error {
		if *minutes < 1 || *minutes > mostMinutes {
			return fmt.Errorf("--minutes goes from 1 to %d, as in --minutes 20", mostMinutes)
		}
		lab, err := c.lab()
		if err != nil {
			return err
		}
		scope, err := inUnits(lab.Course)
		if err != nil {
			return err
		}
		return start(lab, scope, *minutes, seed())
	}
	return cmd
}

func (c *cli) review() *cobra.Command {
	cmd := &cobra.Command{Use: "review", Short: "Spend some minutes on what is weak or due", Example: "  dslab review --minutes 20 --unit logical-clocks,global-state"}
	return c.timed(cmd, tui.ReviewMinutes, tui.Lab.Review)
}

func (c *cli) mock() *cobra.Command {
	const mostQuestions = 200
	cmd := &cobra.Command{Use: "exam", Short: "Sit a timed mock exam, and then go through the mistakes", Example: "  dslab exam --minutes 45"}
	count := cmd.Flags().Int("count", 0, "how many questions (default: as many as suit your pace)")
	return c.timed(cmd, tui.MockMinutes, func(lab tui.Lab, scope lessons.Course, minutes int, seed uint64) error {
		if cmd.Flags().Changed("count") && (*count < 1 || *count > mostQuestions) {
			return fmt.Errorf("--count goes from 1 to %d, as in --count 12", mostQuestions)
		}
		return lab.Mock(scope, minutes, seed, *count)
	})
}
