package tui

import (
	"fmt"
	"slices"

	"dslab/exercises"
	"dslab/exercises/review"
	"dslab/internal/text"
	"dslab/lessons"
	"dslab/tui/internal/study"
)

// newScopeMenu has the student choose the minutes and the units, and then starts something on them.
func newScopeMenu(a *app, title, about string, minutes int, start func(study.Scope)) *menu {
	lengths := []int{5, 10, 15, 20, 30, 45, 60, 90, 120}
	length, units := slices.Index(lengths, minutes), a.student.Course.Units()
	leftOut := make([]bool, len(units))
	m := &menu{app: a, trail: []string{title}}
	m.extra = []action{
		pair(keyLeft.or("h"), keyRight.or("l"), "minutes", func(direction int) { length = max(0, min(length+direction, len(lengths)-1)) }).shown(),
		keyPick.does("tick a unit", func() {
			if m.chosen > 0 {
				m.choices()[m.chosen].open()
			}
		}).shown(),
	}
	m.intro = func(width int) []line {
		return append(a.wrap(a.plain, about, min(width, widestText)), line{}, line{text: "Minutes: " + a.paint(a.accent, fmt.Sprintf("◂ %d ▸", lengths[length]))})
	}
	m.items = func() []item {
		items, scope := []item{{}, {}, {label: "Units"}}, study.Scope{Minutes: lengths[length]}
		for i, unit := range units {
			box := "[x] "
			if leftOut[i] {
				box = "[ ] "
			} else {
				scope.Lessons = append(scope.Lessons, unit...)
			}
			items = append(items, item{label: box + unit[0].Unit, detail: a.masteryRow(unit) + a.dueIn(unit), open: func() { leftOut[i] = !leftOut[i] }})
		}
		items[0] = item{label: "Start", open: a.instead(func() { scope.Seed = study.FreshSeed(); start(scope) })}
		if scope.Lessons == nil {
			items[0] = item{label: "Start (tick a unit first)", open: func() {}}
		}
		return items
	}
	return m
}

func newReviewMenu(a *app) *menu {
	const about = "Fresh questions on what you are weak at, or about to forget. They keep coming until the time is used."
	return newScopeMenu(a, "Review", about, study.ReviewMinutes, func(scope study.Scope) {
		a.start(func() (*study.Session, error) { return a.student.Review(scope) })
	})
}

func newMockMenu(a *app) *menu {
	const about = "Questions from all through the units, against the clock, with no hints or cards. Feedback comes at the end."
	return newScopeMenu(a, "Mock exam", about, study.MockMinutes, func(scope study.Scope) {
		a.inBackground(func() finished {
			exam, err := a.student.Mock(scope, 0)
			if err != nil {
				return func() { a.showError(err) }
			}
			return func() { a.sitMock(exam) }
		})
	})
}

// sitMock runs a mock exam until the student hands it in or the time is up, and then shows its marks.
func (a *app) sitMock(exam *study.Exam) {
	below, questions := len(a.screens), newExamScreen(a, exam)
	mark := func() {
		questions.keepDraft()
		a.screens, a.onTick = a.screens[:below], nil
		a.open(exam.Mark(), nil)
	}
	overview := questions.overview(mark)
	overview.extra = []action{keyBack.does("to the end", func() { overview.chosen = len(exam.Tasks) })}
	a.push(overview)
	a.onTick = func() {
		if left, _ := exam.Left(); left == 0 {
			mark()
		}
	}
}

func (a *app) dueIn(unit lessons.Course) string {
	if due := a.student.Record.Due(unit.Kinds(), a.student.Now()); due > 0 {
		return fmt.Sprintf(" %d due", due)
	}
	return ""
}

// masteryRow has a sign for each lesson of a unit.
func (a *app) masteryRow(unit lessons.Course) (row string) {
	const usualLessons = 6
	for _, lesson := range unit {
		row += a.masteries[a.student.Mastery(lesson.Kinds()...)] + " "
	}
	return text.Pad(row, 2*usualLessons)
}

// masteryMap shows the whole course at a glance.
func (a *app) masteryMap() []string {
	const nameWidth = 17
	lines := []string{a.strong.Render("Mastery") + a.dim.Render(", lesson by lesson")}
	for _, unit := range a.student.Course.Units() {
		lines = append(lines, text.Pad(a.clip(a.spell(unit[0].Unit), nameWidth-1), nameWidth)+a.masteryRow(unit)+a.dim.Render(a.dueIn(unit)))
	}
	key := ""
	for _, mastery := range []review.Mastery{review.Untried, review.Weak, review.Fair, review.Strong} {
		key += a.masteries[mastery] + a.dim.Render(" "+string(mastery)+"  ")
	}
	return append(lines, key)
}

// masteryWord says how well some kinds are known, if they have been tried.
func (a *app) masteryWord(kinds ...exercises.Kind) string {
	if mastery := a.student.Mastery(kinds...); mastery != review.Untried {
		return a.masteries[mastery] + " " + string(mastery)
	}
	return ""
}
