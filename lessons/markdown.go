package lessons

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	mdtext "github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"dslab/algo"
	"dslab/internal/text"
)

// A reader gathers a lesson from the top-level blocks of its file.
type reader struct {
	file          string
	source        []byte
	lesson        Lesson
	run, scenario block // the latest of the two serves each step until another comes
}

// With no parser for HTML, it stays text.
var markdown = parser.NewParser(
	parser.WithBlockParsers(
		util.Prioritized(parser.NewListParser(), 1), util.Prioritized(parser.NewListItemParser(), 2),
		util.Prioritized(parser.NewATXHeadingParser(), 3), util.Prioritized(parser.NewFencedCodeBlockParser(), 4),
		util.Prioritized(parser.NewParagraphParser(), 5),
	),
	parser.WithInlineParsers(util.Prioritized(parser.NewCodeSpanParser(), 1), util.Prioritized(parser.NewEmphasisParser(), 2)),
	parser.WithHeadingAttribute(),
)

// On a Mac, the key for # or { makes the space beside it a no-break one, which Markdown takes for a letter.
var plainSpaces = strings.NewReplacer("\t", "    ", "#\u00a0", "# ", "\u00a0{", " {", "-\u00a0", "- ")

func parse(file, source string) (Lesson, error) {
	r := reader{file: file, source: []byte(text.Safe(plainSpaces.Replace(source)))}
	for node := markdown.Parse(mdtext.NewReader(r.source)).FirstChild(); node != nil; node = node.NextSibling() {
		if err := r.read(node); err != nil {
			if _, placed := errors.AsType[*text.LineError](err); !placed {
				err = text.AtLine(r.lineOf(node), err)
			}
			return Lesson{}, err
		}
	}
	steps := r.lesson.Steps
	if r.lesson.Title == "" {
		return Lesson{}, text.AtLine(1, errors.New(`a lesson starts with "# Its title"`))
	}
	if len(steps) < 2 || steps[len(steps)-1].Name != "recap" {
		return Lesson{}, text.AtLine(strings.Count(strings.TrimRight(source, "\n"), "\n")+1, errors.New(`a lesson has some steps, and ends with "## Recap {#recap}"`))
	}
	r.lesson.Steps, r.lesson.Recap = steps[:len(steps)-1], steps[len(steps)-1].Prose
	for _, step := range r.lesson.Steps {
		if step.activity.verb == "" {
			return Lesson{}, text.AtLine(step.line, fmt.Errorf("the step %s has nothing to do; give it an ask, walk or puzzle block", step.Name))
		}
	}
	return r.lesson, nil
}

func (r *reader) lineOf(node ast.Node) int {
	return 1 + bytes.Count(r.source[:max(0, node.Pos())], []byte("\n"))
}

func (r *reader) read(node ast.Node) error {
	switch node := node.(type) {
	case *ast.Heading:
		return r.heading(node)
	case *ast.FencedCodeBlock:
		return r.fenced(node)
	case *ast.Paragraph:
		r.prose(Paragraph{Spans: r.spans(node, Span{})})
	case *ast.List:
		for item := node.FirstChild(); item != nil; item = item.NextSibling() {
			r.prose(Paragraph{Spans: r.spans(item, Span{}), Bullet: true})
		}
	default:
		return errors.New("a lesson has only headings, paragraphs, lists and fenced blocks")
	}
	return nil
}

// step gives the step being read, or nil in the lesson's opening.
func (r *reader) step() *Step {
	if len(r.lesson.Steps) == 0 {
		return nil
	}
	return &r.lesson.Steps[len(r.lesson.Steps)-1]
}

func (r *reader) prose(p Paragraph) {
	switch step := r.step(); {
	case step == nil:
		r.lesson.Summary = strings.TrimSpace(r.lesson.Summary + " " + p.String())
	case step.activity.verb == "":
		step.Prose = append(step.Prose, p)
	default:
		step.Moral = append(step.Moral, p)
	}
}

func (r *reader) heading(node *ast.Heading) error {
	title := Paragraph{Spans: r.spans(node, Span{})}.String()
	if node.Level == 1 {
		r.lesson.Title = title
		return nil
	}
	attribute, _ := node.AttributeString("id")
	name, _ := attribute.([]byte)
	if len(name) == 0 {
		return errors.New(`a step needs a name to keep progress under, as in "## A title {#name}"`)
	}
	if i := slices.IndexFunc(r.lesson.Steps, func(s Step) bool { return strings.EqualFold(s.Name, string(name)) }); i >= 0 {
		return fmt.Errorf("the step on line %d is named %s too; rename one of them", r.lesson.Steps[i].line, text.Quote(string(name)))
	}
	if err := checkID(string(name)); err != nil {
		return err
	}
	if len(r.lesson.Steps) > maxSteps {
		return fmt.Errorf("the lesson is past the limit of %d steps", maxSteps)
	}
	r.lesson.Steps = append(r.lesson.Steps, Step{Name: string(name), Title: title, file: r.file, line: r.lineOf(node)})
	return nil
}

func (r *reader) fenced(node *ast.FencedCodeBlock) error {
	b := block{line: r.lineOf(node), body: string(node.Lines().Value(r.source))}
	if node.Info != nil {
		b.verb, b.kind, _ = strings.Cut(strings.Join(strings.Fields(strings.ToLower(text.Clean(string(node.Info.Value(r.source))))), " "), " ")
	}
	if b.verb != "" && b.verb != "text" && (strings.Contains("\n"+b.body, "\n```") || strings.Contains(b.body, "{#")) {
		return errors.New("this block is not closed; end it with a line of three backticks")
	}
	switch step := r.step(); b.verb {
	case "", "text":
		for line := range strings.Lines(b.body) {
			r.prose(Paragraph{Spans: []Span{{Text: strings.TrimRight(line, "\n"), Code: true}}, Code: true})
		}
	case "source":
		if r.lesson.Source = strings.TrimSpace(b.body); !algo.HasSource(r.lesson.Source) {
			return fmt.Errorf("the engine has no file %s to show; name one such as clock/vector.go", text.Quote(r.lesson.Source))
		}
	case "card":
		return r.lesson.Card.read(b)
	case "run":
		r.run, r.scenario = b, block{}
	case "scenario":
		r.run, r.scenario = block{}, b
	case "ask", "walk", "puzzle":
		if step == nil || step.activity.verb != "" {
			return errors.New(`each ask, walk or puzzle block needs a step of its own, as in "## A title {#name}"`)
		}
		step.run, step.scenario, step.activity = r.run, r.scenario, b
	default:
		return fmt.Errorf("there is no block %s; use source, card, text, run, scenario, ask, walk or puzzle", text.Quote(b.verb))
	}
	return nil
}

func (r *reader) spans(parent ast.Node, style Span) []Span {
	var spans []Span
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		span := style
		switch node := node.(type) {
		case *ast.Text:
			if span.Text = string(node.Value(r.source)); !span.Code {
				span.Text = string(util.UnescapePunctuations(node.Value(r.source)))
			}
			if node.SoftLineBreak() || node.HardLineBreak() {
				span.Text += " "
			}
			spans = append(spans, span)
		case *ast.Emphasis:
			span.Strong = true
		case *ast.CodeSpan:
			span.Code = true
		}
		if node.Type() == ast.TypeBlock && node.PreviousSibling() != nil {
			spans = append(spans, Span{Text: " "}) // more of one item of a list
		}
		spans = append(spans, r.spans(node, span)...)
	}
	return spans
}
