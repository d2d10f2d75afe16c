// Package plain is the lab as prompts and lines, for screen readers and pipes.
// Nothing is redrawn, diagrams become words, and the end of the input quits.
package plain

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"dslab/exercises"
	"dslab/internal/text"
	"dslab/lessons"
	"dslab/tui/internal/study"
)

// A Console talks to one student.
type Console struct {
	student *study.Student
	in      *bufio.Scanner
	out     io.Writer
	ascii   bool
	echoes  bool // the terminal shows what is typed, so the console need not
	warned  string
	quit    bool
	err     error
}

// New makes a console. echoes says whether the input shows up in the output by itself.
func New(student *study.Student, in io.Reader, out io.Writer, ascii, echoes bool) *Console {
	if !echoes {
		in = transform.NewReader(in, unicode.BOMOverride(transform.Nop))
	}
	return &Console{student: student, in: bufio.NewScanner(in), out: out, ascii: ascii, echoes: echoes}
}

// Err gives what went wrong with the input or the output, if anything.
func (c *Console) Err() error { return c.err }

func (c *Console) write(s string) {
	if s = strings.ReplaceAll(text.Safe(s), "\u00a0", " "); c.ascii {
		s = text.ASCII(s)
	}
	if _, err := io.WriteString(c.out, s); err != nil {
		c.err, c.quit = err, true
	}
}

func (c *Console) say(lines ...string) {
	if warning := c.student.Warning; warning != c.warned && warning != "" {
		c.write(warning + "\n")
	}
	c.warned = c.student.Warning
	for _, line := range lines {
		c.write(line + "\n")
	}
}

// read gives the next line that says something, or sets quit.
func (c *Console) read() string {
	for c.write("> "); !c.quit && c.in.Scan(); {
		line, err := text.Decode(c.in.Bytes())
		if err != nil {
			line = c.in.Text()
		}
		if said := text.Lines(line); len(said) > 0 {
			if !c.echoes {
				c.say(said[0].Text)
			}
			c.quit = c.quit || strings.EqualFold(said[0].Text, "quit")
			return said[0].Text
		}
		if c.echoes {
			c.write("> ")
		}
	}
	if err := c.in.Err(); errors.Is(err, bufio.ErrTooLong) {
		c.err = errors.New("a line of the input is longer than 64 KiB; give one answer on each line")
	} else if err != nil {
		c.err = err
	}
	c.say("")
	c.quit = true
	return ""
}

func (c *Console) prose(paragraphs []lessons.Paragraph) {
	for _, p := range paragraphs {
		if p.Bullet {
			c.say("- " + p.String())
		} else {
			c.say(p.String())
		}
	}
}

func (c *Console) scene(scene exercises.Scene) {
	c.say(scene.Figure.Words()...)
	c.say(scene.Facts...)
}

// Home lists the lessons, and runs those that the student names.
func (c *Console) Home() error {
	for !c.quit {
		c.say("dslab: time, order and global state in distributed systems", "")
		for i, lesson := range c.student.Course {
			c.say(fmt.Sprintf("%s: %s, %d of %d steps solved, %s", lesson.ID, lesson.Title, c.student.Solved(i), len(lesson.Steps), c.student.Mastery(lesson.Kinds()...)))
		}
		c.say("", "Type a lesson's name, continue, review, quiz or quit.")
		session, err := c.chooseSession()
		if err != nil || c.quit {
			return err
		}
		c.run(session)
		c.say("")
	}
	return nil
}

func (c *Console) chooseSession() (*study.Session, error) {
	for reply := c.read(); !c.quit; reply = c.read() {
		switch lesson, err := c.student.Course.Find(reply); {
		case err == nil:
			return c.student.Learn(lesson, -1)
		case strings.EqualFold(reply, "continue"):
			return c.student.Learn(c.student.NextLesson(), -1)
		case strings.EqualFold(reply, "review"):
			return c.student.Review(study.Scope{Lessons: c.student.Course, Minutes: study.ReviewMinutes, Seed: study.FreshSeed()})
		case strings.EqualFold(reply, "quiz"):
			return c.student.Take(study.NewQuiz(nil, 0))
		default:
			c.say(text.Capital(err.Error()) + ".")
		}
	}
	return nil, nil
}
