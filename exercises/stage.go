package exercises

import (
	"fmt"
	"strconv"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/text"
)

// A Stage is one moment of a run that the student steps through.
// Making a move gives a new stage and leaves this one as it is, so undo costs nothing.
type Stage struct {
	Scene  Scene
	Moves  []Move
	Told   string     // what the last move did
	State  []string   // the processes' variables, a line for each
	Waits  []string   // what each held packet waits for
	Total  string     // the sum of a snapshot, or the cost so far
	Status []string   // how the properties stand
	Rule   []RuleLine // the algorithm, with the lines that the last move ran
	Over   bool       // there is nothing more to decide

	World *sim.World // if it is a simulation

	// Advice, if set, searches for hints from here. It may take a moment.
	Advice func() []string

	parse func(typed string) (Move, error) // reads other spellings of a move
}

// A RuleLine is a line of pseudocode.
type RuleLine struct {
	Text   string
	Ran    bool
	Effect string // what it computed
}

// A Move is something that could happen next.
type Move struct {
	Name    string // what to type for it
	Label   string
	Event   string // its label on the diagram, if it is drawn already
	Blocked string // why it cannot happen yet; empty if it can

	// Predict, if set, gives what to ask before the move is shown.
	Predict func() *Question
	Next    func() Stage

	aliases []string
}

// Find gives the move with that name, or with that number in the list.
func (s Stage) Find(name string) (Move, error) {
	name = strings.Join(strings.Fields(text.Clean(name)), " ")
	names := each(s.Moves, func(m Move) string { return m.Name })
	if i, found := text.Match(name, names); found {
		return s.Moves[i], nil
	}
	for _, m := range s.Moves {
		if _, found := text.Match(name, m.aliases); found {
			return m, nil
		}
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(s.Moves) {
		return s.Moves[n-1], nil
	}
	if s.parse != nil {
		return s.parse(name)
	}
	return Move{}, fmt.Errorf("%s is not a next step; choose %s", text.Quote(name), text.Or(names))
}

// Impossible is the answer that no schedule meets the goal.
const Impossible = "impossible"

// Schedule is a list of moves that meets a goal, or Impossible.
type Schedule struct {
	Start Stage

	steps func(reply string) (answer, error)
}

// Help implements Form.
func (Schedule) Help() string {
	return "give the steps in order with ; between, or say " + Impossible
}

func (f Schedule) read(reply string) (answer, error) {
	if strings.EqualFold(strings.Trim(reply, `".`), Impossible) {
		return answer{Impossible}, nil
	}
	return f.steps(reply)
}
