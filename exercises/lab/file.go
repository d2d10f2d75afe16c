package lab

import (
	"crypto/rand"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"

	"dslab/algo/exact"
	"dslab/exercises"
	"dslab/internal/text"
)

// Template gives a lab file to edit, with a fresh secret.
func Template(title string, items []Item) string {
	var b strings.Builder
	fmt.Fprintf(&b, `# Keep this file to yourself. "dslab lab handout" prints the one for students.
version: %d
title: %s
secret: %s   # each student's questions follow from it
minutes: 45      # from the student's start; remove the line for no limit
attempts: 3      # for each question; the last answer counts
feedback: none   # or instant, which says right or wrong at once

# "dslab list kinds" and "dslab list puzzles" show what a kind can be.
# level is 1, 2 or 3. level, count and points (for each question) are 1 if left out.
questions:
`, version, title, "s"+strings.ToLower(rand.Text()))
	for _, item := range items {
		fmt.Fprintf(&b, "  - {kind: %s, level: %d, count: %d, points: %v}\n", item.Kind, item.Level, item.Count, item.Points)
	}
	return b.String()
}

func faultAt(node ast.Node, err error) error {
	return text.AtLine(node.GetToken().Position.Line, err)
}

// Parse reads a lab file. A fault names its line.
func Parse(source string, puzzles Puzzles) (Lab, error) {
	if _, err := ReadHandout(source); err == nil {
		return Lab{}, errors.New("this is a handout, which lacks the secret; give the lab file that it was made from")
	}
	document, err := parseYAML(source)
	if err != nil {
		return Lab{}, err
	}
	l := Lab{Handout: Handout{Format: "dslab-handout", Version: version, Attempts: 1, Feedback: "none", Kinds: map[string]int{}}}
	err = eachKey(document, []string{"version", "title", "secret", "minutes", "attempts", "feedback", "questions"}, func(key string, value ast.Node) error {
		if key == "questions" {
			return l.readItems(value, puzzles)
		}
		return l.set(key, scalar(value))
	})
	for _, required := range [][2]string{{l.Title, "title: Clocks and cuts"}, {l.secret, "secret: any long random text"}, {strings.Repeat("x", len(l.Items)), "questions: [{kind: cut}]"}} {
		if err == nil && required[0] == "" {
			err = fmt.Errorf("the lab lacks a line such as %q", required[1])
		}
	}
	l.Seed = digest("handout", l.secret)
	return l, err
}

func parseYAML(source string) (ast.Node, error) {
	const largest = 64 << 10
	if len(source) > largest {
		return nil, errors.New("a lab file may have at most 64 KiB")
	}
	// The parser's memory grows with the square of the nesting, which the count of tokens bounds.
	const mostTokens = 30 * maxQuestions
	tokens := lexer.Tokenize(text.Clean(source))
	if len(tokens) > mostTokens {
		return nil, fmt.Errorf("a lab file may have at most %d questions, and %d values and signs in all", maxQuestions, mostTokens)
	}
	file, err := parser.Parse(tokens, 0)
	if syntax, placed := errors.AsType[yaml.Error](err); placed && syntax.GetToken() != nil {
		return nil, text.AtLine(syntax.GetToken().Position.Line, fmt.Errorf(`%s; write lines such as "minutes: 45", and put a title with a colon in quotes`, syntax.GetMessage()))
	}
	if err != nil || len(file.Docs) != 1 || file.Docs[0].Body == nil {
		return nil, errors.New(`this is not one lab; "dslab lab new FILE" writes one to edit`)
	}
	return file.Docs[0].Body, nil
}

// scalar gives a plain value as it is written, or nothing for any other.
func scalar(node ast.Node) string {
	if _, plain := node.(ast.ScalarNode); !plain || node.Type() == ast.NullType {
		return ""
	}
	if literal, isBlock := node.(*ast.LiteralNode); isBlock {
		node = literal.Value
	}
	return tidy(node.GetToken().Value)
}

