package diagram

import (
	"slices"

	"dslab/internal/text"
)

// A Layout gives every node and wire of a figure its cells.
type Layout struct {
	figure Figure
	boxes  []box   // one for each node
	routes []route // one for each wire
	rowY   []int
	gutter int // the width of the row names, which never scroll
	width  int // of the part that scrolls
	height int
	least  int // the least width
}

// A box is the cells from left up to right that a node and its note fill.
type box struct {
	left, body, right int // body is the width without the note
}

// A route is a wire's lane and the columns of its verticals.
type route struct {
	from      int
	to        []int
	end       int
	gap, lane int // the lane's place: gap g lies below row g
	y         int
}

// Space is the room that a figure may use. It grows into it, and scrolls beyond it.
type Space struct {
	Width, Height int
}

// Lay fits a figure to the space as well as it can.
func Lay(f Figure, space Space) *Layout {
	const widestSpread = 6
	l := &Layout{figure: f}
	for _, name := range f.Rows {
		l.gutter = max(l.gutter, text.Width(name)+1)
	}
	room := space.Width - l.gutter
	l.placeColumns(0)
	spread := min(widestSpread, (room-l.width)/(len(f.Nodes)+1))
	if f.Growing {
		spread, l.least = min(spread, 2), min(room, 72) // so that little moves as it grows
	}
	l.placeColumns(max(0, spread))
	lanes := l.placeLanes()
	// Arrowheads get lines of their own: all of them if there is room, else those that
	// would fall on another wire, which is worth a little more than the room, else none.
	const overdraft = 2
	if l.placeRows(lanes, func(route, int, int) bool { return true }); l.height > space.Height {
		l.placeRows(lanes, func(r route, x, row int) bool { return l.headMeetsWire(lanes, r, x, row) })
	}
	if l.height > space.Height+overdraft {
		l.placeRows(lanes, func(route, int, int) bool { return false })
	}
	return l
}

// Width is the number of cells that the whole figure needs across.
func (l *Layout) Width() int { return l.gutter + l.width }

// Height is its number of lines.
func (l *Layout) Height() int { return l.height }

// placeColumns packs the nodes from the left, with spread extra cells before each.
func (l *Layout) placeColumns(spread int) {
	f := l.figure
	l.boxes, l.routes = make([]box, len(f.Nodes)), make([]route, len(f.Wires))
	incoming, outgoing := make([][]int, len(f.Nodes)), make([][]int, len(f.Nodes))
	for w, wire := range f.Wires {
		outgoing[wire.From] = append(outgoing[wire.From], w)
		for _, to := range wire.To {
			incoming[to] = append(incoming[to], w)
		}
	}

	// The first column that a box on each row, or a vertical, may use. Two cells stay
	// free between boxes: one for the edge of a cut, and one for the cursor.
	rowFree, columnFree := slices.Repeat([]int{2}, len(f.Rows)), 0
	for i, n := range f.Nodes {
		left := max(columnFree-1, rowFree[n.Row])
		if len(incoming[i])+len(outgoing[i]) > 0 {
			// Its verticals may cross any row, so they must clear the boxes of all.
			left = max(left, slices.Max(rowFree)-2)
		}
		left += spread
		x := left + 1
		columnFree = x + 4
		lastPort := x
		for _, w := range incoming[i] {
			l.routes[w].to = append(l.routes[w].to, x)
			lastPort, x = x, x+2
			columnFree = lastPort + 4
		}
		for _, w := range outgoing[i] {
			l.routes[w].from = x
			lastPort, x = x, x+text.Width(f.Wires[w].Label)+2
			columnFree = max(x, lastPort+4)
		}
		body := max(text.Width(n.Label)+2, lastPort-left+2)
		l.boxes[i] = box{left, body, left + body + max(f.NoteWidth, text.Width(n.Note))}
		rowFree[n.Row] = l.boxes[i].right + 2
	}
	onward := 0
	for _, wire := range f.Wires {
		onward = max(onward, text.Width(wire.Onward))
	}
	l.width = max(l.least, max(columnFree+onward, slices.Max(rowFree))+1+spread)

	for w, wire := range f.Wires {
		if r := &l.routes[w]; wire.Onward != "" || len(r.to) == 0 {
			r.end = l.width - 1 - onward
		} else {
			r.end = r.to[len(r.to)-1]
		}
	}
}

