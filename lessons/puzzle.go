package lessons

import (
	"fmt"
	"strings"
	"sync"

	"dslab/exercises"
	"dslab/internal/text"
)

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
