package study

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dslab/algo/protocol"
	"dslab/algo/scenario"
	"dslab/algo/sim"
	"dslab/exercises"
	"dslab/internal/files"
	"dslab/internal/text"
)

// A Sandbox is free play in a world, with undo back to its very start.
type Sandbox struct {
	File string // the scenario's file, once it has one

	stage  exercises.Stage
	undone []*sim.World
	played *sim.World // as the student scheduled it, before any replay under another algorithm
}

// NewSandbox starts from a world.
func NewSandbox(w *sim.World, file string) *Sandbox {
	return &Sandbox{File: file, stage: exercises.Sandbox(w), played: w}
}

// Stage is where the student stands.
func (s *Sandbox) Stage() exercises.Stage { return s.stage }

// Make makes a move of the current stage.
func (s *Sandbox) Make(m exercises.Move) {
	s.stage, s.undone = m.Next(), nil
	s.played = s.stage.World
}

func (s *Sandbox) goTo(w *sim.World) { s.stage, s.played = exercises.Sandbox(w), w }

// Undo takes the last step back, if there is one.
func (s *Sandbox) Undo() {
	if w := s.stage.World; w.Last() != nil {
		s.undone = append(s.undone, w)
		s.goTo(w.Before())
	}
}

// Redo takes the last undone step again, if there is one.
func (s *Sandbox) Redo() {
	if last := len(s.undone) - 1; last >= 0 {
		s.goTo(s.undone[last])
		s.undone = s.undone[:last]
	}
}

// Relatives gives the algorithms of this one's family, with their variants.
func (s *Sandbox) Relatives() []sim.Algorithm {
	return slices.DeleteFunc(Algorithms(), func(a sim.Algorithm) bool { return a.Family != s.stage.World.Algorithm.Family })
}

// Algorithms gives every algorithm, each followed by its variants.
func Algorithms() []sim.Algorithm {
	var all []sim.Algorithm
	for _, a := range protocol.All() {
		all = append(append(all, a), protocol.Variants(a.ID)...)
	}
	return all
}

// ReplayUnder plays the student's schedule again with another algorithm, and says how that went.
func (s *Sandbox) ReplayUnder(a sim.Algorithm) (string, error) {
	if family := s.played.Algorithm.Family; a.Family != family {
		return "", fmt.Errorf("%s is not a %s algorithm, so this schedule means nothing to it", a.ID, family)
	}
	w, skipped := exercises.Under(s.played, a)
	s.stage, s.undone = exercises.Sandbox(w), nil
	told := "The same schedule, under " + a.Name() + "."
	if skipped > 0 {
		told += fmt.Sprintf(" Left out, with no counterpart here: %s.", text.Count(skipped, "step"))
	}
	return told, nil
}

// Load replaces the world by a scenario's.
func (s *Sandbox) Load(file string) error {
	const largest = 1 << 20
	source, err := files.Read(file, largest)
	var w *sim.World
	if err == nil {
		w, err = scenario.Replay(source)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	*s = *NewSandbox(w, file)
	return nil
}

// Save writes the scenario. It replaces no file but the one that the scenario is from, and that in one stroke.
func (s *Sandbox) Save(file string) error {
	if strings.TrimSpace(file) == "" {
		return errors.New("the file needs a name, such as scenario.txt")
	}
	write := files.Create
	if file == s.File {
		write = files.Replace
	}
	if err := write(file, []byte(scenario.Write(s.stage.World)), 0o644); err != nil {
		return err
	}
	s.File = file
	return nil
}