// placeLanes puts each wire in a free lane between its ends, and opens a lane only where none is free.
func (l *Layout) placeLanes() (lanes []int) {
	f := l.figure
	busyUntil := make([][]int, len(f.Rows))
	order := make([]int, len(f.Wires))
	for w := range order {
		order[w] = w
	}
	slices.SortFunc(order, func(a, b int) int { return l.routes[a].from - l.routes[b].from })
	for _, w := range order {
		r := &l.routes[w]
		gaps := l.gapsFor(f.Wires[w])
		r.gap, r.lane = gaps[0], -1
		for _, gap := range gaps {
			if free := slices.IndexFunc(busyUntil[gap], func(end int) bool { return end+1 < r.from }); free >= 0 {
				r.gap, r.lane = gap, free
				break
			}
			if len(busyUntil[gap]) < len(busyUntil[r.gap]) {
				r.gap = gap
			}
		}
		if r.lane < 0 {
			r.lane = len(busyUntil[r.gap])
			busyUntil[r.gap] = append(busyUntil[r.gap], 0)
		}
		busyUntil[r.gap][r.lane] = r.end
	}
	for _, gap := range busyUntil {
		lanes = append(lanes, len(gap))
	}
	return lanes
}

// gapsFor lists the gaps that a wire may run along, nearest to its sender first.
func (l *Layout) gapsFor(wire Wire) []int {
	f := l.figure
	sender := f.Nodes[wire.From].Row
	top, bottom := sender, sender
	for _, to := range wire.To {
		top, bottom = min(top, f.Nodes[to].Row), max(bottom, f.Nodes[to].Row)
	}
	if wire.Onward != "" {
		top, bottom = min(top, max(0, sender-1)), max(bottom, min(sender+1, len(f.Rows)-1))
	}
	if top == bottom {
		top, bottom = max(0, sender-1), max(1, min(sender+1, len(f.Rows)-1))
	}
	var gaps []int
	for distance := 0; sender+distance < bottom || sender-1-distance >= top; distance++ {
		if gap := sender + distance; gap < bottom {
			gaps = append(gaps, gap)
		}
		if gap := sender - 1 - distance; gap >= top {
			gaps = append(gaps, gap)
		}
	}
	return gaps
}

// headMeetsWire reports whether another wire runs where r's head at column x meets the row.
func (l *Layout) headMeetsWire(lanes []int, r route, x, row int) bool {
	gap, lane := row, 0
	if r.gap < row {
		gap, lane = row-1, lanes[row-1]-1
	}
	return slices.ContainsFunc(l.routes, func(other route) bool {
		return other.gap == gap && other.lane == lane && other.from < x && x < other.end
	})
}

// placeRows stacks rows and lanes, with a line for each arrowhead that ownLine chooses.
func (l *Layout) placeRows(lanes []int, ownLine func(r route, x, row int) bool) {
	f := l.figure
	headAbove, headBelow := make([]int, len(f.Rows)), make([]int, len(f.Rows))
	for w, wire := range f.Wires {
		for k, to := range slices.Sorted(slices.Values(wire.To)) {
			switch r, row := l.routes[w], f.Nodes[to].Row; {
			case !ownLine(r, r.to[k], row):
			case r.gap < row:
				headAbove[row] = 1
			default:
				headBelow[row] = 1
			}
		}
	}
	l.rowY, l.height = make([]int, len(f.Rows)), 0
	for row := range f.Rows {
		l.rowY[row] = l.height + headAbove[row]
		l.height = l.rowY[row] + 1 + headBelow[row] + lanes[row]
		if row+1 < len(f.Rows) && lanes[row]+headBelow[row]+headAbove[row+1] == 0 {
			l.height++
		}
	}
	for w := range l.routes {
		r := &l.routes[w]
		r.y = l.rowY[r.gap] + 1 + headBelow[r.gap] + r.lane
	}
}

// A Window is the part of a layout that is on screen. Its Width includes the row names.
type Window struct {
	Left, Top, Width, Height int
}

// Reveal moves the window just far enough to show a node, and keeps it on the figure.
// A node below 0 asks for no more than that.
func (l *Layout) Reveal(w Window, node int) Window {
	const margin = 8
	room := w.Width - l.gutter
	if node >= 0 {
		b, y := l.boxes[node], l.rowY[l.figure.Nodes[node].Row]
		w.Left = min(max(w.Left, b.right+margin-room), b.left-margin)
		w.Top = min(max(w.Top, y+1-w.Height), y)
	}
	w.Left = max(0, min(w.Left, l.width-room))
	w.Top = max(0, min(w.Top, l.height-w.Height))
	return w
}

// At gives the row under a cell of the window, how many of its nodes start
// at or before that cell, and whether the last of them lies under it.
func (l *Layout) At(w Window, x, y int) (row, count int, onNode bool) {
	row = slices.Index(l.rowY, y+w.Top)
	x += w.Left - l.gutter
	for _, i := range l.figure.OnRow(row) {
		if b := l.boxes[i]; b.left <= x {
			count, onNode = count+1, x < b.right
		}
	}
	return row, count, onNode
}
