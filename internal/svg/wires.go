package svg

import (
	"fmt"
	"math"
	"slices"

	"dslab/internal/diagram"
)

// An arrow is one copy of a message, as a curve.
type arrow struct {
	diagram.Wire
	to     int // a node, or -1 if it is still in flight
	points []point
}

const samples = 48

// curve follows a cubic Bézier curve.
func curve(from, pull, pullLater, to point) []point {
	points := make([]point, samples+1)
	for i := range points {
		t := float64(i) / samples
		a, b, c, d := (1-t)*(1-t)*(1-t), 3*t*(1-t)*(1-t), 3*t*t*(1-t), t*t*t
		points[i] = point{a*from.x + b*pull.x + c*pullLater.x + d*to.x, a*from.y + b*pull.y + c*pullLater.y + d*to.y}
	}
	return points
}

// gap is the distance from a point to a node's frame.
func (d *drawing) gap(p point, node int) float64 {
	n, centre := d.Nodes[node], d.centres[node]
	if n.Mark == diagram.Asked {
		return max(math.Abs(p.x-centre.x)-halfWidth(n), math.Abs(p.y-centre.y)-radius)
	}
	reach := radius
	if n.Mark == diagram.Unmarked && (n.Shape == diagram.Bare || n.Shape == diagram.Final) {
		reach = radius / 2
	}
	return math.Hypot(max(0, math.Abs(p.x-centre.x)-halfWidth(n)+radius), p.y-centre.y) - reach
}

// clearance is how near a curve comes to any node but its own two, or to lying on another arrow.
func (d *drawing) clearance(a arrow, others []arrow) float64 {
	const enough = 7
	least := float64(enough)
	for node, centre := range d.centres {
		if node == a.From || node == a.to || centre.x < a.points[0].x-d.rowGap || centre.x > a.points[samples].x+d.rowGap {
			continue
		}
		for _, p := range a.points {
			least = min(least, d.gap(p, node))
		}
	}
	for _, other := range others {
		if other.From == a.From && other.to == a.to {
			least = min(least, other.points[samples/2].distance(a.points[samples/2])/2)
		}
	}
	return least
}

// shapes lists ways between two points, from the straight one to the most bent. None runs backwards in time.
func shapes(from, to point) (ways [][]point) {
	at := func(across, down float64) point {
		return point{from.x + across*(to.x-from.x), from.y + down*(to.y-from.y)}
	}
	if from.y == to.y {
		for _, height := range []float64{-40, 40} {
			ways = append(ways, curve(from, point{from.x, from.y + height}, point{to.x, to.y + height}, to))
		}
		return ways
	}
	for _, c := range [][4]float64{
		{0.33, 0.33, 0.67, 0.67},
		{0.2, 0.45, 0.8, 0.55}, {0.25, 0.45, 0.6, 0.8}, {0.4, 0.2, 0.75, 0.55},
		{0.1, 0.6, 0.9, 0.4}, {0.1, 0.6, 0.6, 0.8}, {0.4, 0.2, 0.9, 0.4},
		{0, 0.8, 1, 0.2}, {0, 0.8, 0.9, 0.7}, {0.1, 0.3, 1, 0.2}, {0, 1, 1, 0.6}, {0, 0.4, 1, 0},
	} {
		ways = append(ways, curve(from, at(c[0], c[1]), at(c[2], c[3]), to))
	}
	return ways
}

// route bends an arrow as little as will keep it clear.
func (d *drawing) route(wire diagram.Wire, to int, others []arrow) (best arrow) {
	most := math.Inf(-1)
	for _, points := range shapes(d.centres[wire.From], d.centres[to]) {
		a := arrow{wire, to, points}
		if room := d.clearance(a, others); room > most {
			best, most = a, room
		}
	}
	return best
}

// onward leads a packet in flight to the right edge, at a height of its own.
func (d *drawing) onward(wire diagram.Wire, others []arrow) arrow {
	from := d.centres[wire.From]
	var heights []float64
	for row := range d.Rows {
		heights = append(heights, d.rowY(row)+22, d.rowY(row)-22)
		if row > 0 {
			heights = append(heights, d.rowY(row)-d.rowGap/2)
		}
	}
	taken := func(y float64) bool {
		return slices.ContainsFunc(others, func(a arrow) bool { return a.to < 0 && a.points[samples].y == y })
	}
	y := d.height
	if free := slices.DeleteFunc(heights, taken); len(free) > 0 {
		y = slices.MinFunc(free, func(a, b float64) int { return int(math.Abs(a-from.y) - math.Abs(b-from.y)) })
	} else {
		d.height += 14
	}
	return arrow{wire, -1, curve(from, point{from.x + 3, y}, point{from.x + 6, y}, point{d.right, y})}
}

// arrows routes every copy of every message.
func (d *drawing) arrows() (arrows []arrow) {
	for _, wire := range d.Wires {
		for _, to := range wire.To {
			arrows = append(arrows, d.route(wire, to, arrows))
		}
		if wire.Onward != "" || len(wire.To) == 0 {
			arrows = append(arrows, d.onward(wire, arrows))
		}
	}
	return arrows
}

func (d *drawing) drawWires() {
	arrows := d.arrows()
	for _, a := range arrows {
		d.drawArrow(a)
	}
	for i, a := range arrows {
		crowd := slices.Clone(d.crowd)
		for j, other := range arrows {
			if j != i {
				crowd = append(crowd, other.points...)
			}
		}
		var spots []point
		for _, step := range []int{24, 20, 28, 16, 32, 12, 36, 8, 40} {
			spots = append(spots, a.points[step])
		}
		d.label(d.emptiest(spots, widthOf(a.Label)*0.85, crowd), a.Label, centred+haloed+`font-size="12" font-style="italic"`)
	}
	for _, a := range arrows {
		d.crowd = append(d.crowd, a.points...)
	}
}

// edge gives where a step from outside a node to inside it meets the frame.
func (d *drawing) edge(outside, inside point, node int) point {
	for range 12 {
		if middle := (point{(outside.x + inside.x) / 2, (outside.y + inside.y) / 2}); d.gap(middle, node) > 0 {
			outside = middle
		} else {
			inside = middle
		}
	}
	return outside
}

func (d *drawing) drawArrow(a arrow) {
	points := a.points
	if a.to >= 0 {
		if last := slices.IndexFunc(points, func(p point) bool { return d.gap(p, a.to) <= 0 }); last > 1 {
			points = append(slices.Clone(points[:last]), d.edge(points[last-1], points[last], a.to))
		}
	}
	style, fill, data := thin, "#000", "M"+points[0].String()
	for _, p := range points[1:] {
		data += " " + p.String()
	}
	if a.Lit {
		style = heavy
	}
	d.path(data, style)
	tip, before := points[len(points)-1], points[len(points)-3]
	if a.to < 0 {
		fill = "#fff"
		if a.Onward != "" && a.Onward != "lost" {
			a.Onward = "to " + a.Onward
		}
		d.label(point{tip.x + 4, tip.y}, a.Onward, `font-size="11"`)
	}
	fmt.Fprintf(&d.shapes, `<path d="M0,0l-10,-4.5v9z" fill="%s" %stransform="translate(%s) rotate(%.1f)"/>`+"\n",
		fill, thin, tip, math.Atan2(tip.y-before.y, tip.x-before.x)*180/math.Pi)
}
