package text

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// isControl reports whether a terminal would obey r instead of showing it.
func isControl(r rune) bool {
	return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
}

// Safe spells out the control characters in s, except line ends.
func Safe(s string) string {
	unsafe := func(r rune) bool { return r != '\n' && isControl(r) }
	if utf8.ValidString(s) && !strings.ContainsFunc(s, unsafe) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if unsafe(r) {
			fmt.Fprintf(&b, "<%U>", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

var breaksToSpaces = strings.NewReplacer("\n", " ", "\t", " ", "\u2028", " ", "\u2029", " ")

// OneLine makes a user's text safe, and puts it on one line.
func OneLine(s string) string { return Safe(breaksToSpaces.Replace(strings.TrimSpace(s))) }

// Shorten is OneLine in at most width cells.
func Shorten(s string, width int) string {
	const mostBytesToACell = 32 // so that a huge text costs no more than a short one
	return ansi.Truncate(OneLine(strings.ToValidUTF8(s[:min(len(s), width*mostBytesToACell)], "")), width, "…")
}

// Distinctive takes off the start that a name shares with most of the others, if that is long.
func Distinctive(name string, all []string) string {
	const long = 10
	shared := 0
	for end := range name {
		if end >= long && countWithPrefix(all, name[:end])*2 <= len(all)+1 {
			break
		}
		shared = end
	}
	if shared < long {
		return name
	}
	return "…" + name[shared:]
}

func countWithPrefix(names []string, prefix string) (count int) {
	for _, name := range names {
		if strings.HasPrefix(name, prefix) {
			count++
		}
	}
	return count
}

// Quote shows a user's words in a message: safe, on one line, and not too long.
func Quote(s string) string {
	const longest = 40
	if runes := []rune(s); len(runes) > longest {
		s = string(runes[:longest]) + "..."
	}
	return `"` + Safe(strings.ReplaceAll(s, "\n", " ")) + `"`
}

var asciiSigns = strings.NewReplacer(
	"→", "->", "←", "<-", "∥", "||", "≤", "<=", "≥", ">=", "≠", "!=", "⇒", "=>", "⇔", "<=>",
	"−", "-", "–", "-", "×", "x", "±", "+/-", "′", "'", "…", "...", "·", "-", "›", ">",
	"✓", "+", "✗", "X", "▷", ">", "▸", ">", "»", "*", "◆", "#", "Θ", "Theta", "Ω", "Omega", "²", "^2", "³", "^3", "┤", "|", "├", "|", "╭", ".", "╰", "'", "▲", "^", "▼", "v", "δ", "delta", "└", "+", "◂", "<", "●", "*", "○", "o", "◐", "~", "◉", "@",
	"▂", "_", "▄", "=", "▇", "#", "↑", "^", "↓", "v", "─", "-", "│", "|", "━", "#", "═", "=", "╣", "]", "┄", ".",
)

// ASCII respells the lab's own signs. Names in other scripts stay as they are.
func ASCII(s string) string { return asciiSigns.Replace(s) }

// Width is the number of terminal cells that s fills.
func Width(s string) int { return ansi.StringWidth(s) }

// Pad fills s with spaces up to width cells.
func Pad(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-Width(s)))
}

// Wrap breaks s at spaces, so that "->" and "happens-before" stay whole. Only a word that no line can hold is broken.
func Wrap(s string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(s, "\n") {
		line, used := "", 0
		for i, word := range strings.Split(paragraph, " ") {
			cells := Width(word)
			switch {
			case i == 0:
				line, used = word, cells
			case used+1+cells > width:
				lines = append(lines, line)
				line, used = word, cells
			default:
				line, used = line+" "+word, used+1+cells
			}
			if cells > width && width > 1 {
				pieces := strings.Split(ansi.Hardwrap(word, width, true), "\n")
				lines, line = append(lines, pieces[:len(pieces)-1]...), pieces[len(pieces)-1]
				used = Width(line)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// Table lines up rows in columns, two spaces apart.
func Table(rows [][]string) []string {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], Width(cell))
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		var b strings.Builder
		for i, cell := range row {
			b.WriteString(Pad(cell, widths[i]+2))
		}
		lines[r] = strings.TrimRight(b.String(), " ")
	}
	return lines
}
