package plain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dslab/algo"
	"dslab/exercises"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

const commands = "Instead of an answer you can type hint, solution, undo, skip, back, repeat, source, card, card WORDS, help or quit."

// Start takes the student through a lesson, a quiz or a puzzle.
func (c *Console) Start(start func(*study.Student) (*study.Session, error)) error {
	session, err := start(c.student)
	if err == nil {
		c.run(session)
	}
	return err
}

func (c *Console) run(session *study.Session) {
	noun := "Question"
	switch session.Mode {
	case study.InQuiz:
		c.say(fmt.Sprintf("Quiz with seed %d", session.Quiz.Seed))
	case study.InReview:
		c.say("Review")
	default:
		lesson := c.student.Course[session.Lesson]
		c.say(lesson.Unit + ": " + lesson.Title)
		noun = "Step"
	}
	c.say(commands)
	c.steps(session, noun)
	switch {
	case session.Scored():
		c.summary(session)
	case !c.quit && session.Mode == study.InLesson:
		c.say("", fmt.Sprintf("Recap: %d of %d steps solved", c.student.Solved(session.Lesson), len(session.Steps)))
		c.prose(c.student.Course[session.Lesson].Recap)
	}
}

func (c *Console) steps(session *study.Session, noun string) {
	for !c.quit && session.At < len(session.Steps) {
		step := session.Steps[session.At]
		c.say("", strings.TrimSuffix(fmt.Sprintf("%s %s: %s (%s)", noun, session.Place(), step.Title, step.Reason()), " ()"))
		if session.Scored() && step.Task.Question.ID != "" {
			c.say("Its id is " + step.Task.Question.ID)
		}
		c.prose(step.Prose)
		by := c.step(step)
		if session.Scored() && step.Task.Tried() && !step.Task.First.Correct {
			if link, found := c.student.LinkFor(step); found {
				c.say(strings.TrimSpace(c.student.Relapse(step) + " It is taught in " + link.Title + ": dslab learn " + link.ID))
			}
		}
		next := session.At + by
		if by > 0 {
			next = session.Following(session.At)
		}
		if err := session.GoTo(next); err != nil {
			c.err, c.quit = err, true
		}
	}
}

func (c *Console) summary(session *study.Session) {
	c.say("", "Summary: "+session.Result())
	for i, step := range session.Steps {
		c.say(fmt.Sprintf("%d. %s: %s", i+1, step.Title, step.Task.Remark()))
	}
}

// cards prints those that have some words, or else that of a lesson.
func (c *Console) cards(words, lesson string) {
	found := c.student.Course.Search(words)
	if i, err := c.student.Course.Find(cmp.Or(words, lesson)); err == nil {
		found = c.student.Course[i : i+1]
	}
	for _, l := range found {
		c.say("Card: " + l.Title)
		for _, fact := range l.Facts() {
			c.say(fact.Label + ": " + fact.Text)
		}
	}
	if found == nil {
		c.say("No card has all of those words.")
	}
}

// step runs one step, and says how far to move from it.
func (c *Console) step(step *study.Step) int {
	c.pose(step)
	for step.Task != nil && !step.Task.Over() || step.Walk != nil && !step.Walk.Stage().Over {
		reply := c.read()
		switch command := strings.ToLower(reply); {
		case c.quit:
			return 0
		case command == "skip":
			return 1
		case command == "back":
			return -1
		case command == "repeat":
			return 0
		case command == "help", command == "?":
			c.say(commands)
		case command == "source":
			c.source(step.Source)
		case command == "card", strings.HasPrefix(command, "card "):
			c.cards(strings.TrimSpace(command[len("card"):]), step.Lesson)
		case step.Walk != nil:
			c.walk(step, reply)
		default:
			c.answer(step.Task, reply)
		}
	}
	c.prose(step.Moral)
	return 1
}

func (c *Console) source(path string) {
	if source, err := algo.Source(path); err != nil {
		c.say("There is no source for this step.")
	} else {
		c.say(strings.ReplaceAll(source, "\t", "    "))
	}
}

// pose says where a step stands, and what is asked now.
func (c *Console) pose(step *study.Step) {
	if step.Walk == nil {
		c.scene(step.Task.Question.Scene)
		if c.ask(step.Task); step.Task.Tried() {
			c.say(step.Task.Headline() + " " + step.Task.Last.Explanation)
		}
		return
	}
	stage := step.Walk.Stage()
	c.scene(stage.Scene)
	if step.Walk.Task != nil {
		c.ask(step.Walk.Task)
		return
	}
	c.stage(stage)
}

