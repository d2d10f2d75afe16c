package plain

import (
	"fmt"
	"strconv"
	"strings"

	"dslab/tui/internal/study"
)

const examCommands = "Instead of an answer you can type skip, back, go NUMBER, list, repeat, help, finish or quit."

// Exam takes the student through a lab, from the first question with no answer.
func (c *Console) Exam(e *study.Exam) error {
	err := c.sit(e)
	if err == nil {
		c.say(e.Farewell())
	}
	return err
}

// Mock runs a mock exam, and then goes through its mistakes.
func (c *Console) Mock(scope study.Scope, count int) error {
	exam, err := c.student.Mock(scope, count)
	if err == nil {
		err = c.sit(exam)
	}
	if err != nil {
		return err
	}
	marked := exam.Mark()
	c.summary(marked)
	if marked.At = marked.Following(-1); marked.At < len(marked.Steps) && !c.quit {
		c.say("", "Now for the mistakes. "+commands)
		c.steps(marked, "Question")
	}
	return nil
}

func (c *Console) sit(e *study.Exam) error {
	c.say(e.Title, e.Rules(), examCommands)
	for at := e.FirstUnanswered(); !c.quit; {
		if at == len(e.Tasks) {
			c.overview(e)
			c.say("Type go NUMBER to return to a question, or finish.")
		} else {
			c.say("", fmt.Sprintf("Question %s; %s; %s", e.Label(at), e.Standing(at), e.Clock()))
			c.scene(e.Tasks[at].Question.Scene)
			c.ask(e.Tasks[at])
		}
		next, finished := c.examStep(e, at)
		if at = max(0, min(next, len(e.Tasks))); finished || c.quit && e.FirstUnanswered() == len(e.Tasks) {
			return e.Finish()
		}
	}
	return nil
}

func (c *Console) overview(e *study.Exam) {
	c.say("", "Overview; "+e.Clock())
	for i := range e.Tasks {
		c.say(e.Label(i) + ": " + e.Standing(i))
	}
}

// examStep reads until the student moves on, and says where to.
func (c *Console) examStep(e *study.Exam, at int) (next int, finished bool) {
	for reply := c.read(); !c.quit; reply = c.read() {
		if left, _ := e.Left(); e.IsMock() && left == 0 {
			return at, true
		}
		command := strings.ToLower(reply)
		if number, err := strconv.Atoi(strings.TrimPrefix(command, "go ")); err == nil && strings.HasPrefix(command, "go ") {
			return number - 1, false
		}
		if by, moves := map[string]int{"skip": 1, "back": -1, "repeat": 0, "finish": 0}[command]; moves {
			return at + by, command == "finish"
		}
		switch {
		case command == "list":
			c.overview(e)
		case at == len(e.Tasks), command == "help", command == "hint", command == "solution", command == "card":
			c.say("There are no hints, cards or solutions here. " + examCommands)
		default:
			if err := e.Tasks[at].Answer(reply); err != nil {
				c.say("Not counted: " + err.Error() + ".")
				continue
			}
			if c.say(e.Standing(at) + "."); e.Feedback != "instant" || !e.Open(at) {
				for at++; at < len(e.Tasks) && e.Given(at) != nil; {
					at++
				}
				return at, false
			}
		}
	}
	return at, false
}
