// Package lessons holds the course: a Markdown file for each lesson, in a folder for each unit.
// A lesson holds scenarios and what to ask about them. The engine supplies every answer.
package lessons

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"

	"dslab/exercises"
	"dslab/internal/text"
)

//go:embed */*.md
var builtIn embed.FS

// A Course is lessons in the order of teaching.
type Course []Lesson

// A Lesson is five to ten minutes of steps.
type Lesson struct {
	ID      string
	Unit    string
	Title   string
	Summary string
	Source  string // the file in algo/ that holds its algorithm
	Steps   []Step
	Recap   []Paragraph
}

// A Paragraph is a stretch of prose, an item of a list, or a line of code.
type Paragraph struct {
	Spans  []Span
	Bullet bool
	Code   bool // keep its spaces, and do not wrap it
}

// A Span is text in one style.
type Span struct {
	Text         string
	Strong, Code bool
}

// String gives the paragraph without its styles.
func (p Paragraph) String() string {
	var b strings.Builder
	for _, span := range p.Spans {
		b.WriteString(span.Text)
	}
	return b.String()
}

// BuiltIn gives the course that comes with the program.
func BuiltIn() (Course, error) { return load(builtIn) }

// load reads N-unit/N-lesson.md files. The numbers give the order, and are no part of the names.
func load(files fs.FS) (Course, error) {
	paths, err := fs.Glob(files, "*/*.md")
	if err != nil {
		return nil, err
	}
	// Side by side, since the first frame waits for all of them.
	course, faults := make(Course, len(paths)), make([]error, len(paths))
	var reading sync.WaitGroup
	for i, file := range paths {
		reading.Go(func() { course[i], faults[i] = loadLesson(files, file) })
	}
	reading.Wait()
	return course, errors.Join(faults...)
}

func loadLesson(files fs.FS, file string) (Lesson, error) {
	source, err := fs.ReadFile(files, file)
	if err != nil {
		return Lesson{}, err
	}
	lesson, err := parse(file, source)
	if err != nil {
		return Lesson{}, fmt.Errorf("%s: %w", file, err)
	}
	lesson.ID = withoutNumber(strings.TrimSuffix(path.Base(file), ".md"))
	lesson.Unit = text.Capital(strings.ReplaceAll(withoutNumber(path.Dir(file)), "-", " "))
	return lesson, nil
}

func withoutNumber(name string) string {
	return strings.TrimPrefix(strings.TrimLeft(name, "0123456789"), "-")
}

// A Puzzle is a step that also stands by itself.
type Puzzle struct {
	ID     string // lesson/step
	Lesson int
	Step
}

// Puzzles gives the puzzles of all lessons.
func (c Course) Puzzles() []Puzzle {
	var puzzles []Puzzle
	for i, lesson := range c {
		for _, step := range lesson.Steps {
			if step.activity.verb == "puzzle" {
				puzzles = append(puzzles, Puzzle{lesson.ID + "/" + step.Name, i, step})
			}
		}
	}
	return puzzles
}

// FindPuzzle gives the puzzle with that id.
func (c Course) FindPuzzle(id string) (Puzzle, error) {
	var ids []string
	for _, puzzle := range c.Puzzles() {
		ids = append(ids, puzzle.ID)
	}
	i, found := text.Match(strings.TrimSpace(text.Clean(id)), ids)
	if !found {
		return Puzzle{}, fmt.Errorf(`there is no puzzle %s%s; "dslab list puzzles" shows them all`, text.Quote(id), text.Suggest(id, ids))
	}
	return c.Puzzles()[i], nil
}

// PuzzleQuestions gives a function that builds a puzzle by its id, with its lesson's words in its prompt.
// It builds each once, and several goroutines may call it.
func (c Course) PuzzleQuestions() func(id string) (*exercises.Question, error) {
	builders := map[string]func() (*exercises.Question, error){}
	for _, puzzle := range c.Puzzles() {
		builders[puzzle.ID] = sync.OnceValues(func() (*exercises.Question, error) {
			activity, err := puzzle.Activity()
			for i := len(puzzle.Prose) - 1; err == nil && i >= 0; i-- {
				activity.Question.Prompt = puzzle.Prose[i].String() + "\n" + activity.Question.Prompt
			}
			return activity.Question, err
		})
	}
	return func(id string) (*exercises.Question, error) {
		puzzle, err := c.FindPuzzle(id)
		if err != nil {
			return nil, err
		}
		return builders[puzzle.ID]()
	}
}

// Find gives the place of the lesson with that id.
func (c Course) Find(id string) (int, error) {
	ids := make([]string, len(c))
	for i, lesson := range c {
		ids[i] = lesson.ID
	}
	i, found := text.Match(strings.TrimSpace(text.Clean(id)), ids)
	if !found {
		return 0, fmt.Errorf(`there is no lesson %s%s; "dslab list lessons" shows them all`, text.Quote(id), text.Suggest(id, ids))
	}
	return i, nil
}
