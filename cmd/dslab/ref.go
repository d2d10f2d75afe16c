package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"dslab/internal/text"
	"dslab/lessons"
)

type cardJSON struct {
	ID    string `json:"id"`
	Title string `json:"title"`
	Unit  string `json:"unit"`
	lessons.Card
}

func (c *cli) ref() *cobra.Command {
	cmd := &cobra.Command{Use: "ref [LESSON | WORD...]", Short: "Print the reference cards: all, one lesson's, or those with some words", Example: "  dslab ref orphan"}
	inUnits := unitFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		course, err := c.course()
		if err == nil {
			course, err = inUnits(course)
		}
		if err != nil {
			return err
		}
		query := strings.Join(args, " ")
		found := course.Search(query)
		if lesson, err := course.Find(query); err == nil {
			found = course[lesson : lesson+1]
		}
		cards := []cardJSON{}
		for _, l := range found {
			cards = append(cards, cardJSON{l.ID, l.Title, l.Unit, l.Card})
		}
		return report(c, map[string][]cardJSON{"cards": cards}, func() []string {
			if found == nil {
				return []string{fmt.Sprintf(`No card has %s; "dslab ref" prints them all.`, text.Quote(query))}
			}
			var lines []string
			for _, lesson := range found {
				lines = append(append(lines, "", fmt.Sprintf("%s (%s)", lesson.Title, lesson.ID)), c.card(lesson)...)
			}
			return lines[1:]
		})
	}
	return cmd
}

func (c *cli) card(lesson lessons.Lesson) (lines []string) {
	const indent = 14
	for _, fact := range lesson.Facts() {
		label := "  " + fact.Label + ":"
		for _, part := range c.wrapTo(fact.Text, c.width()-1-indent) {
			lines, label = append(lines, text.Pad(label, indent)+part), ""
		}
	}
	return lines
}
