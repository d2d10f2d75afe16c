package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// And lists items as a sentence does: "a, b and c".
func And(items []string) string { return list(items, " and ") }

// Or lists alternatives as a sentence does: "a, b or c".
func Or(items []string) string { return list(items, " or ") }

func list(items []string, last string) string {
	switch n := len(items); n {
	case 0:
		return "none"
	case 1:
		return items[0]
	default:
		return strings.Join(items[:n-1], ", ") + last + items[n-1]
	}
}

// Count gives "1 event" or "3 events".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Capital starts s with a capital letter.
func Capital(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}

// Match finds word among names: as written, or else in another case if only one name fits.
func Match(word string, names []string) (index int, found bool) {
	if i := slices.Index(names, word); i >= 0 {
		return i, true
	}
	fits := func(name string) bool { return strings.EqualFold(name, word) }
	i := slices.IndexFunc(names, fits)
	return i, i >= 0 && !slices.ContainsFunc(names[i+1:], fits)
}

// Suggest gives ` (did you mean "x"?)` when one of names is a slip away from word.
func Suggest(word string, names []string) string {
	const longestSlip = 3
	best, least := "", min(longestSlip, len(word)/2)+1
	for _, name := range names {
		if len(word) > len(name)+longestSlip {
			continue
		}
		if distance := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(name)); distance < least {
			best, least = name, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf(" (did you mean %s?)", Quote(best))
}

const longestName = 32

// CheckName accepts a name in any script, without the signs that files and answers use.
func CheckName(name string) error {
	if name == "" {
		return fmt.Errorf("a name is missing")
	}
	if utf8.RuneCountInString(name) > longestName {
		return fmt.Errorf("the name %s is longer than %d characters", Quote(name), longestName)
	}
	for _, r := range name {
		switch {
		case isControl(r):
			return fmt.Errorf("the name %s holds a control character; remove it", Quote(name))
		case unicode.IsSpace(r), strings.ContainsRune(`,;:=+#"<>()[]{}→`, r):
			return fmt.Errorf("the name %s holds %s; use letters, digits, _ and -", Quote(name), Quote(string(r)))
		}
	}
	if Width(name) == 0 {
		return fmt.Errorf("the name %+q is invisible; use letters or digits", name)
	}
	return nil
}

// Numbers splits "[1,0,2]", "(1, 0, 2)", "<1 0 2>" or "1 0 2" into whole numbers from 0 up.
func Numbers(s string) ([]int, error) {
	const largest = 1_000_000_000
	var numbers []int
	for _, word := range Words(s) {
		n := 0
		for _, digit := range word {
			if digit < '0' || digit > '9' {
				return nil, fmt.Errorf("%s is not a whole number from 0 up", Quote(word))
			}
			if n >= largest/10 {
				return nil, fmt.Errorf("%s is too large", Quote(word))
			}
			n = n*10 + int(digit-'0')
		}
		numbers = append(numbers, n)
	}
	return numbers, nil
}

// Words splits s at spaces, commas, semicolons, quotes and brackets.
func Words(s string) []string {
	return strings.FieldsFunc(Clean(s), func(r rune) bool {
		return strings.ContainsRune(" \n,;\"()[]{}<>⟨⟩", r)
	})
}
