package trace

import (
	"iter"
	"strings"
	"unicode"
)

// A clockLine is a line of the shape host {clock}. Other words, such as a time, may come first.
type clockLine struct {
	host, clock string
	closed      bool // the clock ends, and the line with it
	alone       bool // nothing comes before the host
	own         bool // the clock names the host, so the line is no event's text
}

func readClockLine(line string) (c clockLine) {
	line = strings.TrimSpace(line)
	brace := strings.Index(line, "{")
	before := strings.TrimSuffix(line[:max(0, brace)], `"`)
	words := strings.TrimRightFunc(before, unicode.IsSpace)
	if words == before || strings.HasPrefix(line, "#") {
		return c
	}
	for word := range strings.FieldsSeq(words) {
		c.host = word
	}
	c.clock, c.alone = line[len(before):], c.host == words
	c.closed = strings.HasSuffix(strings.TrimSuffix(c.clock, `"`), "}")
	c.own = strings.Contains(c.clock, `"`+c.host+`"`) || strings.Contains(c.clock, `"`+c.host+`\"`)
	return c
}

func (c clockLine) fits() bool { return c.closed && (c.alone || c.own) }

// clockComesFirst tells the two usual layouts apart, by how a log starts or else by how it ends.
func clockComesFirst(source string) bool {
	first, last := "", ""
	for line := range strings.Lines(source) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "#") {
			if last = line; first == "" {
				first = line
			}
		}
	}
	return readClockLine(first).own || !readClockLine(last).fits()
}

// A line is a line of a log that is not blank.
type line struct {
	clockLine
	number, start int
	text          string
}

// scanLayouts finds the records of the two usual layouts: the clock's line before its event's, or after it.
func scanLayouts(r *reader, s section) error {
	clockFirst := clockComesFirst(s.text)
	next, stop := iter.Pull(s.lines)
	defer stop()
	for first, more := next(); more; {
		second, hasSecond := next()
		clock, event := first, second
		if !clockFirst {
			clock, event = second, first
		}
		var err error
		switch {
		case hasSecond && clock.fits() && !event.own:
			err = r.add(record{clock.number, clock.host, clock.clock, event.text, s.text[first.start : second.start+len(second.text)]})
			second, hasSecond = next()
		case first.fits(): // its event has no text
			err = r.add(record{first.number, first.host, first.clock, "", first.text})
		default:
			r.skip(first.number, first.text)
		}
		if err != nil {
			return err
		}
		first, more = second, hasSecond
	}
	return nil
}

func (s section) lines(yield func(line) bool) {
	number, start := s.line, 0
	for text := range strings.Lines(s.text) {
		if strings.TrimSpace(text) != "" && !yield(line{readClockLine(text), number, start, strings.TrimSuffix(text, "\n")}) {
			return
		}
		number, start = number+1, start+len(text)
	}
}
