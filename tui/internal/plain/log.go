package plain

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/trace"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

const logCommands = "Type an event such as %s, or next, back, list, search WORDS, again, relate EVENT EVENT, cut COUNTS, execution NUMBER, help or quit."

// Log reads a log by commands.
func (c *Console) Log(log trace.Log) error {
	for i, t := range log.Traces {
		name := fmt.Sprint("Execution ", i+1)
		if t.Label != "" {
			name += ", " + text.Quote(t.Label)
		}
		c.say(name + ": " + study.Overview(t) + ".")
	}
	r := c.openExecution(log.Traces[0])
	for reply := c.read(); !c.quit; reply = c.read() {
		command, argument, _ := strings.Cut(reply, " ")
		if !strings.EqualFold(command, "execution") {
			if err := c.look(r, strings.ToLower(command), strings.TrimSpace(argument), reply); err != nil {
				c.say(text.Capital(err.Error()) + ".")
			}
		} else if n, err := strconv.Atoi(strings.TrimSpace(argument)); err == nil && n >= 1 && n <= len(log.Traces) {
			r = c.openExecution(log.Traces[n-1])
		} else {
			c.say(fmt.Sprintf("The executions are numbered from 1 to %d.", len(log.Traces)))
		}
	}
	return nil
}

func (c *Console) openExecution(t *trace.Trace) *study.Reading {
	r := study.NewReading(t)
	for p, name := range r.Names {
		if name != r.Hosts[p] {
			name += ", " + text.OneLine(r.Hosts[p])
		}
		c.say(name + ": " + text.Count(r.Len(p), "event"))
	}
	c.say(fmt.Sprintf(logCommands, r.ID(r.Cursor)))
	return r
}

func (c *Console) look(r *study.Reading, command, argument, reply string) error {
	const listed = 20
	switch command {
	case "help", "?":
		c.say(fmt.Sprintf(logCommands, r.ID(r.Cursor)))
		return nil
	case "list":
		for _, e := range r.Order()[r.Column():min(r.Column()+listed, len(r.Order()))] {
			c.say(r.Describe(e) + ": " + text.OneLine(r.Entry(e).Text))
		}
		r.GoTo(r.Column() + listed)
		return nil
	case "relate":
		first, second, _ := strings.Cut(argument, " ")
		a, firstErr := r.Find(first)
		b, secondErr := r.Find(second)
		if firstErr != nil || secondErr != nil || a == b {
			return errors.New("relate takes two different events, each named like " + r.ID(r.Cursor))
		}
		c.say(r.TellRelation(a, b))
		return nil
	case "cut":
		return c.cutLog(r, argument)
	case "next", "back":
		r.GoTo(r.Column() + map[string]int{"next": 1, "back": -1}[command])
	case "search":
		r.Search(argument)
	case "again":
		r.NextMatch(1)
	default:
		e, err := r.Find(reply)
		if err != nil {
			return err
		}
		r.Cursor = e
	}
	if told := r.SearchTold(); told != "" && (command == "search" || command == "again") {
		if c.say(told); !r.Matches(r.Cursor) {
			return nil
		}
	}
	entry := r.Entry(r.Cursor)
	c.say(r.Describe(r.Cursor)+": "+text.OneLine(entry.Text), "Its clock is "+entry.Clock.String()+". "+r.TellCones(r.Cursor))
	return nil
}

func (c *Console) cutLog(r *study.Reading, counts string) error {
	lengths := make(cut.Cut, r.Size())
	for p := range lengths {
		lengths[p] = r.Len(p)
	}
	slice, err := cut.ParseWithin(lengths, r.Names, counts)
	if err == nil {
		r.SetCut(slice)
		c.say(r.Told())
	}
	return err
}
