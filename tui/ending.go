package tui

import (
	"fmt"
	"slices"

	"dslab/internal/progress"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

// instead makes a choice that leaves the current screen before it opens another.
func (a *app) instead(open func()) func() {
	return func() {
		a.pop()
		open()
	}
}

// newRecap ends a lesson.
func newRecap(a *app, place int) *menu {
	lesson := a.student.Course[place]
	m := &menu{app: a, trail: []string{lesson.Title, "Recap"}}
	m.intro = func(width int) []line {
		result := fmt.Sprintf("  You have solved %d of %d steps.", a.student.Solved(place), len(lesson.Steps))
		return append([]line{{text: a.dots(a.student.Standings(place), -1) + result}, {}}, a.prose(lesson.Recap, min(width, widestText))...)
	}
	m.items = func() []item {
		var items []item
		if next := place + 1; next < len(a.student.Course) {
			items = append(items, item{label: "Next lesson: " + a.student.Course[next].Title, open: a.instead(func() { a.learn(next) })})
		}
		if kinds := lesson.Kinds(); len(kinds) > 0 {
			items = append(items, item{label: "Quiz on this lesson", open: a.instead(func() { a.quiz(kinds, 0) })})
		}
		if slices.Min(a.student.Standings(place)) != progress.Solved {
			items = append(items, item{label: "Try the unsolved steps again", open: a.instead(func() { a.learn(place) })})
		}
		return append(items, item{label: "Back to the menu", open: a.pop})
	}
	return m
}

// newSummary ends a quiz, a review or a mock exam. revisit goes back to one of its questions.
func newSummary(a *app, session *study.Session, revisit func(question int)) *menu {
	m := &menu{app: a, trail: []string{string(session.Mode), "Summary"}}
	m.intro = func(width int) []line { return a.wrap(a.strong, session.Result(), width) }
	m.items = func() (items []item) {
		switch mistake := session.Following(-1); {
		case session.Mode == study.InQuiz:
			items = []item{{label: "Another quiz like this", about: fmt.Sprintf("This one had seed %d.", session.Quiz.Seed), open: a.instead(func() {
				quiz := session.Quiz
				quiz.Seed = study.FreshSeed()
				a.start(func() (*study.Session, error) { return a.student.Take(quiz) })
			})}}
		case session.Mode == study.Marked && mistake < len(session.Steps):
			items = []item{{label: "Go through the mistakes", about: "See why each is wrong, and try it again.", open: func() { revisit(mistake) }}}
		}
		items = append(items, item{label: "Back to the menu", open: a.pop}, item{})
		for i, step := range session.Steps {
			detail := a.paint(a.bad, "✗ ")
			if step.Task.First.Correct {
				detail = a.paint(a.good, "✓ ")
			}
			about := "Look at it again."
			if id := step.Task.Question.ID; id != "" {
				about += " Its id is " + id
			}
			const longestTitle = 38 // to leave room for the name of a slip
			items = append(items, item{label: fmt.Sprintf("%2d %s", i+1, text.Shorten(step.Title, longestTitle)), detail: detail + step.Task.Remark(), about: about, open: func() { revisit(i) }})
		}
		return items
	}
	return m
}
