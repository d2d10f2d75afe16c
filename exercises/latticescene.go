package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/text"
)

// latticeScene shows the cut after a path twice: on the diagram, and as a point of the lattice.
func (s setup) latticeScene(path []run.Event) Scene {
	here := s.reached(path)
	k := s.sketch().withCut(here).key("@ this cut  ● your path  ○ consistent cut")
	if s.condition != nil {
		k.notes(s.page, func(e run.Event) string { return fmt.Sprint(s.values[e.Process][e.Index+1]) })
	}
	k.Aside = s.drawLattice(here, func(c cut.Cut) string {
		steps := total(c)
		switch {
		case slices.Equal(c, here):
			return "@"
		case steps < len(path) && slices.Equal(c, s.reached(path[:steps])):
			return "●"
		}
		return "○"
	})
	return k.Scene
}

// markedLattice shows the whole run with some cuts set off.
func (s setup) markedLattice(marked func(cut.Cut) bool, key string) *sketch {
	k := &sketch{Scene: s.latticeScene(nil)}
	k.Figure.Cut = nil
	k.Aside = s.drawLattice(cut.Initial(s.run), func(c cut.Cut) string { return either(marked(c), "◆", "○") })
	return k.key(key)
}

// window gives at most size counts from 0 to most, around one of them.
func window(around, most, size int) []int {
	first := max(0, min(around-size/2, most+1-size))
	return between(first, min(most, first+size-1))
}

// drawLattice draws the consistent cuts near one as a grid: the first process's count goes
// right, and the second's up. A third process has a grid for each count, and any others stay at theirs.
// Only what is drawn is worked out, so a lattice may be of any size.
func (s setup) drawLattice(around cut.Cut, sign func(cut.Cut) string) []string {
	if s.run.Size() < 2 {
		return nil
	}
	const mostRows = 4
	layers, mostColumns := []int{0}, 7
	if s.run.Size() > 2 {
		layers, mostColumns = window(around[2], s.run.Len(2), 3), 3
	}
	columns, rows := window(around[0], s.run.Len(0), mostColumns), window(around[1], s.run.Len(1), mostRows)
	more := func(counts []int, p int) string { return either(len(counts) <= s.run.Len(p), "…", "") }
	lines := make([]string, 2*len(rows)+1)
	lines[0] = text.Pad(s.process(1)+more(rows, 1), 3)
	for i, row := range slices.Backward(rows) {
		lines[2*(len(rows)-i)-1] = fmt.Sprintf("%2d ", row)
	}
	for _, layer := range layers {
		at := func(column, row int) (cut.Cut, bool) {
			c := slices.Clone(around)
			copy(c, []int{column, row, layer})
			return c, column <= s.run.Len(0) && row >= 0 && c.Consistent(s.run)
		}
		left := max(3, slices.Max(each(lines, text.Width))+min(1, layer-layers[0])*2)
		for y := range lines {
			lines[y] = text.Pad(lines[y], left)
		}
		if s.run.Size() > 2 {
			lines[0] += fmt.Sprintf("%s=%d", s.process(2), layer)
		}
		for _, column := range columns {
			for i, row := range rows {
				c, consistent := at(column, row)
				_, toRight := at(column+1, row)
				_, below := at(column, row-1)
				y, last := 2*(len(rows)-i)-1, column == columns[len(columns)-1]
				lines[y] += either(consistent, sign(c), " ") + either(last, "", either(consistent && toRight, "──", "  "))
				if i > 0 {
					lines[y+1] += either(consistent && below, "│", " ") + either(last, "", "  ")
				} else {
					lines[y+1] += text.Pad(fmt.Sprint(column), len(either(last, " ", "   ")))
				}
			}
		}
	}
	lines[len(lines)-1] += " " + s.process(0) + more(columns, 0)
	return each(lines, func(line string) string { return strings.TrimRight(line, " ") })
}
