// Package lessons holds the course: a Markdown file for each lesson, in a folder for each unit.
// A lesson holds scenarios and what to ask about them. The engine supplies every answer.
package lessons

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/exercises"
	"dslab/internal/text"
)

// A Course is lessons in the order of teaching.
type Course []Lesson

// A Lesson is five to ten minutes of steps.
type Lesson struct {
	ID      string
	Unit    string
	Title   string
	Summary string
	Source  string // the file in algo/ that holds its algorithm
	Steps   []Step
	Recap   []Paragraph
	Card    Card
}

// A Paragraph is a stretch of prose, an item of a list, or a line of code.
type Paragraph struct {
	Spans  []Span
	Bullet bool
	Code   bool // keep its spaces, and do not wrap it
}

// A Span is text in one style.
type Span struct {
	Text         string
	Strong, Code bool
}

// String gives the paragraph without its styles.
func (p Paragraph) String() string {
	var b strings.Builder
	for _, span := range p.Spans {
		b.WriteString(span.Text)
	}
	return b.String()
}

// Find gives the place of the lesson with that id.
func (c Course) Find(id string) (int, error) {
	ids := make([]string, len(c))
	for i, lesson := range c {
		ids[i] = lesson.ID
	}
	i, found := text.Match(strings.TrimSpace(text.Clean(id)), ids)
	if !found {
		return 0, fmt.Errorf(`there is no lesson %s%s; "dslab list lessons" shows them all`, text.Quote(id), text.Suggest(id, ids))
	}
	return i, nil
}

// FindStep reads "lesson" or "lesson/step". Without a step, it gives -1 for that.
func (c Course) FindStep(id string) (lesson, step int, err error) {
	id, name, named := strings.Cut(id, "/")
	if lesson, err = c.Find(id); err != nil || !named {
		return lesson, -1, err
	}
	var names []string
	for _, s := range c[lesson].Steps {
		names = append(names, s.Name)
	}
	step, found := text.Match(strings.TrimSpace(name), names)
	if !found {
		return 0, 0, fmt.Errorf("%s has no step %s; it has %s", c[lesson].ID, text.Quote(name), text.And(names))
	}
	return lesson, step, nil
}

// Kinds gives the kinds of question that the lesson teaches. A teacher's lesson has those that it asks.
func (l Lesson) Kinds() []exercises.Kind {
	if own := exercises.KindsOf(l.ID); own != nil {
		return own
	}
	return slices.DeleteFunc(exercises.Kinds(), func(k exercises.Kind) bool {
		return !slices.ContainsFunc(l.Steps, func(s Step) bool { return strings.EqualFold(s.activity.kind, k.ID) })
	})
}

// Kinds gives those of all its lessons.
func (c Course) Kinds() (kinds []exercises.Kind) {
	for _, lesson := range c {
		kinds = append(kinds, lesson.Kinds()...)
	}
	return kinds
}

// Teaches finds the step that teaches a kind: best, one on which the wrong rule shows.
func (c Course) Teaches(kind exercises.Kind, rule string) (lesson, step int, found bool) {
	lesson, err := c.Find(kind.Lesson)
	if err != nil {
		return 0, 0, false
	}
	steps := c[lesson].Steps
	asks := func(s Step) bool { return s.activity.kind == kind.ID }
	exposing := slices.IndexFunc(steps, func(s Step) bool {
		if rule == "" || s.activity.verb != "ask" {
			return false
		}
		activity, err := s.Activity()
		return err == nil && activity.Question.Exposes(rule)
	})
	if exposing >= 0 {
		return lesson, exposing, true
	}
	return lesson, max(0, slices.IndexFunc(steps, asks)), true
}

// UnitID is how the command line names the lesson's unit.
func (l Lesson) UnitID() string { return unitID(l.Unit) }

func unitID(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(text.Clean(name)), "-"))
}

// Units gives the lessons, unit by unit.
func (c Course) Units() (units []Course) {
	for _, lesson := range c {
		if i := slices.IndexFunc(units, func(unit Course) bool { return unit[0].Unit == lesson.Unit }); i >= 0 {
			units[i] = append(units[i], lesson)
		} else {
			units = append(units, Course{lesson})
		}
	}
	return units
}

// InUnits gives the lessons of some units, or all if none is named. The built-in units go by their numbers too.
func (c Course) InUnits(names []string) (Course, error) {
	var ids, numbered, wanted []string
	for _, unit := range c.Units() {
		if ids = append(ids, unit[0].UnitID()); len(exercises.KindsOf(unit[0].ID)) > 0 {
			numbered = append(numbered, unit[0].UnitID())
		}
	}
	for _, name := range names {
		id := unitID(name)
		if n, err := strconv.Atoi(id); err == nil && n >= 1 && n <= len(numbered) {
			id = numbered[n-1]
		}
		if wanted = append(wanted, id); !slices.Contains(ids, id) {
			return nil, fmt.Errorf("there is no unit %s%s; use %s", text.Quote(name), text.Suggest(id, ids), text.Or(ids))
		}
	}
	return slices.DeleteFunc(slices.Clone(c), func(l Lesson) bool { return wanted != nil && !slices.Contains(wanted, l.UnitID()) }), nil
}
