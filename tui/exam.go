package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/internal/text"
	"dslab/tui/internal/study"
)

// newExamApp has a lab's overview at the bottom of its stack, so that nothing else can be reached.
func newExamApp(exam *study.Exam, t *theme) *app {
	a := &app{theme: t, student: &study.Student{}}
	a.push(newExamOverview(a, exam, a.quit))
	return a
}

func newExamOverview(a *app, exam *study.Exam, finished func()) *menu {
	questions := &examScreen{app: a, exam: exam, views: make([]*questionView, len(exam.Tasks))}
	problem := ""
	overview := &menu{app: a, trail: []string{exam.Title}, status: exam.Clock, chosen: exam.FirstUnanswered()}
	overview.intro = func(width int) []line {
		return append(a.wrap(a.plain, exam.Rules(), width), a.noticeBlock(problem, width).lines...)
	}
	overview.items = func() (items []item) {
		for i := range exam.Tasks {
			items = append(items, item{label: exam.Label(i), detail: exam.Standing(i), open: func() { questions.goTo(i); a.push(questions) }})
		}
		return append(items, item{}, item{label: "Finish", open: func() {
			if err := exam.Finish(); err != nil {
				problem = err.Error()
			} else {
				finished()
			}
		}})
	}
	questions.moved = func() { overview.chosen = questions.at }
	return overview
}

// examScreen shows one question of a lab.
type examScreen struct {
	*app
	exam  *study.Exam
	views []*questionView
	at    int
	board board
	moved func()
}

func (s *examScreen) goTo(question int) {
	s.at, s.board = max(0, question), board{theme: s.theme}
	if s.moved(); s.at == len(s.views) {
		s.at--
		s.pop()
	} else if s.views[s.at] == nil {
		s.views[s.at] = newQuestionView(s.app, s.exam.Tasks[s.at])
	}
	s.exam.Tasks[s.at].Begin()
}

func (s *examScreen) heading() ([]string, string) {
	return []string{s.exam.Title, s.exam.Label(s.at)}, fmt.Sprintf("%s   %d of %d", s.exam.Clock(), s.at+1, len(s.views))
}

func (s *examScreen) view(width, height int) []line {
	return s.board.view(nil, s.views[s.at], width, height)
}

func (s *examScreen) typed(msg tea.KeyMsg) { s.views[s.at].typed(msg) }

func (s *examScreen) actions() []action {
	var first []action
	if v := s.views[s.at]; v.over() || v.answered {
		first = []action{keyEnter.does("go on", func() { v.answered = false; s.goTo(s.at + 1) }).shown()}
	}
	turn := pair(keyPrevious, keyNext, "move", func(direction int) { s.goTo(s.at + direction) }).shown()
	return slices.Concat(first, s.views[s.at].actions(), []action{turn}, s.board.actions())
}

// standing takes the place of feedback in a lab.
func (v *questionView) standing(width int) []line {
	return v.remark(v.accent, "=", "", text.Capital(v.task.Standing())+".", width)
}
