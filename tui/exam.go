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
	a.push(newExamScreen(a, exam).overview(a.quit))
	return a
}

// overview lists the questions, and ends with the way to finish.
func (s *examScreen) overview(finished func()) *menu {
	notice, warnedOf := "", 0
	overview := &menu{app: s.app, trail: []string{s.exam.Title}, status: s.exam.Clock, chosen: s.exam.FirstUnanswered()}
	overview.intro = func(width int) []line {
		return append(s.wrap(s.plain, s.exam.Rules(), width), s.noticeBlock(notice, width).lines...)
	}
	overview.items = func() (items []item) {
		open := 0
		for i, v := range s.views {
			detail := s.exam.Standing(i)
			if v.unsaved() {
				detail = s.alert.Render("typed, but not saved")
			}
			if v.unsaved() || s.exam.Given(i) == nil && s.exam.Open(i) {
				open++
			}
			items = append(items, item{label: s.exam.Label(i), detail: detail, open: func() {
				notice, warnedOf = "", 0
				s.goTo(i)
				s.push(s)
			}})
		}
		return append(items, item{}, item{label: "Finish", open: func() {
			if open > warnedOf {
				notice, warnedOf = "You have "+text.Count(open, "question")+" left to answer or save. Choose Finish again to end anyway.", open
			} else if err := s.exam.Finish(); err != nil {
				notice = err.Error()
			} else {
				finished()
			}
		}})
	}
	s.moved = func() { overview.chosen = s.at }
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

func newExamScreen(a *app, exam *study.Exam) *examScreen {
	return &examScreen{app: a, exam: exam, views: make([]*questionView, len(exam.Tasks))}
}

// keepDraft saves what has been typed in a mock exam, where that costs no attempt.
func (s *examScreen) keepDraft() {
	if v := s.views[s.at]; s.exam.IsMock() && v.unsaved() && v.task.Answer(v.editor.draft()) == nil {
		v.settled = v.editor.draft()
	}
}

func (s *examScreen) goTo(question int) {
	s.keepDraft()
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
	return s.board.view(nil, nil, s.views[s.at], width, height)
}

func (s *examScreen) typed(msg tea.KeyMsg) { s.views[s.at].typed(msg) }

func (s *examScreen) actions() []action {
	var first []action
	if v := s.views[s.at]; v.over() || v.answered {
		first = []action{keyEnter.does("go on", func() { v.answered = false; s.goTo(s.at + 1) }).shown()}
	}
	turn := pair(keyPrevious, keyNext, "move", func(direction int) { s.goTo(s.at + direction) }).shown()
	back := keyBack.does("overview", func() { s.keepDraft(); s.pop() })
	return slices.Concat(first, s.views[s.at].actions(), []action{turn, back}, s.board.actions())
}

// standing takes the place of feedback in a lab.
func (v *questionView) standing(width int) []line {
	if v.unsaved() && !v.task.Exam.IsMock() {
		return v.remark(v.alert, "!", "", "This is not saved yet. So far: "+v.task.Standing()+".", width)
	}
	return v.remark(v.accent, "=", "", text.Capital(v.task.Standing())+".", width)
}

// unsaved reports whether an answer has been changed since it was saved. A question that has not been opened has no view.
func (v *questionView) unsaved() bool {
	return v != nil && v.editor.draft() != v.settled && (!v.over() || v.task.Exam.IsMock())
}
