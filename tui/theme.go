package tui

import (
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"dslab/exercises/review"
	"dslab/internal/diagram"
	"dslab/internal/progress"
	"dslab/internal/text"
	"dslab/lessons"
)

// A theme uses only the terminal's own 16 colours, so that it suits light and dark backgrounds.
// Colour never carries meaning alone.
type theme struct {
	ascii     bool
	standings map[progress.Standing]string // painted once, since the home screen shows hundreds
	masteries map[review.Mastery]string

	plain, strong, dim, accent, code, good, bad, alert, selected lipgloss.Style
	inks                                                         map[diagram.Ink]lipgloss.Style
}

func newTheme(out io.Writer, ascii, noColour bool) *theme {
	renderer := lipgloss.NewRenderer(out)
	renderer.SetColorProfile(termenv.ANSI)
	renderer.SetHasDarkBackground(true)
	plain := renderer.NewStyle()
	colour := func(c lipgloss.Color) lipgloss.Style {
		if noColour {
			return plain
		}
		return plain.Foreground(c)
	}
	const red, green, magenta, grey, blue = "9", "2", "5", "8", "12"
	t := &theme{
		ascii: ascii, plain: plain, strong: plain.Bold(true), dim: colour(grey),
		accent: colour(blue).Bold(true), code: colour(blue), bad: colour(red).Bold(true),
		alert: colour(magenta).Bold(true), selected: plain.Reverse(true),
		good: colour(green).Bold(noColour), // many terminals brighten bold green until it fades into white
	}
	t.standings = map[progress.Standing]string{progress.Unsolved: t.paint(t.dim, "○"), progress.Seen: t.paint(t.alert, "◐"), progress.Solved: t.paint(t.good, "●")}
	t.masteries = map[review.Mastery]string{
		review.Untried: t.paint(t.dim, "·"), review.Weak: t.paint(t.bad, "▂"), review.Fair: t.paint(t.alert, "▄"), review.Strong: t.paint(t.good, "▇"),
	}
	t.inks = map[diagram.Ink]lipgloss.Style{
		diagram.InkRow: t.dim, diagram.InkName: t.strong, diagram.InkNode: t.strong, diagram.InkNote: colour(green),
		diagram.InkWire: t.code, diagram.InkPending: t.dim, diagram.InkLit: t.alert, diagram.InkCut: colour(green),
		diagram.InkAsked: t.alert, diagram.InkPicked: t.good, diagram.InkFlagged: t.bad, diagram.InkCursor: t.selected.Bold(true),
	}
	return t
}

// spell respells the lab's signs for an ASCII terminal. It must come before any measuring.
func (t *theme) spell(s string) string {
	if t.ascii {
		return text.ASCII(s)
	}
	return s
}

func (t *theme) paint(style lipgloss.Style, s string) string { return style.Render(t.spell(s)) }

func (t *theme) clip(s string, width int) string { return ansi.Truncate(s, width, t.spell("…")) }

// wrap breaks s into lines in one style.
func (t *theme) wrap(style lipgloss.Style, s string, width int) []line {
	var lines []line
	for _, part := range text.Wrap(t.spell(s), width) {
		lines = append(lines, line{text: style.Render(part)})
	}
	return lines
}

// remark sets off a message by a sign in the margin and a headline in the sign's style.
func (t *theme) remark(style lipgloss.Style, sign, headline, message string, width int) []line {
	var lines []line
	headline = t.spell(headline)
	for i, part := range text.Wrap(strings.TrimSpace(headline+" "+t.spell(message)), width-2) {
		margin := "  "
		if i == 0 {
			margin = t.paint(style, sign) + " "
		}
		inHeadline := min(len(headline), len(part))
		lines = append(lines, line{text: margin + style.Render(part[:inHeadline]) + part[inHeadline:]})
		headline = strings.TrimPrefix(headline[inHeadline:], " ")
	}
	return lines
}

func (t *theme) prose(paragraphs []lessons.Paragraph, width int) []line {
	var lines []line
	for _, p := range paragraphs {
		first, rest := "", ""
		if p.Bullet {
			first, rest = t.paint(t.dim, "·")+" ", "  "
		}
		if p.Code {
			lines = append(lines, line{text: "  " + t.paint(t.code, p.String())})
			continue
		}
		for _, part := range text.Wrap(t.styled(p.Spans), width-len(rest)) {
			lines, first = append(lines, line{text: first + part}), rest
		}
	}
	return lines
}

// styled styles word by word, so that no style runs over the end of a line.
func (t *theme) styled(spans []lessons.Span) string {
	var b strings.Builder
	for _, span := range spans {
		switch words := t.spell(span.Text); {
		case span.Code:
			b.WriteString(t.code.Render(strings.ReplaceAll(words, " ", unbreakable)))
		case span.Strong:
			for word := range strings.SplitAfterSeq(words, " ") {
				b.WriteString(t.strong.Render(strings.TrimSuffix(word, " ")) + word[len(strings.TrimSuffix(word, " ")):])
			}
		default:
			b.WriteString(words)
		}
	}
	return b.String()
}

// unbreakable keeps words on one line. It becomes a space as the screen is put together.
const unbreakable = "\u00a0"

// dots shows a standing for each step, and which one is current.
func (t *theme) dots(standings []progress.Standing, current int) string {
	var b strings.Builder
	for i, standing := range standings {
		if i == current {
			b.WriteString(t.paint(t.accent, "◉"))
		} else {
			b.WriteString(t.standings[standing])
		}
	}
	return b.String()
}

// pointer marks the chosen line of a list.
func (t *theme) pointer(chosen bool, label string) string {
	if chosen {
		return t.paint(t.accent, "▸ "+label)
	}
	return "  " + t.spell(label)
}
