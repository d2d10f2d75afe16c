package tui

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/viewport"

	"dslab/algo"
	"dslab/internal/text"
)

// A pager is a screen of text to read.
type pager struct {
	*app
	title    string
	content  func(width int) []line
	viewport viewport.Model
}

func newPager(a *app, title string, content func(width int) []line) *pager {
	p := &pager{app: a, title: title, content: content}
	p.resize(a.width-2, a.height-3)
	return p
}

func (p *pager) resize(width, height int) {
	if width == p.viewport.Width && height == p.viewport.Height || width < 1 {
		return
	}
	var rows []string
	for _, l := range p.content(width) {
		rows = append(rows, l.text)
	}
	p.viewport.Width, p.viewport.Height = width, height
	p.viewport.SetContent(strings.Join(rows, "\n"))
}

func (p *pager) heading() ([]string, string) {
	if p.viewport.TotalLineCount() <= p.viewport.Height {
		return []string{p.title}, ""
	}
	return []string{p.title}, p.dim.Render(fmt.Sprintf("%.0f%%", 100*p.viewport.ScrollPercent()))
}

func (p *pager) view(width, height int) []line {
	p.resize(width, height)
	var lines []line
	for row := range strings.SplitSeq(p.viewport.View(), "\n") {
		lines = append(lines, line{text: row})
	}
	return lines
}

func (p *pager) actions() []action {
	scroll := func(by int) { p.viewport.SetYOffset(p.viewport.YOffset + by) }
	return []action{
		pair(keyUp.or("k"), keyDown.or("j"), "scroll", scroll).shown(),
		pair(keyPageUp, keyPageDown.or(" "), "page", func(direction int) { scroll(direction * (p.viewport.Height - 1)) }).shown(),
		keyLeave.or("?").or("ctrl+o").or("enter").does("close", p.pop),
	}
}

func newHelp(a *app, actions []action) *pager {
	return newPager(a, "Keys", func(width int) []line {
		var lines []line
		for _, action := range actions {
			help := action.Help()
			lines = append(lines, line{text: text.Pad(a.paint(a.accent, help.Key), 20) + a.spell(help.Desc)})
		}
		lines = append(lines, line{})
		for _, paragraph := range []string{
			"You can always type an answer or a name, or click it. Where nothing is typed, h j k l move like the arrows.",
			"On a diagram, time runs to the right. (a) is an event, [a] one that is asked about, {a} one that you picked, and <a> one to look at again. ▸ is the cursor.",
			"In a simulation, ● is a send, (m) a delivery, and ~m~ an arrival that is held. ○ is an arrival with nothing to deliver, / a lost packet, and ✗ a crash. A line that ends in ▷ is still in flight.",
			"In a row of steps, ● is solved, ◐ was missed or shown, ○ is open, and ◉ is where you are.",
		} {
			lines = append(append(lines, a.wrap(a.plain, paragraph, min(width, widestText))...), line{})
		}
		if a.student.Warning != "" {
			lines = append(lines, a.wrap(a.bad, a.student.Warning, width)...)
		}
		return lines
	})
}

// newSource shows a file of the engine, as it is compiled into this program.
func newSource(a *app, path string) *pager {
	start := 0 // the first line after the imports
	p := newPager(a, "algo/"+path, func(width int) []line {
		source, err := algo.Source(path)
		if err != nil {
			return a.wrap(a.bad, text.Safe(err.Error()), width)
		}
		var lines []line
		for row := range strings.Lines(strings.ReplaceAll(a.spell(source), "\t", "  ")) {
			code := strings.TrimLeft(strings.TrimSuffix(row, "\n"), " ")
			indent, style := row[:strings.Index(row, code)], a.plain
			if row == ")\n" && len(lines) < 15 || strings.HasPrefix(row, `import "`) {
				start = len(lines) + 2
			}
			if strings.HasPrefix(code, "func ") {
				style = a.strong
			}
			inComment := false
			for i, part := range text.Wrap(code, width-len(indent)-len("// ")) {
				if inComment {
					part = "// " + part
				} else if i > 0 {
					part = "  " + part
				}
				before, comment, commented := strings.Cut(part, "//")
				styled := indent + style.Render(before)
				if inComment = commented; commented {
					styled += a.code.Render("//" + comment)
				}
				lines = append(lines, line{text: styled})
			}
		}
		return lines
	})
	p.viewport.SetYOffset(start)
	return p
}
