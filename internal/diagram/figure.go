// Package diagram lays out a space-time diagram on a grid of terminal cells.
//
// Each node has its own column. A wire leaves its node by a vertical, runs to the right
// along a lane between two rows, and reaches each target by another vertical. No two
// verticals share a column, so lines only ever cross at right angles, and the picture
// can be read without colour.
package diagram

import (
	"slices"
	"strings"

	"dslab/internal/text"
)

// A Figure is what to draw. Nodes stand left to right, and wires lead to the right.
type Figure struct {
	Rows  []string
	Nodes []Node
	Wires []Wire
	Cut   []int // if set, how many nodes of each row lie inside the cut, or Uncut or Beyond

	Growing bool // it is a simulation, whose right end matters most

	// NoteWidth keeps room beside every node, so that nothing moves as notes appear.
	NoteWidth int
}

// The counts of a row on which a cut has no edge.
const (
	Uncut  = -1 // the cut has not reached it
	Beyond = -2 // all that is shown of it lies inside
)

// A Node is an event on a row.
type Node struct {
	Row     int
	Label   string
	Note    string // shown beside the node, such as its stamp
	Says    string // what it does, for the version in words
	Mark    Mark
	Shape   Shape
	Cursor  bool
	Pending bool // has not happened yet
	Lit     bool // the row is drawn heavy from the previous node to this one
}

// A Shape says how a node is drawn while it has no mark.
type Shape int

// The shapes.
const (
	Round   Shape = iota // (a)
	Waiting              // ~a~
	Bare                 // a sign with no brackets
	Final                // bare, and its row ends with it
)

// A Mark sets a node apart by its brackets.
type Mark int

// The marks, drawn as (a), [a], {a} and <a>.
const (
	Unmarked Mark = iota
	Asked
	Picked
	Flagged
)

// A Wire is a message from one node to others. From and To are places in Nodes.
type Wire struct {
	Label  string
	From   int
	To     []int
	Onward string // if set, it runs on to the right edge, where this says to whom
	Lit    bool
}

// Clone gives a copy whose marks can be changed freely.
func (f Figure) Clone() Figure {
	f.Nodes, f.Wires, f.Cut = slices.Clone(f.Nodes), slices.Clone(f.Wires), slices.Clone(f.Cut)
	return f
}

// Labelled gives the place of the node with that label, or -1.
func (f Figure) Labelled(label string) int {
	return slices.IndexFunc(f.Nodes, func(n Node) bool { return n.Label == label })
}

// OnRow gives the places of a row's nodes, left to right.
func (f Figure) OnRow(row int) []int {
	var places []int
	for i, n := range f.Nodes {
		if n.Row == row {
			places = append(places, i)
		}
	}
	return places
}

func (n Node) drawn() string {
	brackets := [...]string{"()", "[]", "{}", "<>"}[n.Mark]
	switch {
	case n.Mark != Unmarked:
	case n.Pending:
		brackets = "  "
	case n.Shape == Waiting:
		brackets = "~~"
	}
	return brackets[:1] + n.Label + brackets[1:]
}

// Words gives the figure as one line for each row, for those who cannot see it.
func (f Figure) Words() []string {
	lines := make([]string, len(f.Rows))
	for row, name := range f.Rows {
		var parts []string
		for _, i := range f.OnRow(row) {
			n := f.Nodes[i]
			part := strings.TrimSpace(n.Label + " " + n.Says)
			if f.Growing {
				part = n.Says // its labels are signs
			}
			if n.Note != "" {
				part += " (" + n.Note + ")"
			}
			if n.Pending {
				part += " (not yet)"
			}
			parts = append(parts, part)
		}
		if f.Cut != nil && f.Cut[row] >= 0 {
			parts = slices.Insert(parts, f.Cut[row], "the cut is here")
		}
		if len(parts) == 0 {
			parts = []string{"no events"}
		}
		lines[row] = name + ": " + strings.Join(parts, "; ") + "."
	}
	return lines
}

// NotesApart takes the notes out of a figure that has no room for them, and lists them by row.
func (f Figure) NotesApart() (bare Figure, notes []string) {
	bare = f.Clone()
	bare.NoteWidth = 0
	table := make([][]string, len(f.Rows))
	for row, name := range f.Rows {
		table[row] = []string{name}
	}
	for i, n := range f.Nodes {
		if n.Note != "" {
			table[n.Row] = append(table[n.Row], n.Label+" "+n.Note)
			bare.Nodes[i].Note = ""
		}
	}
	return bare, text.Table(table)
}

// HasNotes reports whether the figure shows notes, or keeps room for them.
func (f Figure) HasNotes() bool {
	return f.NoteWidth > 0 || slices.ContainsFunc(f.Nodes, func(n Node) bool { return n.Note != "" })
}
