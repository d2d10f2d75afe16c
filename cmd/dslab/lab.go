package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"dslab/exercises/lab"
	"dslab/internal/files"
	"dslab/lessons"
)

func (c *cli) labs() *cobra.Command {
	cmd := &cobra.Command{Use: "lab", Short: "Set, take, serve and grade a lab", Example: "  dslab lab new lab.yaml", RunE: needsSubcommand}
	cmd.AddCommand(c.labNew(), c.labHandout(), c.labKey(), c.labTake(), c.labServe(), c.labStatus(), c.labGrade(), c.labAutograder())
	return cmd
}

// openLab reads an instructor's lab file.
func (c *cli) openLab(path string) (l lab.Lab, puzzles lab.Puzzles, err error) {
	course, err := lessons.BuiltIn()
	if err != nil {
		return l, nil, err
	}
	puzzles = course.PuzzleQuestions()
	l, err = readFile(c, path, largestInput, func(source string) (lab.Lab, error) { return lab.Parse(source, puzzles) })
	return l, puzzles, err
}

// unitLab gives a unit's ready lab: two kinds of each lesson.
func unitLab(course lessons.Course, unit string) (title string, items []lab.Item, err error) {
	course, err = course.InUnits([]string{unit})
	for _, lesson := range course {
		kinds := lesson.Kinds()
		for _, kind := range kinds[:min(2, len(kinds))] {
			title, items = lesson.Unit, append(items, lab.Item{Kind: kind.ID, Level: 2, Count: 1, Points: 1})
		}
	}
	return title, items, err
}

func (c *cli) labNew() *cobra.Command {
	cmd := &cobra.Command{Use: "new FILE", Short: "Write a lab file to edit", Example: "  dslab lab new lab.yaml --from logical-clocks", Args: takes(1, 1)}
	unit := cmd.Flags().String("from", "", "start from a unit's ready lab, by its name or number")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		title, items := "Clocks and cuts", []lab.Item{{Kind: "vector", Level: 2, Count: 3, Points: 2}, {Kind: "cut", Level: 1, Count: 4, Points: 1}}
		course, err := lessons.BuiltIn()
		if err == nil && *unit != "" {
			title, items, err = unitLab(course, *unit)
		}
		if err == nil {
			err = files.Create(args[0], []byte(lab.Template(title, items)), 0o600)
		}
		if err != nil {
			return err
		}
		return report(c, map[string]string{"file": args[0]}, func() []string {
			return []string{fmt.Sprintf("Wrote %s. Edit it, and then run: dslab lab handout %[1]s > handout.json", args[0])}
		})
	}
	return cmd
}

func (c *cli) labHandout() *cobra.Command {
	return &cobra.Command{
		Use: "handout LAB", Short: "Check a lab, and print the one file for the whole class", Example: "  dslab lab handout lab.yaml > handout.json", Args: takes(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			l, _, err := c.openLab(args[0])
			if err != nil {
				return err
			}
			return l.Handout.Write(c.out)
		},
	}
}

type keyEntry struct {
	Kind     string  `json:"kind"`
	Prompt   string  `json:"prompt"`
	Points   float64 `json:"points"`
	Solution string  `json:"solution"`
}

func (c *cli) labKey() *cobra.Command {
	cmd := &cobra.Command{Use: "key LAB --student ID", Short: "Print one student's questions and solutions", Example: "  dslab lab key lab.yaml --student s123", Args: takes(1, 1)}
	student := cmd.Flags().String("student", "", "the student's id")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		l, puzzles, err := c.openLab(args[0])
		if err != nil {
			return err
		}
		if lab.Fold(*student) == "" {
			return usageError(cmd, "--student is missing")
		}
		questions, err := l.Questions(*student, puzzles)
		if err != nil {
			return err
		}
		var entries []keyEntry
		var lines []string
		for i, q := range questions {
			entries = append(entries, keyEntry{q.Name, askedJSONOf(q.Question).Prompt, q.Points, q.Solution})
			lines = slices.Concat(lines, []string{fmt.Sprintf("Question %d, %s, %v pt", i+1, q.Name, q.Points), ""}, c.scene(q.Scene), c.wrap(q.Prompt), []string{"Solution: " + q.Solution, ""})
		}
		return report(c, map[string][]keyEntry{"questions": entries}, func() []string { return lines })
	}
	return cmd
}

func (c *cli) labTake() *cobra.Command {
	cmd := &cobra.Command{Use: "take HANDOUT --student ID --out FILE", Short: "Take a lab; run it again to resume", Example: "  dslab lab take handout.json --student s123 --out answers.json", Args: takes(1, 1)}
	student, out := cmd.Flags().String("student", "", "your id, as the instructor has it"), cmd.Flags().String("out", "", "the file for your answers")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if *student == "" || *out == "" {
			return usageError(cmd, "both --student and --out are needed")
		}
		if *out == "-" {
			return errors.New("--out must be a file, so that the lab can be resumed")
		}
		screen, err := c.lab()
		if err != nil {
			return err
		}
		handout, err := readFile(c, args[0], largestInput, lab.ReadHandout)
		if err != nil {
			return err
		}
		sitting, err := handout.Sit(*student, filepath.Clean(*out), screen.Course.PuzzleQuestions(), lab.Terms{Now: time.Now})
		if err != nil {
			return err
		}
		return screen.Exam(sitting)
	}
	return cmd
}