func (c *Console) stage(stage exercises.Stage) {
	if stage.Told != "" {
		c.say(stage.Told)
	}
	c.say(slices.Concat(stage.State, stage.Waits, stage.Status)...)
	if stage.Total != "" {
		c.say(stage.Total)
	}
	if !stage.Over {
		c.say("Choose what happens next, by its name or its number.")
		for i, m := range stage.Moves {
			c.say(fmt.Sprintf("%d. %s", i+1, m.Label))
		}
	}
}

func (c *Console) ask(task *study.Task) {
	task.Begin()
	c.say(task.Question.Prompt)
	if choice, isChoice := task.Question.Form.(exercises.Choice); isChoice {
		for _, option := range choice.Options {
			c.say(strings.TrimSuffix("- "+option.Word+": "+option.Meaning, ": "))
		}
	}
	if schedule, isSchedule := task.Question.Form.(exercises.Schedule); isSchedule {
		c.say(slices.Concat(schedule.Start.State, schedule.Start.Waits, []string{"The first step can be:"})...)
		for _, m := range schedule.Start.Moves {
			if m.Blocked == "" {
				c.say("- " + m.Label)
			}
		}
		if schedule.Start.World != nil {
			c.say(`A packet arrives by a step like "P2 arrive m1" or "P2 arrive marker from P1".`)
		}
		if schedule.Start.Advice != nil && task.Exam == nil {
			c.say("For a hint from part of the way, type hint and then your steps.")
		}
	}
	c.say(text.Capital(task.Question.Form.Help()) + ".")
}

func (c *Console) answer(task *study.Task, reply string) {
	command, steps, _ := strings.Cut(reply, " ")
	if !strings.EqualFold(command, "hint") {
		command = reply
	}
	switch strings.ToLower(command) {
	case "hint":
		advice, err := adviceAfter(task.Question, steps)
		if err != nil {
			c.say(text.Capital(err.Error()) + ".")
			return
		}
		hints := task.Hint(advice)
		c.say(hints[len(hints)-1])
		return
	case "undo":
		c.say("There is nothing to undo; just answer again.")
		return
	case "solution":
		task.Reveal()
	default:
		if err := task.Answer(reply); err != nil {
			c.say("Not counted: " + err.Error() + ".")
			return
		}
	}
	c.say(task.Headline() + " " + task.Last.Explanation)
	// A question with no diagram of its own may bring one as evidence.
	if task.Question.Scene.Figure.Rows == nil {
		c.say(task.Last.Evidence.Figure.Words()...)
	}
	if !task.Over() {
		c.say("Try again.")
	}
}

func (c *Console) walk(step *study.Step, reply string) {
	w := step.Walk
	switch {
	case strings.EqualFold(reply, "undo"):
		w.Undo()
		c.pose(step)
		return
	case w.Task != nil:
		if c.answer(w.Task, reply); !w.Settle() {
			return
		}
	case slices.Contains([]string{"hint", "solution"}, strings.ToLower(reply)):
		c.say("The choice is yours: any step that does not have to wait will do.")
		return
	default:
		m, err := w.Stage().Find(reply)
		if err != nil {
			c.say(text.Capital(err.Error()) + ".")
			return
		}
		if m.Blocked != "" {
			c.say(m.Blocked)
			return
		}
		if w.Choose(m); w.Task != nil {
			c.ask(w.Task)
			return
		}
	}
	for _, line := range w.Stage().Rule {
		if line.Ran {
			c.say(strings.TrimSuffix("Ran "+line.Text+", giving "+line.Effect, ", giving "))
		}
	}
	c.stage(w.Stage())
}

// adviceAfter gives the hints from some steps into a puzzle, or nil for the question's own.
func adviceAfter(q *exercises.Question, steps string) ([]string, error) {
	schedule, isSchedule := q.Form.(exercises.Schedule)
	if !isSchedule || schedule.Start.Advice == nil || steps == "" {
		return nil, nil
	}
	stage := schedule.Start
	for step := range strings.SplitSeq(strings.Trim(steps, "; "), ";") {
		move, err := stage.Find(step)
		if err != nil {
			return nil, err
		}
		stage = move.Next()
	}
	return stage.Advice(), nil
}
