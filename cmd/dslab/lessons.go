package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"dslab/internal/text"
	"dslab/lessons"
)

// course gives the built-in lessons, with those of --course.
func (c *cli) course() (lessons.Course, error) {
	course, err := lessons.BuiltIn()
	if err != nil || c.pack == "" {
		return course, err
	}
	return course.WithPack(c.pack)
}

func (c *cli) lessons() *cobra.Command {
	cmd := &cobra.Command{Use: "lessons", Short: "Write and check a pack of your own lessons", Example: "  dslab lessons new my-course", RunE: needsSubcommand}
	cmd.AddCommand(&cobra.Command{
		Use: "new [FOLDER]", Short: "Write a pack with one lesson to edit", Example: cmd.Example, Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			folder := cmp.Or(append(args, c.pack)[0], "my-course")
			file, err := lessons.NewPack(folder)
			if err != nil {
				return err
			}
			return report(c, map[string]string{"file": file}, func() []string {
				return []string{"Wrote " + file + ". Edit it, and then run:", "  dslab lessons check " + folder, "  dslab --course " + folder}
			})
		},
	}, &cobra.Command{
		Use: "check [FOLDER]", Short: "Play every step of a pack, or of the built-in course", Example: "  dslab lessons check my-course", Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			if folder := append(args, c.pack)[0]; folder != "" {
				return c.reportCheck(lessons.CheckPack(folder))
			}
			course, err := lessons.BuiltIn()
			if err != nil {
				return err
			}
			return c.reportCheck(course.Check())
		},
	}, &cobra.Command{
		Use: "example KIND", Short: "Print a built-in step's blocks, to paste into your own", Example: "  dslab lessons example fifo-hold", Args: takes(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			course, err := lessons.BuiltIn()
			if err != nil {
				return err
			}
			examples, err := course.Examples(args[0])
			if err != nil {
				return err
			}
			return report(c, map[string][]string{"examples": examples}, func() []string {
				return strings.Split(strings.TrimSpace(strings.Join(examples, "\n")), "\n")
			})
		},
	})
	return cmd
}

func (c *cli) reportCheck(checked lessons.Report) error {
	for _, problem := range checked.Problems {
		c.warn(problem.Error())
	}
	for _, warning := range checked.Warnings {
		warning.Message = "warning: " + warning.Message
		c.warn(warning.Error())
	}
	err := report(c, checked, func() []string {
		return []string{fmt.Sprintf("Played %s of %s: %s, %s.", text.Count(checked.Steps, "step"), text.Count(checked.Lessons, "lesson"),
			text.Count(len(checked.Problems), "problem"), text.Count(len(checked.Warnings), "warning"))}
	})
	if err == nil && len(checked.Problems) > 0 {
		return exitBadInput
	}
	return err
}
