package tui

import (
	"slices"
	"strings"

	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/text"
	"dslab/lessons"
)

// widestText keeps lines of prose readable in a wide window.
const widestText = 100

// A block is a few lines below the diagram. A spare one gives way when room is short.
type block struct {
	lines []line
	short []line // if not nil, what it shrinks to before anything gives way
	spare bool
	reply bool // it answers something that the student did
	tight bool // no blank line comes before it
}

// A spot is where on the diagram a click fell.
type spot struct {
	row, count int // count nodes of the row start at or before it
	node       int // the node under it, or -1
}

// A board lays out a step: its scene stays at the top, and the text below it scrolls.
type board struct {
	*theme
	window diagram.Window
	panned bool // the student has moved the diagram, so it does not follow the cursor
	scroll int  // how far up from its end the text is scrolled
}

// follow brings the cursor and the answer back into view.
func (b *board) follow() { b.panned, b.scroll = false, 0 }

func (b *board) actions() []action {
	return []action{
		pair(keyPageUp, keyPageDown, "scroll the text", func(direction int) { b.scroll = max(0, b.scroll-5*direction) }),
		pair(keyPanLeft, keyPanRight, "scroll a wide diagram", func(direction int) { b.panned, b.window.Left = true, b.window.Left+20*direction }),
		b.panDown(),
	}
}

func (b *board) panDown() action {
	return pair(keyPanUp, keyPanDown, "scroll a tall diagram", func(direction int) { b.panned, b.window.Top = true, b.window.Top+3*direction })
}

func (b *board) view(paragraphs, moral []lessons.Paragraph, current activity, width, height int) []line {
	const usualText, leastText = 12, 8
	textWidth := min(width, widestText)
	prose := b.prose(paragraphs, textWidth)
	// The diagram's room must not depend on the feedback, or it would jump.
	space := diagram.Space{Width: width, Height: height - max(usualText, len(prose)+10)}
	scene := current.scene()
	if scene.Figure.Growing {
		space.Height -= 2 // the moves and the state need the room more
	}
	lines := b.scene(scene, current.clicked, space, height-leastText)
	if scene.Figure.Rows != nil && len(lines) <= space.Height {
		lines = append(lines, line{})
	}
	blocks := append([]block{{lines: prose, spare: true}}, current.blocks(textWidth)...)
	if current.over() {
		blocks = append(blocks, block{lines: b.prose(moral, textWidth), reply: true})
	}
	return append(lines, b.text(blocks, height-len(lines))...)
}

// scene ends with a line that explains the diagram's marks and sets it off from the text.
func (b *board) scene(scene exercises.Scene, clicked func(spot), space diagram.Space, tallest int) []line {
	var lines, aside []line
	for _, row := range scene.Aside {
		aside = append(aside, line{text: b.spell(row)})
	}
	facts, key, right := scene.Facts, scene.Key, 0
	if f := scene.Figure; f.Rows != nil {
		// The aside goes to the right of the figure, if that can do without the room.
		room := space
		if narrow := space.Width - columnWidth(aside); aside != nil && diagram.Lay(f, diagram.Space{}).Width() <= narrow {
			room = diagram.Space{Width: narrow, Height: len(aside)}
		} else if aside != nil {
			room.Height = 0
		}
		layout := diagram.Lay(f, room)
		if layout.Width() > room.Width && f.HasNotes() {
			var notes []string
			f, notes = f.NotesApart()
			layout, facts, key = diagram.Lay(f, room), slices.Concat([]string{""}, notes, facts), ""
		}
		right = min(space.Width, layout.Width())
		lines = b.figure(f, layout, clicked, room.Width, max(3, tallest-len(facts)-1))
		if layout.Width() > room.Width || layout.Height() > len(lines) {
			key = strings.TrimSpace(key + "   shift+arrows: more")
		}
	}
	if aside != nil {
		lines, right = b.beside(lines, aside, space.Width), space.Width
	}
	for _, fact := range facts {
		lines = append(lines, line{text: b.clip(b.spell(fact), space.Width)})
	}
	if lines == nil {
		return nil
	}
	key = b.clip(b.spell(key), space.Width)
	return append(lines, line{text: strings.Repeat(" ", max(0, right-text.Width(key))) + b.dim.Render(key)})
}

func (b *board) figure(f diagram.Figure, layout *diagram.Layout, clicked func(spot), width, height int) []line {
	focus := slices.IndexFunc(f.Nodes, func(n diagram.Node) bool { return n.Cursor })
	for _, mark := range []diagram.Mark{diagram.Flagged, diagram.Asked} {
		if focus < 0 {
			focus = slices.IndexFunc(f.Nodes, func(n diagram.Node) bool { return n.Mark == mark })
		}
	}
	if focus < 0 && f.Growing {
		focus = len(f.Nodes) - 1
	}
	if b.panned {
		focus = -1
	}
	b.window.Width, b.window.Height = width, height
	b.window = layout.Reveal(b.window, focus)

	var lines []line
	for y, drawn := range layout.Draw(b.window, b.ascii) {
		var row strings.Builder
		for _, span := range drawn {
			row.WriteString(b.inks[span.Ink].Render(span.Text))
		}
		lines = append(lines, line{row.String(), func(x int) {
			if row, count, onNode := layout.At(b.window, x, y); onNode {
				clicked(spot{row, count, f.OnRow(row)[count-1]})
			} else if row >= 0 {
				clicked(spot{row, count, -1})
			}
		}})
	}
	return lines
}

// text fits the blocks into the room. When it is short, blocks shrink, then the blank lines
// and the spare blocks give way, and in the end the text scrolls.
func (b *board) text(blocks []block, room int) []line {
	above := line{text: b.paint(b.dim, "↑ pgup shows the text above")}
	all := stack(blocks, true)
	if len(all) <= room {
		return all
	}
	if b.scroll == 0 {
		if lines := shrink(blocks, room, above); len(lines) <= room {
			return lines
		}
		all = stack(slices.DeleteFunc(slices.Clone(blocks), func(k block) bool { return k.spare }), false)
	}
	b.scroll = min(b.scroll, len(all)-room)
	lines := all[len(all)-room-b.scroll:][:room]
	if b.scroll > 0 {
		lines[room-1] = line{text: b.paint(b.dim, "↓ pgdn shows the text below")}
	}
	if b.scroll < len(all)-room {
		lines[0] = above
	}
	return lines
}

// shrink gives the fullest version of the blocks that fits, or else the shortest.
func shrink(blocks []block, room int, more line) []line {
	blocks = slices.Clone(blocks)
	for i, k := range blocks {
		if k.short != nil {
			blocks[i].lines = k.short
		}
	}
	// Until the student has acted, the lesson's text matters more than air.
	replied := slices.ContainsFunc(blocks, func(k block) bool { return k.reply && len(k.lines) > 0 })
	for first := true; ; first = false {
		spaced, tight := stack(blocks, true), stack(blocks, false)
		spare := slices.IndexFunc(blocks, func(k block) bool { return k.spare })
		switch {
		case !first && len(spaced) < room:
			return append([]line{more}, spaced...)
		case len(spaced) <= room:
			return spaced
		case len(tight) <= room && !(first && replied && blocks[0].spare), spare < 0:
			return tight
		}
		blocks = slices.Delete(blocks, spare, spare+1)
	}
}

func stack(blocks []block, spaced bool) []line {
	var lines []line
	for _, k := range blocks {
		if spaced && len(lines) > 0 && len(k.lines) > 0 && !k.tight {
			lines = append(lines, line{})
		}
		lines = append(lines, k.lines...)
	}
	return lines
}
