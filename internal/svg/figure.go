package svg

import (
	"fmt"
	"math"
	"strings"

	"dslab/internal/diagram"
)

const (
	radius = 11.0
	margin = 36.0
)

// A drawing is a figure with a place for each node.
type drawing struct {
	*Picture
	diagram.Figure
	centres             []point
	left, right, rowGap float64
	crowd               []point // what labels keep away from
}

// Figure draws a space-time diagram as a textbook would, with slanted arrows.
func Figure(f diagram.Figure) *Picture {
	d := &drawing{Picture: &Picture{description: strings.Join(f.Words(), " ")}, Figure: f}
	if f.Rows == nil {
		return d.Picture
	}
	d.place()
	d.drawCut()
	d.drawRows()
	d.drawWires()
	for i := range f.Nodes {
		d.drawNode(i)
	}
	return d.Picture
}

func (d *drawing) rowY(row int) float64 { return margin + d.rowGap*float64(row) }

// halfWidth is that of a node's frame.
func halfWidth(n diagram.Node) float64 { return max(radius, widthOf(shown(n))/2+4) }

func shown(n diagram.Node) string {
	if n.Shape == diagram.Waiting && n.Mark == diagram.Unmarked {
		return "~" + n.Label + "~"
	}
	return n.Label
}

// place gives each node its own column, and keeps frames and notes on one row apart.
func (d *drawing) place() {
	const air = 16
	pitch := 42.0
	if d.Growing {
		pitch = 56 // its messages have longer labels
	}
	if d.rowGap = 72; len(d.Wires) > 3*(len(d.Rows)-1) {
		d.rowGap = 120 // so that crowded arrows cross at clear angles
	}
	for _, name := range d.Rows {
		d.left = max(d.left, widthOf(name)*1.15+14)
	}
	x, free := d.left-pitch/3, make([]float64, len(d.Rows))
	for _, n := range d.Nodes {
		half := max(halfWidth(n), 0.85*widthOf(n.Note)/2)
		x = max(x+pitch, max(d.left, free[n.Row])+air+half)
		d.centres, free[n.Row] = append(d.centres, point{x, d.rowY(n.Row)}), x+half
		d.right = max(d.right, x+half)
		d.crowd = append(d.crowd, point{x, d.rowY(n.Row) - radius}, point{x, d.rowY(n.Row) + radius})
	}
	d.right = max(d.right, d.left) + pitch*0.8
	d.width, d.height = d.right+8, d.rowY(len(d.Rows)-1)+margin
	for _, wire := range d.Wires {
		if wire.Onward != "" {
			d.right = max(d.right, d.centres[wire.From].x+2*pitch)
			d.width = max(d.width, d.right+widthOf("to "+wire.Onward)+8)
		}
	}
}

func (d *drawing) drawRows() {
	for row, name := range d.Rows {
		y, from, end := d.rowY(row), d.left, d.right
		d.label(point{4, y}, name, `font-weight="bold"`)
		style := thin
		for _, i := range d.OnRow(row) {
			n, to := d.Nodes[i], d.centres[i].x
			if n.Pending {
				style = thin + `stroke-dasharray="2 4"`
			}
			d.path(fmt.Sprintf("M%sH%.1f", point{from, y}, to), map[bool]string{false: style, true: heavy}[n.Lit])
			if from = to; n.Shape == diagram.Final {
				end = to
			}
		}
		if end > from {
			d.path(fmt.Sprintf("M%sH%.1f", point{from, y}, end), style)
			d.path(fmt.Sprintf("M%sl6,4l-6,4", point{end - 6, y - 4}), thin)
		}
		for x := d.left; x < end; x += radius {
			d.crowd = append(d.crowd, point{x, y})
		}
	}
}

// drawCut shades what is inside, and joins the edges by a dashed line.
func (d *drawing) drawCut() {
	var edge strings.Builder
	pen := "M"
	for row, count := range d.Cut {
		if count < 0 {
			pen = "M"
			continue
		}
		x, y := d.left+4, d.rowY(row)
		if count > 0 {
			last := d.OnRow(row)[count-1]
			x = d.centres[last].x + halfWidth(d.Nodes[last]) + 8
		}
		fmt.Fprintf(&d.shapes, `<rect x="%.1f" y="%.1f" width="%.1f" height="30" fill="#ddd"/>`+"\n", d.left-4, y-15, x-d.left+4)
		fmt.Fprintf(&edge, "%s%sV%.1f", pen, point{x, y - 19}, y+19)
		pen = "L"
	}
	if edge.Len() > 0 {
		d.path(edge.String(), `stroke="#555" stroke-width="1.6" stroke-dasharray="6 4"`)
	}
}

func (d *drawing) drawNode(i int) {
	n, at := d.Nodes[i], d.centres[i]
	half, corner, fill, style, ink := halfWidth(n), radius, "#fff", thin, centred
	switch {
	case n.Mark == diagram.Flagged || n.Mark == diagram.Picked:
		fill, ink = "#000", centred+`fill="#fff" font-weight="bold"`
	case n.Mark == diagram.Asked:
		corner, style, ink = 0, `stroke="#000" stroke-width="2.4"`, centred+`font-weight="bold"`
	case n.Pending:
		style = thin + `stroke-dasharray="2 3"`
	case n.Shape == diagram.Waiting:
		style = ""
	case n.Shape != diagram.Round:
		fill, style, ink = "none", "", centred+haloed+`font-size="17"`
	}
	fmt.Fprintf(&d.shapes, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f" fill="%s" %s/>`+"\n", at.x-half, at.y-radius, 2*half, 2*radius, corner, fill, style)
	d.label(at, shown(n), ink)
	if n.Note != "" {
		const away = radius + 10
		spots := []point{{at.x, at.y - away}, {at.x, at.y + away}}
		if n.Row == len(d.Rows)-1 {
			spots[0], spots[1] = spots[1], spots[0]
		}
		d.label(d.emptiest(spots, widthOf(n.Note)*0.85, d.crowd), n.Note, centred+haloed+`font-size="12"`)
	}
}

// emptiest gives the first of the spots that is furthest from a crowd, for a label of some width.
func (d *drawing) emptiest(spots []point, width float64, crowd []point) (best point) {
	const enough = 13
	most := -1.0
	for _, spot := range spots {
		room := float64(enough)
		for _, other := range crowd {
			room = min(room, math.Hypot(max(0, math.Abs(other.x-spot.x)-width/2), other.y-spot.y))
		}
		if room > most {
			best, most = spot, room
		}
	}
	for x := -width / 2; x <= width/2; x += cellWidth {
		d.crowd = append(d.crowd, point{best.x + x, best.y - 5}, point{best.x + x, best.y + 5})
	}
	return best
}
