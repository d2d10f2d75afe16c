// Package sheet puts questions on paper: a worksheet and its key, each as one HTML file that needs no other.
package sheet

import (
	"crypto/sha256"
	_ "embed" // for the template
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"dslab/exercises"
	"dslab/internal/svg"
	"dslab/internal/text"
)

//go:embed sheet.html
var layout string

// A Sheet is one student's questions.
type Sheet struct {
	Title   string
	Student string // empty leaves a line for the name
	Remake  string // the command that makes it again. It gives the answers away, so only the key has it
	Items   []Item
}

// An Item is a question, and what it is worth, if anything.
type Item struct {
	*exercises.Question
	Points float64
}

// What the template sees. The worksheet's has no answers to leak.
type (
	document struct {
		Title, Generator string
		Pages            []page
	}
	page struct {
		Title, Student, Code, Remake string
		IsKey                        bool
		Problems                     []problem
	}
	problem struct {
		Number            int
		Points            float64
		Prompt            []string
		Picture           template.HTML
		Facts, Help       string
		Options           []exercises.Option
		Blanks            []blank
		Solution, Why, ID string
	}
	blank struct {
		Label, Takes string
	}
)

// WriteQuestions writes the students' copy. Each sheet starts a new page.
func WriteQuestions(w io.Writer, sheets []Sheet) error { return write(w, sheets, false) }

// WriteKey writes the same questions with their solutions and the evidence.
func WriteKey(w io.Writer, sheets []Sheet) error { return write(w, sheets, true) }

func write(w io.Writer, sheets []Sheet, isKey bool) error {
	doc := document{Generator: svg.Generator}
	for _, s := range sheets {
		p := page{Title: text.OneLine(s.Title), Student: text.OneLine(s.Student), IsKey: isKey}
		asked := sha256.New()
		for i, item := range s.Items {
			fmt.Fprint(asked, item.Prompt, item.Scene.Facts, item.Scene.Figure.Words())
			put := pose(item)
			if isKey {
				put, p.Remake = solve(item), s.Remake
			}
			put.Number, put.Points, put.Prompt = i+1, item.Points, strings.Split(text.Safe(strings.TrimSpace(item.Origin+"\n"+item.Prompt)), "\n")
			p.Problems = append(p.Problems, put)
		}
		p.Code = fmt.Sprintf("%.3X", asked.Sum(nil))
		doc.Title, doc.Pages = p.Title, append(doc.Pages, p)
	}
	parsed, err := template.New("sheet").Parse(layout)
	if err != nil {
		return err
	}
	return parsed.Execute(w, doc)
}

func show(scene exercises.Scene) problem {
	// The picture escapes all text that goes into it.
	return problem{Picture: template.HTML(Picture(scene)), Facts: text.Safe(strings.Trim(strings.Join(scene.Facts, "\n"), "\n"))}
}

func solve(item Item) problem {
	verdict := item.Worked()
	put := show(verdict.Evidence)
	if put.Facts == "" {
		put.Facts = show(exercises.Scene{Facts: item.Scene.Facts}).Facts
	}
	put.Solution, put.Why, put.ID = item.Solution, verdict.Explanation, item.ID
	if form, isChoice := item.Form.(exercises.Choice); isChoice {
		put.Solution = strings.TrimSuffix(item.Solution+": "+form.Options[form.Chosen(item.Solution)].Meaning, ": ")
	}
	return put
}

func pose(item Item) problem {
	put := show(item.Scene)
	switch form := item.Form.(type) {
	case exercises.Choice:
		put.Options = form.Options
	case exercises.Fields:
		for _, field := range form.Fields {
			put.Blanks = append(put.Blanks, blank{field.Label, field.Takes})
		}
	case exercises.Dials:
		for _, dial := range form.Dials {
			put.Blanks = append(put.Blanks, blank{dial.Label, dial.Range()})
		}
		put.Help = "The picture is drawn for sample values. Work out your own." // on a screen, it follows the dials
	case exercises.Schedule:
		const lines = 3
		var first []string
		for _, m := range form.Start.Moves {
			if m.Blocked == "" {
				first = append(first, m.Name)
			}
		}
		put.Facts = strings.Trim(strings.Join(slices.Concat([]string{put.Facts}, form.Start.State), "\n"), "\n")
		put.Help, put.Blanks = text.Capital(form.Help())+". The first step can be "+text.Or(first)+".", make([]blank, lines)
	default:
		put.Help, put.Blanks = text.Capital(form.Help())+".", make([]blank, 1)
	}
	return put
}
