package main

import (
	"github.com/spf13/cobra"

	"dslab/algo/protocol"
	"dslab/exercises"
	"dslab/internal/text"
)

type listItem struct {
	ID       string   `json:"id"`
	Title    string   `json:"title"`
	Unit     string   `json:"unit,omitempty"`
	Lesson   string   `json:"lesson,omitempty"`
	Variants []string `json:"variants,omitempty"`
}

type listJSON struct {
	Items []listItem `json:"items"`
}

func (c *cli) list() *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "List the lessons, units, kinds of question, algorithms or puzzles", Example: "  dslab list lessons", RunE: needsSubcommand}
	add := func(name, short string, find func() ([]listItem, error)) {
		cmd.AddCommand(&cobra.Command{Use: name, Short: short, Args: takes(0, 0), RunE: func(*cobra.Command, []string) error {
			items, err := find()
			if err != nil {
				return err
			}
			return report(c, listJSON{listOf(items)}, func() []string {
				var rows [][]string
				for _, item := range items {
					rows = append(rows, []string{item.ID, item.Title, item.Unit})
				}
				return text.Table(rows)
			})
		}})
	}
	add("lessons", "List the lessons, for learn", c.lessonItems)
	add("units", "List the units, for --unit", c.unitItems)
	add("kinds", "List the kinds of question, for quiz and ask", kindItems)
	add("algorithms", "List the protocols that the simulator runs", algorithmItems)
	add("puzzles", "List the puzzles", c.puzzleItems)
	return cmd
}

func (c *cli) lessonItems() (items []listItem, err error) {
	course, err := c.course()
	for _, lesson := range course {
		items = append(items, listItem{ID: lesson.ID, Title: lesson.Title, Unit: lesson.Unit})
	}
	return items, err
}

func (c *cli) unitItems() (items []listItem, err error) {
	course, err := c.course()
	for _, unit := range course.Units() {
		items = append(items, listItem{ID: unit[0].UnitID(), Title: unit[0].Unit})
	}
	return items, err
}

func kindItems() (items []listItem, err error) {
	for _, kind := range exercises.Kinds() {
		items = append(items, listItem{ID: kind.ID, Title: kind.Title, Lesson: kind.Lesson})
	}
	return items, nil
}

func algorithmItems() (items []listItem, err error) {
	for _, a := range protocol.All() {
		item := listItem{ID: a.ID, Title: a.Title}
		for _, v := range protocol.Variants(a.ID) {
			item.Variants = append(item.Variants, v.Variant)
		}
		items = append(items, item)
	}
	return items, nil
}

func (c *cli) puzzleItems() (items []listItem, err error) {
	course, err := c.course()
	for _, puzzle := range course.Puzzles() {
		items = append(items, listItem{ID: puzzle.ID, Title: puzzle.Title, Lesson: course[puzzle.Lesson].ID})
	}
	return items, err
}
