package diagram

import (
	"slices"
	"strings"

	"dslab/internal/text"
)

// Draw gives the lines of the window. Nothing outside it is drawn.
func (l *Layout) Draw(w Window, ascii bool) []Line {
	c := newCanvas(w.Left, w.Top, max(1, min(w.Width-l.gutter, l.width-w.Left)), min(w.Height, l.height-w.Top))
	l.drawRows(c)
	for wire := range l.routes {
		l.drawLane(c, wire)
	}
	for wire := range l.routes {
		l.drawVerticals(c, wire)
	}
	for node := range l.boxes {
		l.drawNode(c, node)
	}

	lines := c.lines(ascii)
	for y := range lines {
		name := ""
		if row := slices.Index(l.rowY, y+w.Top); row >= 0 {
			name = l.figure.Rows[row]
		}
		if ascii {
			name = strings.ReplaceAll(name, "…", "~") // of the same width
		}
		lines[y] = slices.Insert(lines[y], 0, Span{text.Pad(name, l.gutter), InkName})
	}
	return lines
}

// Text draws the whole figure without colour, in bands if it is wider than width.
func Text(f Figure, width int, ascii bool) []string {
	const tall = 1 << 30
	l := Lay(f, Space{width, tall})
	var lines []string
	for left := 0; left < l.width; left += width - l.gutter {
		if left > 0 {
			lines = append(lines, "", "(continued)")
		}
		for _, line := range l.Draw(Window{Left: left, Width: width, Height: tall}, ascii) {
			lines = append(lines, line.String())
		}
	}
	return lines
}

func (l *Layout) drawRows(c *canvas) {
	f := l.figure
	for row, y := range l.rowY {
		c.across(0, l.width-1, y, '─', InkRow)
		c.set(l.width-1, y, '▶', InkRow)
		start, cutEdge := 0, 0
		for count, i := range f.OnRow(row) {
			if f.Nodes[i].Lit {
				c.across(start, l.boxes[i].left, y, '━', InkLit)
			} else if f.Nodes[i].Pending {
				c.across(start, l.width-1, y, '┄', InkRow)
			}
			if f.Nodes[i].Shape == Final {
				c.across(l.boxes[i].left+1, l.width, y, ' ', InkRow)
			}
			start = l.boxes[i].left + l.boxes[i].body
			if f.Cut != nil && count < f.Cut[row] {
				cutEdge = l.boxes[i].right
			}
		}
		if f.Cut != nil && f.Cut[row] == Beyond {
			c.across(0, l.width-1, y, '═', InkCut)
		} else if f.Cut != nil && f.Cut[row] != Uncut {
			c.across(0, cutEdge, y, '═', InkCut)
			c.set(cutEdge, y, '╣', InkCut)
		}
	}
}

// pen gives a wire's ink, and a function that makes its lines heavy when it is lit.
func (l *Layout) pen(wire Wire) (Ink, func(rune) rune) {
	switch {
	case wire.Lit:
		return InkLit, func(r rune) rune { return heavy[r] }
	case l.figure.Nodes[wire.From].Pending:
		return InkPending, func(r rune) rune { return r }
	}
	return InkWire, func(r rune) rune { return r }
}

var heavy = map[rune]rune{'─': '━', '│': '┃', '╰': '┗', '╭': '┏', '╮': '┓', '╯': '┛', '┬': '┳', '┴': '┻'}

func (l *Layout) drawLane(c *canvas, w int) {
	wire, r := l.figure.Wires[w], l.routes[w]
	ink, weight := l.pen(wire)
	c.across(r.from, r.end, r.y, weight('─'), ink)
	c.write(r.from+1, r.y, wire.Label, ink)
	if !slices.Contains(r.to, r.end) {
		c.set(r.end, r.y, '▷', ink)
		c.write(r.end+1, r.y, wire.Onward, ink)
	}
}

func (l *Layout) drawVerticals(c *canvas, w int) {
	f, wire, r := l.figure, l.figure.Wires[w], l.routes[w]
	ink, weight := l.pen(wire)
	vertical := func(x, node int, above, below rune) (nodeY int) {
		nodeY = l.rowY[f.Nodes[node].Row]
		for y := min(nodeY, r.y) + 1; y < max(nodeY, r.y); y++ {
			c.set(x, y, weight('│'), ink)
		}
		if nodeY < r.y {
			c.set(x, r.y, weight(above), ink)
		} else {
			c.set(x, r.y, weight(below), ink)
		}
		return nodeY
	}
	vertical(r.from, wire.From, '╰', '╭')
	for k, to := range slices.Sorted(slices.Values(wire.To)) {
		x, above, below := r.to[k], '┴', '┬'
		if x == r.end {
			above, below = '╯', '╮'
		}
		nodeY := vertical(x, to, above, below)
		headY, head := nodeY-1, '▼'
		if nodeY < r.y {
			headY, head = nodeY+1, '▲'
		}
		c.set(x, headY, head, ink)
		if headY != r.y {
			// Another wire's lane may pass here. A gap shows that the head is not part of it.
			c.clearLane(x-1, headY)
			c.clearLane(x+1, headY)
		}
	}
}

func (l *Layout) drawNode(c *canvas, i int) {
	n, b := l.figure.Nodes[i], l.boxes[i]
	y := l.rowY[n.Row]
	ink := [...]Ink{InkNode, InkAsked, InkPicked, InkFlagged}[n.Mark]
	switch {
	case n.Mark != Unmarked:
	case n.Pending:
		ink = InkPending
	case n.Shape == Waiting:
		ink = InkAsked
	case n.Shape != Round && b.body == 3:
		c.write(b.left+1, y, n.Label, ink)
		c.write(b.left+b.body, y, n.Note, InkNote)
		return
	}
	if n.Cursor {
		ink = InkCursor
		c.set(b.left-1, y, '▸', InkAsked)
	}
	padding := b.body - 2 - text.Width(n.Label)
	n.Label = strings.Repeat(" ", padding/2) + n.Label + strings.Repeat(" ", padding-padding/2)
	c.write(b.left, y, n.drawn(), ink)
	c.write(b.left+b.body, y, n.Note, InkNote)
}
