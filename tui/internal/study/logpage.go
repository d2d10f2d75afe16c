package study

import (
	"slices"
	"strconv"

	"dslab/algo/run"
	"dslab/algo/trace"
	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/text"
)

// A Page is a few columns of a log as a scene. Only these are laid out, so the log's length costs nothing.
type Page struct {
	exercises.Scene
	First, Count int
	Events       []run.Event // for each node; for a "…", the nearest event that it stands for
}

// PageFor gives the widest page with the cursor on it: from the same column as before, if that will do.
func (r *Reading) PageFor(first, width int) Page {
	page := r.widest(first, width)
	if r.Column() < first || r.Column() >= first+page.Count {
		page = r.widest(max(0, r.Column()-page.Count/2), width)
	}
	for r.Column() >= page.First+page.Count {
		page = r.widest(page.First+1, width)
	}
	return page
}

func (r *Reading) widest(first, width int) Page {
	page := r.page(first, 1)
	for first+page.Count < len(r.Order()) {
		wider := r.page(first, page.Count+1)
		if diagram.Lay(wider.Figure, diagram.Space{}).Width() > width {
			break
		}
		page = wider
	}
	return page
}

func (r *Reading) page(first, count int) Page {
	const fewRows, longestHost = 5, 12
	shown := r.Order()[first : first+count]
	var edges []trace.Edge
	var earlier, later []run.Event // one for each process with a message's end off the page
	note := func(ends *[]run.Event, e run.Event) {
		if !slices.ContainsFunc(*ends, func(x run.Event) bool { return x.Process == e.Process }) {
			*ends = append(*ends, e)
		}
	}
	for _, e := range shown {
		for _, send := range r.Entry(e).Senders {
			if edges = append(edges, trace.Edge{Send: send, Receive: e}); r.Entry(send).Column < first {
				note(&earlier, send)
			}
		}
		for _, receive := range r.Entry(e).Receivers {
			if r.Entry(receive).Column >= first+count {
				edges = append(edges, trace.Edge{Send: e, Receive: receive})
				note(&later, receive)
			}
		}
	}

	page := Page{First: first, Count: count, Events: slices.Concat(earlier, shown, later)}
	f, rows := &page.Figure, make([]int, r.Size())
	for p, name := range r.Names {
		if r.Size() > fewRows && !slices.ContainsFunc(page.Events, func(e run.Event) bool { return e.Process == p }) {
			continue
		}
		if name != r.Hosts[p] {
			name += " " + text.Shorten(text.Distinctive(r.Hosts[p], r.Hosts), longestHost)
		}
		if rows[p], f.Rows = len(f.Rows), append(f.Rows, name); r.Cutting() {
			f.Cut = append(f.Cut, r.cutOnPage(p, page))
		}
	}
	chain := []run.Event(nil)
	if r.mark != nil {
		chain = r.chain(*r.mark, r.Cursor)
	}
	for i, e := range page.Events {
		node := diagram.Node{Row: rows[e.Process], Label: "…", Shape: diagram.Bare}
		if len(earlier) <= i && i < len(earlier)+count {
			node = r.node(e, rows[e.Process], chain)
		}
		f.Nodes = append(f.Nodes, node)
	}
	onProcess := func(ends []run.Event, e run.Event) int {
		return slices.IndexFunc(ends, func(x run.Event) bool { return x.Process == e.Process })
	}
	for _, edge := range edges {
		from, to := len(earlier)+r.Entry(edge.Send).Column-first, len(earlier)+r.Entry(edge.Receive).Column-first
		if from < len(earlier) {
			from = onProcess(earlier, edge.Send)
		} else if to >= len(earlier)+count {
			to = len(earlier) + count + onProcess(later, edge.Receive)
		}
		f.Wires = append(f.Wires, diagram.Wire{From: from, To: []int{to}, Lit: r.lit(edge.Send, edge.Receive, chain)})
	}
	page.Key = r.key(len(earlier)+len(later) > 0, r.Size()-len(f.Rows))
	return page
}

// cutOnPage says where on its row the cut's edge is, which may be off the page.
func (r *Reading) cutOnPage(p int, page Page) int {
	column := func(index int) int { return r.Entry(run.Event{Process: p, Index: index}).Column }
	inside := 0
	for _, e := range page.Events {
		if e.Process == p && r.cut.Contains(e) {
			inside++
		}
	}
	switch count := r.cut[p]; {
	case count > 0 && column(count-1) >= page.First+page.Count:
		return diagram.Beyond
	case inside == 0 && count < r.Len(p) && column(count) < page.First:
		return diagram.Uncut
	}
	return inside
}

func (r *Reading) node(e run.Event, row int, chain []run.Event) diagram.Node {
	node := diagram.Node{Row: row, Label: strconv.Itoa(e.Index + 1), Cursor: e == r.Cursor}
	if previous, exists := e.Previous(); exists {
		node.Lit = r.lit(previous, e, chain)
	}
	if r.mark != nil && *r.mark == e {
		node.Mark = diagram.Asked
	} else if r.Matches(e) {
		node.Mark = diagram.Picked
	}
	return node
}

// lit reports whether a message, or one step of a process, is part of what is being shown.
func (r *Reading) lit(from, to run.Event, chain []run.Event) bool {
	switch {
	case r.cones:
		return to == r.Cursor || from == r.Cursor || r.Relate(to, r.Cursor) == run.Before || r.Relate(from, r.Cursor) == run.After
	case r.Cutting():
		return r.cut.Contains(to) && !r.cut.Contains(from)
	}
	for i := 1; i < len(chain); i++ {
		a, b := chain[i-1], chain[i]
		along := a.Process == b.Process && from.Process == a.Process && to.Process == a.Process && a.Index <= from.Index && to.Index <= b.Index
		if along || a == from && b == to {
			return true
		}
	}
	return false
}

func (r *Reading) key(runsOff bool, hiddenRows int) (key string) {
	switch {
	case r.cones:
		key = "━━ past and future"
	case r.mark != nil:
		key = "━━ the chain"
	case r.Cutting() && r.orphaned:
		key = "═╣ inside   ━━ an orphan"
	case r.Cutting():
		key = "═╣ inside"
	case r.found != nil:
		key = "{7} a match"
	case runsOff:
		key = "… off the page"
	}
	if hiddenRows > 0 {
		key += "   " + "no event here: " + text.Count(hiddenRows, "process")
	}
	return key
}
