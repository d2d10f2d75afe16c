package lessons

import (
	"fmt"
	"slices"
	"strings"

	"dslab/internal/text"
)

// A Card is a lesson in four lines, for looking things up.
type Card struct {
	Definition string `json:"definition"`
	Rule       string `json:"rule"`
	Cost       string `json:"cost"`
	Trap       string `json:"trap"`
}

// read takes "key: text" lines. Any other line goes on with the one before.
func (c *Card) read(b block) error {
	parts := map[string]*string{"definition": &c.Definition, "rule": &c.Rule, "cost": &c.Cost, "trap": &c.Trap}
	var current *string
	for i, line := range strings.Split(b.body, "\n") {
		if key, rest, found := strings.Cut(line, ":"); found && parts[strings.ToLower(strings.TrimSpace(key))] != nil {
			current, line = parts[strings.ToLower(strings.TrimSpace(key))], rest
		}
		if line = strings.TrimSpace(line); current != nil {
			*current = strings.TrimSpace(*current + " " + line)
		} else if line != "" {
			return text.AtLine(b.line+1+i, fmt.Errorf(`%s is no part of a card; start with "definition:", "rule:", "cost:" or "trap:"`, text.Quote(line)))
		}
	}
	return nil
}

// A Fact is one part of a card.
type Fact struct {
	Label, Text string
}

// Facts gives the parts of the lesson's card. With no card, the recap serves.
func (l Lesson) Facts() []Fact {
	facts := []Fact{{"Definition", l.Card.Definition}, {"Rule", l.Card.Rule}, {"Cost", l.Card.Cost}, {"Trap", l.Card.Trap}}
	if l.Card == (Card{}) {
		for _, p := range l.Recap {
			facts = append(facts, Fact{"Recap", p.String()})
		}
	}
	return slices.DeleteFunc(facts, func(f Fact) bool { return f.Text == "" })
}

// Search gives the lessons whose cards hold every word of a query, and first those whose names do.
func (c Course) Search(query string) Course {
	fold := func(s string) string { return strings.ToLower(text.ASCII(text.Clean(s))) }
	holds := func(s string) bool {
		s = fold(s)
		return !slices.ContainsFunc(strings.Fields(fold(query)), func(word string) bool { return !strings.Contains(s, word) })
	}
	var named, mentioning Course
	for _, lesson := range c {
		name := lesson.ID + " " + lesson.Title
		if holds(name) {
			named = append(named, lesson)
		} else if holds(fmt.Sprint(name, " ", lesson.Unit, " ", lesson.Facts())) {
			mentioning = append(mentioning, lesson)
		}
	}
	return append(named, mentioning...)
}
