package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"dslab/exercises"
	"dslab/exercises/review"
	"dslab/internal/progress"
	"dslab/internal/text"
)

func (c *cli) progress() *cobra.Command {
	cmd := &cobra.Command{
		Use: "progress", Short: "Show, export, import or reset your progress",
		Example: "  dslab progress export > progress.json",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return needsSubcommand(cmd, args)
			}
			return withStore(c.showProgress)
		},
	}
	cmd.AddCommand(&cobra.Command{
		Use: "export", Short: "Print all progress as JSON", Example: cmd.Example, Args: takes(0, 0),
		RunE: func(*cobra.Command, []string) error {
			return withStore(func(store *progress.Store) error { return store.Export(c.out) })
		},
	}, &cobra.Command{
		Use: "import FILE", Short: "Merge exported progress into yours", Example: "  dslab progress import progress.json", Args: takes(1, 1),
		RunE: func(_ *cobra.Command, args []string) error { return c.importProgress(args[0]) },
	}, c.reset())
	return cmd
}

func withStore(use func(*progress.Store) error) error {
	store, err := progress.Open()
	if err != nil {
		return err
	}
	return errors.Join(use(store), store.Close())
}

type progressJSON struct {
	progress.Tally
	Lessons []lessonProgress `json:"lessons"`
	Kinds   []kindProgress   `json:"kinds"`
}

type lessonProgress struct {
	ID      string         `json:"id"`
	Solved  int            `json:"solved"`
	Steps   int            `json:"steps"`
	Mastery review.Mastery `json:"mastery"`
	Due     int            `json:"due"`
}

type kindProgress struct {
	ID string `json:"id"`
	progress.Tally
}

func (c *cli) showProgress(store *progress.Store) error {
	now := time.Now()
	summary, err := review.Load(store, now)
	if err != nil {
		return err
	}
	course, err := c.course()
	if err != nil {
		return err
	}
	result := progressJSON{Tally: summary.Tally, Kinds: []kindProgress{}}
	rows := [][]string{{"Lesson", "Steps solved", "Mastery"}}
	for _, lesson := range course {
		done := lessonProgress{ID: lesson.ID, Steps: len(lesson.Steps), Mastery: summary.Mastery(lesson.Kinds(), now), Due: summary.Due(lesson.Kinds(), now)}
		for _, step := range lesson.Steps {
			if summary.Standing(lesson.ID, step.Name) == progress.Solved {
				done.Solved++
			}
		}
		result.Lessons = append(result.Lessons, done)
		rows = append(rows, []string{lesson.ID, fmt.Sprintf("%d of %d", done.Solved, done.Steps), string(done.Mastery)})
	}
	for _, kind := range exercises.Kinds() {
		if tally := summary.Kinds[kind.ID]; tally.Answered > 0 {
			if result.Kinds = append(result.Kinds, kindProgress{kind.ID, tally}); len(result.Kinds) == 1 {
				rows = append(rows, nil, []string{"Kind", "Answers right"})
			}
			rows = append(rows, []string{kind.ID, fmt.Sprintf("%d of %d", tally.Correct, tally.Answered)})
		}
	}
	return report(c, result, func() []string {
		return append(text.Table(rows), "", fmt.Sprintf("%s, %d right. Kept in %s", text.Count(summary.Answered, "answer"), summary.Correct, store.Path()))
	})
}

func (c *cli) importProgress(path string) error {
	const largestExport = 128 << 20
	attempts, err := readFile(c, path, largestExport, progress.ReadExport)
	if err != nil {
		return err
	}
	return withStore(func(store *progress.Store) error {
		added, err := store.Add(attempts...)
		if err == nil {
			_, err = review.Load(store, time.Now()) // now, so that the next start is quick
		}
		if err != nil {
			return err
		}
		known := int64(len(attempts)) - added
		return report(c, map[string]int64{"imported": added, "known": known}, func() []string {
			return []string{fmt.Sprintf("Imported %s; %d known already.", text.Count(int(added), "attempt"), known)}
		})
	})
}

func (c *cli) reset() *cobra.Command {
	cmd := &cobra.Command{Use: "reset [LESSON]", Short: "Forget one lesson's progress, or all of it", Example: "  dslab progress reset vector", Args: takes(0, 1)}
	sure := cmd.Flags().BoolP("yes", "y", false, "do not ask first")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		id, what := "", "all progress"
		if len(args) > 0 {
			course, err := c.course()
			if err != nil {
				return err
			}
			lesson, err := course.Find(args[0])
			if err != nil {
				return err
			}
			id = course[lesson].ID
			what = "your progress in " + id
		}
		if !*sure && !c.confirm("Forget "+what+"?") {
			return errors.New("nothing was reset")
		}
		return withStore(func(store *progress.Store) error {
			removed, err := store.Reset(id)
			if err != nil {
				return err
			}
			return report(c, map[string]int64{"removed": removed}, func() []string {
				return []string{fmt.Sprintf("Forgot %s: %s.", what, text.Count(int(removed), "attempt"))}
			})
		})
	}
	return cmd
}

// confirm asks a person at a terminal. A script means what it says.
func (c *cli) confirm(question string) bool {
	if !term.IsTerminal(c.in.Fd()) {
		return true
	}
	fmt.Fprint(os.Stderr, question, " [y/N] ")
	reply, _ := bufio.NewReader(c.in).ReadString('\n')
	return strings.HasPrefix(strings.ToLower(strings.TrimSpace(reply)), "y")
}
