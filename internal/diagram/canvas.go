package diagram

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"dslab/internal/text"
)

// An Ink says what a cell is part of. The screen chooses its colour.
type Ink int

// The inks.
const (
	InkRow Ink = iota
	InkName
	InkNode
	InkNote
	InkWire
	InkPending
	InkLit
	InkCut
	InkAsked
	InkPicked
	InkFlagged
	InkCursor
)

// A Span is a stretch of cells in one ink.
type Span struct {
	Text string
	Ink  Ink
}

// A Line is one line of a drawing.
type Line []Span

// String gives the line without its inks.
func (l Line) String() string {
	var b strings.Builder
	for _, span := range l {
		b.WriteString(span.Text)
	}
	return strings.TrimRight(b.String(), " ")
}

// A cell holds a stroke, or a character of a label, or the right half of a wide character.
type cell struct {
	stroke rune
	letter string
	ink    Ink
}

// A canvas is a window on an endless grid. It drops what falls outside.
type canvas struct {
	left, top, width, height int
	cells                    []cell
}

func newCanvas(left, top, width, height int) *canvas {
	c := &canvas{left, top, width, height, make([]cell, width*height)}
	for i := range c.cells {
		c.cells[i].stroke = ' '
	}
	return c
}

func (c *canvas) at(x, y int) *cell {
	x, y = x-c.left, y-c.top
	if x < 0 || y < 0 || x >= c.width || y >= c.height {
		return nil
	}
	return &c.cells[y*c.width+x]
}

func (c *canvas) set(x, y int, stroke rune, ink Ink) {
	if target := c.at(x, y); target != nil {
		*target = cell{stroke: stroke, ink: ink}
	}
}

func (c *canvas) across(from, to, y int, stroke rune, ink Ink) {
	for x := max(from, c.left); x < min(to, c.left+c.width); x++ {
		c.set(x, y, stroke, ink)
	}
}

func (c *canvas) clearLane(x, y int) {
	if target := c.at(x, y); target != nil && (target.stroke == '─' || target.stroke == '━') {
		target.stroke = ' '
	}
}

func (c *canvas) write(x, y int, s string, ink Ink) {
	for s != "" && x < c.left+c.width {
		letter, width := ansi.FirstGraphemeCluster(s, ansi.GraphemeWidth)
		if width > 0 && c.at(x, y) != nil && c.at(x+width-1, y) != nil {
			for half := range width {
				c.set(x+half, y, 0, ink)
			}
			c.at(x, y).letter = letter
		}
		x, s = x+width, s[len(letter):]
	}
}

var asciiStrokes = map[rune]rune{
	' ': ' ', '─': '-', '│': '|', '╰': '\'', '╯': '\'', '╭': '.', '╮': '.', '┬': '+', '┴': '+',
	'━': '#', '┃': '#', '┗': '#', '┛': '#', '┏': '#', '┓': '#', '┳': '#', '┻': '#',
	'▼': 'v', '▲': '^', '▶': '>', '▷': '>', '▸': '>', '┄': '.', '═': '=', '╣': ']',
}

func (c *canvas) lines(ascii bool) []Line {
	lines := make([]Line, c.height)
	for y := range lines {
		var span strings.Builder
		ink := InkRow
		for _, cell := range c.cells[y*c.width : (y+1)*c.width] {
			if cell.ink != ink && (cell.stroke != ' ' || ink == InkCursor) {
				lines[y] = append(lines[y], Span{span.String(), ink})
				span.Reset()
				ink = cell.ink
			}
			switch {
			case cell.letter == "…" && ascii:
				span.WriteByte(':')
			case cell.stroke == 0 && ascii && len(text.ASCII(cell.letter)) == 1:
				span.WriteString(text.ASCII(cell.letter))
			case cell.stroke == 0:
				span.WriteString(cell.letter)
			case ascii:
				span.WriteRune(asciiStrokes[cell.stroke])
			default:
				span.WriteRune(cell.stroke)
			}
		}
		lines[y] = append(lines[y], Span{span.String(), ink})
	}
	return lines
}
