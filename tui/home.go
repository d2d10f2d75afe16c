package tui

import (
	"fmt"

	"dslab/exercises"
	"dslab/internal/progress"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

func newHome(a *app) *menu {
	return &menu{
		app: a, trail: []string{"Time, order and global state in distributed systems"},
		items: a.homeItems, aside: a.masteryMap, extra: []action{keyLeave.does("quit", a.quit).shown()},
	}
}

func (a *app) learn(lesson int) {
	a.start(func() (*study.Session, error) { return a.student.Learn(lesson, -1) })
}

func (a *app) quiz(kinds []exercises.Kind, level int) {
	a.start(func() (*study.Session, error) { return a.student.Take(study.NewQuiz(kinds, level)) })
}

func (a *app) homeItems() []item {
	course, next := a.student.Course, a.student.NextLesson()
	verb := "Start"
	if a.student.Record.LastLesson == course[next].ID {
		verb = "Continue"
	}
	items := []item{
		{label: verb + ": " + course[next].Title, about: course[next].Summary, open: func() { a.learn(next) }},
		{label: "Review", about: "Spend some minutes on what you are weak at, or about to forget.", open: func() { a.push(newReviewMenu(a)) }},
		{label: "Mock exam", about: "Against the clock, with feedback only at the end.", open: func() { a.push(newMockMenu(a)) }},
		{label: "Quiz on everything", about: "Ten fresh questions from the whole course, from easy to hard.", open: func() { a.quiz(nil, 0) }},
		{label: "Quiz on one topic", about: "Drill a lesson or one kind of question, at the level you choose.", open: func() { a.push(newQuizMenu(a)) }},
		{label: "Puzzles", about: "Be the network: break a protocol, repair one, or show that it cannot be done.", open: func() { a.push(newPuzzleMenu(a)) }},
		{label: "Sandbox", about: "Free play with any algorithm, with its properties judged as you go.", open: func() { a.push(newSandboxMenu(a)) }},
		{label: "Costs", about: "Measure any algorithms, and plot what they cost against n.", open: func() { a.push(newCostMenu(a)) }},
		{label: "Reference cards", about: "Each lesson's definition, rule, cost and usual trap.", open: func() { a.push(newCardScreen(a)) }},
	}
	items = append(items, make([]item, max(0, len(course.Units())+2-len(items)))...) // room for the map
	for i, lesson := range course {
		if i == 0 || lesson.Unit != course[i-1].Unit {
			items = append(items, item{}, item{label: lesson.Unit})
		}
		detail := a.dots(a.student.Standings(i), -1)
		if solved := a.student.Solved(i); solved == len(lesson.Steps) {
			detail += a.paint(a.good, "  done")
		} else if solved > 0 {
			detail += a.paint(a.dim, fmt.Sprintf("  %d of %d", solved, len(lesson.Steps)))
		}
		const progressWidth = 20
		detail = text.Pad(detail+"  ", progressWidth) + a.masteryWord(lesson.Kinds()...)
		items = append(items, item{label: lesson.Title, detail: detail, about: lesson.Summary, open: func() { a.learn(i) }})
	}
	return items
}

func newQuizMenu(a *app) *menu {
	level := 0
	m := &menu{app: a, trail: []string{"Quiz on one topic"}}
	m.extra = []action{pair(keyLeft.or("h"), keyRight.or("l"), "level", func(direction int) {
		level = max(0, min(level+direction, exercises.Levels))
	}).shown()}
	m.intro = func(int) []line {
		levels := "Level "
		for i, name := range []string{"rising", "1 easy", "2 medium", "3 hard"} {
			levels += " " + a.pointer(i == level, name)
		}
		return []line{{text: levels}}
	}
	m.items = func() []item {
		var items []item
		for _, lesson := range a.student.Course {
			kinds := lesson.Kinds()
			if len(kinds) == 0 {
				continue
			}
			items = append(items, item{label: lesson.Title}, item{label: "All of this lesson", about: lesson.Summary, open: func() { a.quiz(kinds, level) }})
			for _, k := range kinds {
				items = append(items, item{
					label: k.Title, detail: a.record(k), about: "From the shell: dslab quiz " + k.ID,
					open: func() { a.quiz([]exercises.Kind{k}, level) },
				})
			}
			items = append(items, item{})
		}
		return items[:len(items)-1]
	}
	return m
}

func (a *app) record(k exercises.Kind) string {
	tally := a.student.Record.Kinds[k.ID]
	if tally.Answered == 0 {
		return a.dim.Render("not tried")
	}
	return fmt.Sprintf("%s, %d of %d", a.masteryWord(k), tally.Correct, tally.Answered)
}

func newPuzzleMenu(a *app) *menu {
	return &menu{app: a, trail: []string{"Puzzles"}, items: func() []item {
		var items []item
		puzzles := a.student.Course.Puzzles()
		for i, puzzle := range puzzles {
			lesson := a.student.Course[puzzle.Lesson]
			if i == 0 || puzzles[i-1].Lesson != puzzle.Lesson {
				items = append(items, item{label: lesson.Title})
			}
			items = append(items, item{
				label: puzzle.Title, detail: a.dots([]progress.Standing{a.student.Record.Standing(lesson.ID, puzzle.Name)}, -1),
				about: "From the shell: dslab puzzle " + puzzle.ID,
				open:  func() { a.start(func() (*study.Session, error) { return a.student.Solve(puzzle) }) },
			})
		}
		return items
	}}
}
