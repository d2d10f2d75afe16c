package exercises

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/algo/cut"
	"dslab/internal/text"
)

// variableNames has the name of each process's variable.
const variableNames = "xyz"

// A condition is comparisons of sums, joined by "and": x + y = 3 and x < z.
type condition []comparisonOfSums

type comparisonOfSums struct {
	left, right []string
	sign        string
}

var signs = map[string][]int{"=": {0}, "≠": {-1, 1}, "<": {-1}, ">": {1}, "≤": {-1, 0}, "≥": {0, 1}}

// signsApart respells the signs of a keyboard, and sets all of them off by spaces.
var signsApart = strings.NewReplacer("<=", " ≤ ", ">=", " ≥ ", "!=", " ≠ ", "==", " = ", "+", " ", "=", " = ", "<", " < ", ">", " > ", "≤", " ≤ ", "≥", " ≥ ", "≠", " ≠ ")

func parseCondition(source string) (condition, error) {
	var c condition
	for part := range strings.SplitSeq(source, " and ") {
		words := strings.Fields(signsApart.Replace(part))
		i := slices.IndexFunc(words, func(word string) bool { return signs[word] != nil })
		if i < 1 || i == len(words)-1 {
			return nil, errors.New(`compare sums by =, !=, <, <=, > or >=, as in "x + y = 3 and x < z"`)
		}
		for _, term := range slices.Concat(words[:i], words[i+1:]) {
			if _, err := strconv.Atoi(term); err != nil && (len(term) != 1 || !strings.Contains(variableNames, term)) {
				return nil, fmt.Errorf(`%s is neither a number nor x, y or z; a condition has only sums, joined by "and"`, text.Quote(term))
			}
		}
		c = append(c, comparisonOfSums{words[:i], words[i+1:], words[i]})
	}
	return c, nil
}

func (c condition) String() string {
	return strings.Join(each(c, func(part comparisonOfSums) string {
		return strings.ReplaceAll(strings.Join(part.left, " + ")+" "+part.sign+" "+strings.Join(part.right, " + "), " ", "\u00a0")
	}), " and ")
}

// checkValues makes sure that the setup's values and condition fit its run.
func (s setup) checkValues() error {
	if len(s.values) != s.run.Size() || len(s.values) > len(variableNames) || s.condition == nil || strings.ContainsAny(strings.ReplaceAll(s.condition.String(), "and", ""), variableNames[len(s.values):]) {
		return errors.New("it needs a condition, and values for each of at most three processes")
	}
	for p, values := range s.values {
		if len(values) != s.run.Len(p)+1 {
			return fmt.Errorf("%s needs a value to start with, and one after each event", s.process(p))
		}
	}
	return nil
}

// holds evaluates the condition, given the value of each variable by its place in variableNames.
func (c condition) holds(value func(variable int) int) bool {
	sum := func(terms []string) int {
		return total(each(terms, func(term string) int {
			if variable := strings.Index(variableNames, term); variable >= 0 {
				return value(variable)
			}
			n, _ := strconv.Atoi(term)
			return n
		}))
	}
	return !slices.ContainsFunc(c, func(part comparisonOfSums) bool {
		return !slices.Contains(signs[part.sign], cmp.Compare(sum(part.left), sum(part.right)))
	})
}

// holdsAt evaluates the setup's condition at a cut.
func (s setup) holdsAt(c cut.Cut) bool {
	return s.condition != nil && s.condition.holds(func(p int) int { return s.values[p][c[p]] })
}

// valuesAt gives the lines that describe a cut: its counts, and the variables there.
func (s setup) valuesAt(c cut.Cut) []string {
	lines := []string{"Cut " + c.String()}
	if s.condition != nil {
		lines = append(lines, s.assignment(c))
	}
	return lines
}

func (s setup) assignment(c cut.Cut) string {
	var parts []string
	for p, values := range s.values {
		parts = append(parts, fmt.Sprintf("%c\u00a0=\u00a0%d", variableNames[p], values[c[p]]))
	}
	return strings.Join(parts, ", ")
}
