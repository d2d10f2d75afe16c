package trace

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"dslab/internal/text"
)

// Limits on a log, far above those of real ones.
const (
	MaxBytes      = 128 << 20
	maxEvents     = 1_000_000
	maxHosts      = 1000
	maxCells      = 20_000_000 // events times hosts, over all executions
	maxExecutions = 10_000
	maxWarnings   = 10
)

// A Format says how to find records and executions in a log, as ShiViz does. What is empty is recognised.
type Format struct {
	Record    string // a regular expression with the groups host, clock and event
	Delimiter string // one for the lines between executions; its group trace is their label
}

// A Log is the executions of a file, and what is doubtful in it.
type Log struct {
	Traces   []*Trace
	Warnings []string
}

// A record is the part of a log that is about one event.
type record struct {
	line               int
	host, clock, event string
	whole              string
}

// A section is a stretch of a log, and the number of its first line.
type section struct {
	label, text string
	line        int
}

// A reader gathers a log, and counts it against the limits.
type reader struct {
	Log
	records               []record // of the execution being read
	events, cells, doubts int
}

// Read reads a ShiViz or GoVector log.
func Read(source string, format Format) (Log, error) {
	whole, carried := splitHeader(source)
	scan, err := scannerFor(cmp.Or(format.Record, carried.Record))
	if err != nil {
		return Log{}, placed(err, format.Record, 1)
	}
	sections, err := whole.split(cmp.Or(format.Delimiter, carried.Delimiter))
	if err != nil {
		return Log{}, placed(err, format.Delimiter, 2)
	}
	var r reader
	for _, s := range sections {
		r.records = r.records[:0]
		if err := scan(&r, s); err != nil {
			return Log{}, err
		}
		if err := r.finish(s.label); err != nil {
			return Log{}, err
		}
	}
	if r.Traces == nil {
		return Log{}, errors.New(`it has no records; each is a line like host {"host":1} beside its event's line, or else give --regex with the groups host, clock and event`)
	}
	if more := r.doubts - maxWarnings; more > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("and %d more like these", more))
	}
	return r.Log, nil
}

// placed blames a line of the file for an expression, unless that was given apart.
func placed(err error, given string, line int) error {
	if given != "" {
		return err
	}
	return text.AtLine(line, err)
}

var clockLike = regexp.MustCompile(`\{\s*\\?["“][^"”]+["”]\s*:`)

// IsLog tells a log from a run in the lab's own notation, which has no clocks.
func IsLog(source string) bool {
	for line := range strings.Lines(source) {
		if !strings.HasPrefix(strings.TrimSpace(line), "#") && looksLikeRecord(line) {
			return true
		}
	}
	return false
}

func looksLikeRecord(line string) bool {
	return strings.Contains(line, "{") && clockLike.MatchString(line)
}

// splitHeader takes off the two lines in which a file may carry its own format.
func splitHeader(source string) (section, Format) {
	first, rest, _ := strings.Cut(source, "\n")
	if !strings.Contains(first, "(?<") && !strings.Contains(first, "(?P<") || looksLikeRecord(first) {
		return section{text: source, line: 1}, Format{}
	}
	second, body, _ := strings.Cut(rest, "\n")
	if looksLikeRecord(second) {
		return section{text: rest, line: 2}, Format{Record: strings.TrimSpace(first)}
	}
	return section{text: body, line: 3}, Format{strings.TrimSpace(first), strings.TrimSpace(second)}
}

// usualDelimiter is what GoVector writes. It counts only in a file that starts with it.
const usualDelimiter = `^=== (?<trace>.*) ===\s*$`

func (s section) split(delimiter string) ([]section, error) {
	if delimiter == "" && !strings.HasPrefix(strings.TrimSpace(s.text), "=== ") {
		return []section{s}, nil
	}
	expression, err := compile(cmp.Or(delimiter, usualDelimiter))
	if err != nil {
		return nil, err
	}
	sections, start, at, number := []section{s}, 0, 0, s.line
	for line := range strings.Lines(s.text) {
		if groups := expression.FindStringSubmatch(strings.TrimSuffix(line, "\n")); groups != nil && groups[0] != "" {
			sections[len(sections)-1].text, start = s.text[start:at], at+len(line)
			next := section{text: s.text[start:], line: number + 1}
			if label := expression.SubexpIndex("trace"); label > 0 {
				next.label = groups[label]
			}
			if sections = append(sections, next); len(sections) > maxExecutions {
				return nil, fmt.Errorf("the delimiter gives more than the limit of %d executions", maxExecutions)
			}
		}
		at, number = at+len(line), number+1
	}
	return sections, nil
}

func (r *reader) add(found record) error {
	if r.events++; r.events > maxEvents {
		return text.AtLine(found.line, fmt.Errorf("the log is past the limit of %d events", maxEvents))
	}
	r.records = append(r.records, found)
	return nil
}

// skip warns of a line that is part of no record, if it looks as if it should be.
func (r *reader) skip(number int, line string) {
	if !looksLikeRecord(line) {
		return
	}
	if r.doubts++; r.doubts <= maxWarnings {
		r.Warnings = append(r.Warnings, fmt.Sprintf("line %d: %s looks like a record, but does not match, and is left out", number, text.Quote(strings.TrimSpace(line))))
	}
}

// finish makes an execution of the records so far, if there are any.
func (r *reader) finish(label string) error {
	t, hosts := &Trace{Label: label}, map[string]int{}
	var lengths []int
	for i, found := range r.records {
		if _, known := hosts[found.host]; !known {
			hosts[found.host], t.Hosts, lengths = len(t.Hosts), append(t.Hosts, found.host), append(lengths, 0)
		}
		if lengths[hosts[found.host]]++; t.Size() > maxHosts || r.cells+t.Size()*(i+1) > maxCells {
			return text.AtLine(found.line, fmt.Errorf("the log is past the limit of %d hosts, or of %d for events times hosts", maxHosts, maxCells))
		}
	}
	if t.Hosts == nil {
		return nil
	}
	for _, length := range lengths {
		t.entries = append(t.entries, make([]Entry, 0, length))
	}
	cells := make([]int, t.Size()*len(r.records))
	r.cells += len(cells)
	for i, found := range r.records {
		entry := Entry{Line: found.line, Text: strings.TrimSpace(found.event), Record: found.whole, Clock: cells[i*t.Size():][:t.Size():t.Size()]}
		if err := readClock(found.clock, hosts, entry.Clock); err != nil {
			return text.AtLine(found.line, err)
		}
		entry.searched = strings.ToLower(strings.Replace(found.whole, found.clock, "", 1))
		t.entries[hosts[found.host]] = append(t.entries[hosts[found.host]], entry)
	}
	r.Traces = append(r.Traces, t)
	return t.link()
}
