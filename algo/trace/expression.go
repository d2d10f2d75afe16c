package trace

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"

	"dslab/internal/text"
)

// usualRecord is the expression that GoVector puts on line 1.
const usualRecord = `(?<host>\S*) (?<clock>{.*})\n(?<event>.*)`

const multiLine = "(?m)"

func compile(expression string) (*regexp.Regexp, error) {
	const longest = 2000
	if len(expression) > longest {
		return nil, fmt.Errorf("the expression is longer than the limit of %d characters", longest)
	}
	if _, err := regexp.Compile(expression); err != nil {
		return nil, fmt.Errorf("%w; expressions are written as in Go, with no lookaround, such as %s", err, usualRecord)
	}
	return regexp.Compile(multiLine + expression)
}

// scannerFor gives a function that adds the records of a section to a reader.
func scannerFor(expression string) (func(*reader, section) error, error) {
	if expression == "" {
		return scanLayouts, nil
	}
	compiled, err := compile(expression)
	if err != nil {
		return nil, err
	}
	for _, group := range []string{"host", "clock", "event"} {
		if compiled.SubexpIndex(group) < 0 {
			return nil, fmt.Errorf("the expression has no group %s; write one like %s", group, usualRecord)
		}
	}
	tree, err := syntax.Parse(multiLine+expression, syntax.Perl)
	if err != nil {
		return nil, err
	}
	return matcher{compiled, lineEnds(tree), strings.HasPrefix(expression, "^")}.scan, nil
}

// anyNumber stands for more line ends than a file can have.
const anyNumber = MaxBytes

// lineEnds gives the most line ends that a match can hold.
func lineEnds(r *syntax.Regexp) (most int) {
	for _, part := range r.Sub {
		most += lineEnds(part)
	}
	switch r.Op {
	case syntax.OpLiteral:
		most = strings.Count(string(r.Rune), "\n")
	case syntax.OpAnyChar:
		most = 1
	case syntax.OpCharClass:
		for i := 0; i < len(r.Rune); i += 2 {
			if r.Rune[i] <= '\n' && '\n' <= r.Rune[i+1] {
				most = 1
			}
		}
	case syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		most *= anyNumber
	}
	return min(most, anyNumber)
}

// A matcher searches a few lines at a time where it can, since regexp is several times quicker on a short text.
type matcher struct {
	*regexp.Regexp
	lineEnds int
	anchored bool
}

// afterLines gives the place after n more line ends, or the end of s.
func afterLines(s string, at, n int) int {
	if n >= anyNumber {
		return len(s)
	}
	for ; n > 0 && at < len(s); n-- {
		line, _, _ := strings.Cut(s[at:], "\n")
		at += len(line) + 1
	}
	return min(at, len(s))
}

// find gives the places of the groups of the first match from a place on, or nil.
func (m matcher) find(s string, at int) []int {
	for at < len(s) {
		starts := afterLines(s, at, 2)
		end := afterLines(s, starts, m.lineEnds)
		if groups := m.FindStringSubmatchIndex(s[at:end]); groups != nil && (at+groups[0] < starts || end == len(s)) {
			for i := range groups {
				groups[i] = at + max(0, groups[i]) // a group that took no part is empty
			}
			return groups
		} else if end == len(s) {
			break
		}
		at = starts
	}
	return nil
}

func (m matcher) scan(r *reader, s section) error {
	counted, number := 0, s.line
	lineAt := func(place int) int {
		place = max(place, counted)
		counted, number = place, number+strings.Count(s.text[counted:place], "\n")
		return number
	}
	for at := 0; at < len(s.text); {
		groups, gapEnd := m.find(s.text, at), len(s.text)
		if groups != nil {
			gapEnd = groups[0]
		}
		for line := range (section{text: s.text[at:gapEnd], line: lineAt(at)}).lines {
			r.skip(line.number, line.text)
		}
		if groups == nil {
			break
		}
		group := func(name string) string { return s.text[groups[2*m.SubexpIndex(name)]:groups[2*m.SubexpIndex(name)+1]] }
		found := record{lineAt(groups[2*m.SubexpIndex("clock")]), group("host"), group("clock"), group("event"), s.text[groups[0]:groups[1]]}
		if found.clock == "" {
			return text.AtLine(found.line, fmt.Errorf("the expression matches here with an empty clock; write one like %s", usualRecord))
		}
		if err := r.add(found); err != nil {
			return err
		}
		if at = groups[1]; m.anchored && s.text[at-1] != '\n' {
			at = afterLines(s.text, at, 1)
		}
	}
	return nil
}