func eachKey(node ast.Node, keys []string, use func(key string, value ast.Node) error) error {
	mapping, isMapping := node.(*ast.MappingNode)
	if !isMapping {
		return faultAt(node, fmt.Errorf(`expected lines such as "%s: ..." here, with a space after each colon`, keys[0]))
	}
	var seen []int
	for _, pair := range mapping.Values {
		written := scalar(pair.Key)
		i, known := text.Match(written, keys)
		if !known || slices.Contains(seen, i) {
			return faultAt(pair.Key, fmt.Errorf("there is no place for the key %s%s; use each of %s once, with a space after its colon", text.Quote(written), text.Suggest(written, keys), text.And(keys)))
		}
		seen = append(seen, i)
		if err := use(keys[i], pair.Value); err != nil {
			if _, placed := errors.AsType[*text.LineError](err); placed {
				return err
			}
			return faultAt(pair.Key, err)
		}
	}
	return nil
}

func wholeNumber(key, value string, most int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSuffix(value, ".0"))
	if err != nil || n < 1 || n > most {
		return 0, fmt.Errorf("%s is a whole number from 1 to %d, not %s", key, most, text.Quote(value))
	}
	return n, nil
}

func (l *Lab) set(key, value string) (err error) {
	switch key {
	case "version":
		if value != strconv.Itoa(version) {
			return fmt.Errorf("this dslab reads version %d, not %s", version, text.Quote(value))
		}
	case "title":
		if l.Title = value; text.Safe(value) != value || len(value) > 200 {
			return errors.New("the title may have at most 200 bytes, and no control character")
		}
	case "secret":
		l.secret = value
	case "minutes":
		l.Minutes, err = wholeNumber(key, value, maxMinutes)
	case "attempts":
		l.Attempts, err = wholeNumber(key, value, maxAttempts)
	case "feedback":
		if l.Feedback = strings.ToLower(value); l.Feedback != "none" && l.Feedback != "instant" {
			return fmt.Errorf("feedback is none or instant, not %s", text.Quote(value))
		}
	}
	return err
}

func (l *Lab) readItems(node ast.Node, puzzles Puzzles) error {
	list, isList := node.(*ast.SequenceNode)
	if !isList {
		return errors.New(`questions is a list, with lines such as "  - {kind: cut, count: 4}"`)
	}
	questions := 0
	for _, entry := range list.Values {
		item := Item{Level: 1, Count: 1, Points: 1}
		err := eachKey(entry, []string{"kind", "level", "count", "points"}, func(key string, value ast.Node) error { return l.setItem(&item, key, scalar(value), puzzles) })
		switch questions += item.Count; {
		case err != nil:
			return err
		case item.Kind == "":
			return faultAt(entry, errors.New(`the question has no kind; write it like "- {kind: cut}"`))
		case item.isPuzzle() && item.Count > 1:
			return faultAt(entry, errors.New("a puzzle is always the same, so its count is 1"))
		case questions > maxQuestions:
			return faultAt(entry, fmt.Errorf("a lab may have at most %d questions", maxQuestions))
		}
		l.Items = append(l.Items, item)
	}
	return nil
}

func (l *Lab) setItem(item *Item, key, value string, puzzles Puzzles) (err error) {
	switch key {
	case "kind":
		if item.Kind = strings.ToLower(value); item.isPuzzle() {
			_, err = puzzles(item.Kind)
			return err
		}
		kind, err := exercises.FindKind(value)
		l.Kinds[kind.ID] = kind.Version()
		return err
	case "level":
		item.Level, err = wholeNumber(key, value, exercises.Levels)
	case "count":
		item.Count, err = wholeNumber(key, value, maxQuestions)
	case "points":
		points, err := exact.Parse(value)
		if item.Points = points.Float(); err != nil || item.Points < 0 || item.Points > maxPoints {
			return fmt.Errorf("points is a number from 0 to %d, such as 2 or 1.5, not %s", maxPoints, text.Quote(value))
		}
	}
	return err
}

func rounded(points float64) float64 { return math.Round(points*100) / 100 }
