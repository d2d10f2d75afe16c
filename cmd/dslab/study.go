package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"dslab/algo/scenario"
	"dslab/exercises"
	"dslab/lessons"
	"dslab/tui"
)

func (c *cli) lab() (tui.Lab, error) {
	if c.json {
		return tui.Lab{}, errors.New(`this command is interactive and has no --json; scripts can use "dslab ask" and "dslab check", or --plain`)
	}
	course, err := c.course()
	return tui.Lab{
		Course: course, In: c.in, Out: c.out.file,
		Terminal: term.IsTerminal(c.in.Fd()) && term.IsTerminal(c.out.file.Fd()),
		Plain:    c.plain || os.Getenv("TERM") == "dumb",
		ASCII:    c.ascii, NoColour: os.Getenv("NO_COLOR") != "",
	}, err
}

func (c *cli) learn() *cobra.Command {
	return &cobra.Command{
		Use: "learn [LESSON[/STEP]]", Short: "Take a lesson, or go on where you left off",
		Example: "  dslab learn vector", Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			lab, err := c.lab()
			if err != nil {
				return err
			}
			return lab.Learn(append(args, "")[0])
		},
	}
}

// seedFlag adds --seed, and gives a function for its value: a fresh one if none was given.
func seedFlag(cmd *cobra.Command) func() uint64 {
	seed := cmd.Flags().Uint64("seed", 0, "the same seed gives the same questions (default: a fresh one)")
	return func() uint64 {
		if !cmd.Flags().Changed("seed") {
			return rand.Uint64N(1_000_000)
		}
		return *seed
	}
}

// quizTerms say which questions to generate.
type quizTerms struct {
	kinds        []exercises.Kind
	level, count int
	seed         uint64
}

// quizFlags adds the flags that choose questions, and gives a function that reads them with the kinds named.
func (c *cli) quizFlags(cmd *cobra.Command) func(ids []string) (quizTerms, error) {
	const longestQuiz = 1000
	level := cmd.Flags().Int("level", 0, "1, 2 or 3 (default: climb through all three)")
	count := cmd.Flags().Int("count", 10, "how many questions")
	from := cmd.Flags().String("from", "", "ask about your own run, or about parts of a log")
	seed, format, inUnits := seedFlag(cmd), formatFlags(cmd), unitFlag(cmd)
	return func(ids []string) (terms quizTerms, err error) {
		if cmd.Flags().Changed("level") && (*level < 1 || *level > exercises.Levels) {
			return terms, fmt.Errorf("there is no level %d; use 1, 2 or 3", *level)
		}
		if *count < 1 || *count > longestQuiz {
			return terms, fmt.Errorf("--count goes from 1 to %d, as in --count 5", longestQuiz)
		}
		terms = quizTerms{level: *level, count: *count, seed: seed()}
		for _, id := range ids {
			kind, err := exercises.FindKind(id)
			if err != nil {
				return terms, err
			}
			terms.kinds = append(terms.kinds, kind)
		}
		switch byUnit := cmd.Flags().Changed("unit"); {
		case byUnit && *from != "":
			err = errors.New("--unit and --from do not go together; name kinds instead, as in: happens-before cut --from run.txt")
		case *from != "":
			terms.kinds, err = c.ownKinds(*from, *format, terms.kinds)
		case byUnit:
			var course lessons.Course
			if course, err = c.course(); err == nil {
				course, err = inUnits(course)
			}
			if terms.kinds = append(terms.kinds, course.Kinds()...); err == nil && terms.kinds == nil {
				err = errors.New("those lessons ask no kind of question that can be generated")
			}
		case len(ids) == 0:
			terms.kinds = exercises.Kinds()
		}
		return terms, err
	}
}

func (c *cli) quiz() *cobra.Command {
	cmd := &cobra.Command{
		Use: "quiz [KIND...]", Short: "Answer generated questions, of some kinds or of all",
		Example: "  dslab quiz happens-before cut --level 2 --count 5\n  dslab quiz --from run.txt",
	}
	read := c.quizFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		terms, err := read(args)
		if err != nil {
			return err
		}
		lab, err := c.lab()
		if err != nil {
			return err
		}
		return lab.Quiz(terms.kinds, terms.level, terms.seed, terms.count)
	}
	return cmd
}

func (c *cli) puzzle() *cobra.Command {
	return &cobra.Command{
		Use: "puzzle PUZZLE", Short: "Try one puzzle", Example: "  dslab puzzle fifo/overtake", Args: takes(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			lab, err := c.lab()
			if err != nil {
				return err
			}
			puzzle, err := lab.Course.FindPuzzle(args[0])
			if err != nil {
				return err
			}
			return lab.Puzzle(puzzle)
		},
	}
}

func (c *cli) sandbox() *cobra.Command {
	cmd := &cobra.Command{
		Use: "sandbox [ALGORITHM | FILE]", Short: "Play freely with an algorithm, or from a saved scenario",
		Example: "  dslab sandbox causal-broadcast --processes 4", Args: takes(0, 1),
	}
	processes := cmd.Flags().Int("processes", 3, "how many, from 2 to 5")
	system := systemFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		lab, err := c.lab()
		switch {
		case err != nil:
			return err
		case *processes < 2 || *processes > 5:
			return errors.New("--processes goes from 2 to 5")
		case len(args) == 0:
			return lab.Sandbox(nil, "")
		}
		s, unknown := system(args[0], *processes)
		if unknown == nil {
			return lab.Sandbox(s.Start(), "")
		}
		if _, err := os.Stat(args[0]); err != nil && args[0] != "-" {
			return fmt.Errorf("%w. Nor is there a file of that name", unknown)
		}
		w, err := readFile(c, args[0], largestInput, scenario.Replay)
		if err != nil {
			return err
		}
		return lab.Sandbox(w, strings.TrimPrefix(args[0], "-"))
	}
	return cmd
}
