package diagram_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dslab/algo/run"
	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/runtest"
	"dslab/internal/text"
)

// A picture is drawn cells, read with no knowledge of how they were laid out.
type picture struct {
	lines []string
	cells [][]rune
}

var (
	nodePattern  = regexp.MustCompile(`[(\[{<] *([\w.]+) *[)\]}>]`)
	startPattern = regexp.MustCompile(`[╰╭'.]m\d+`)
)

func (p picture) is(x, y int, strokes string) bool {
	return y >= 0 && y < len(p.cells) && x < len(p.cells[y]) && strings.ContainsRune(strokes, p.cells[y][x])
}

func (p picture) isRow(y int) bool { return !strings.HasPrefix(p.lines[y]+" ", " ") }

func column(line string, offset int) int { return len([]rune(line[:offset])) }

// follow goes along a vertical to the node at its end, and says whether it ends in a head.
func (p picture) follow(x, y, direction int) (node string, head bool) {
	for head = p.is(x, y, "▼▲v^"); ; head = p.is(x, y, "▼▲v^") {
		if y += direction; y < 0 || y >= len(p.lines) {
			return "", false
		}
		for _, at := range nodePattern.FindAllStringSubmatchIndex(p.lines[y], -1) {
			if p.isRow(y) && column(p.lines[y], at[0]) <= x && x < column(p.lines[y], at[1]) {
				return p.lines[y][at[2]:at[3]], head
			}
		}
		if !p.is(x, y, "│|▼▲v^") {
			return "", false
		}
	}
}

// foreignHead is a head that comes down or up from another lane.
func (p picture) foreignHead(x, y int) bool {
	return p.is(x, y, "▼v") && p.is(x, y-1, "│╮┬|.+") || p.is(x, y, "▲^") && p.is(x, y+1, "│╯┴|'+")
}

func (p picture) read() (facts []string) {
	for y, line := range p.lines {
		if p.isRow(y) {
			fact := strings.Fields(line)[0] + ":"
			for _, node := range nodePattern.FindAllStringSubmatch(line, -1) {
				fact += " " + node[1]
			}
			facts = append(facts, fact)
			continue
		}
		for _, at := range startPattern.FindAllStringIndex(line, -1) {
			x, end := column(line, at[0]), column(line, at[1])
			direction := 1
			if p.is(x, y, "╰'") {
				direction = -1
			}
			from, _ := p.follow(x, y, direction)
			facts = append(facts, fmt.Sprint(string(p.cells[y][x+1:end]), " from ", from, " to ", p.targets(end, y)))
		}
	}
	slices.Sort(facts)
	return facts
}

func (p picture) targets(x, y int) (targets []string) {
	for ; ; x++ {
		switch {
		case p.is(x, y, "─-│|"), p.foreignHead(x, y), p.is(x, y, " ") && (p.foreignHead(x-1, y) || p.foreignHead(x+1, y)):
		case p.is(x, y, "╮┬╯┴▼▲.'+v^") && !p.is(x+1, y, "m"):
			for _, direction := range []int{-1, 1} {
				if node, head := p.follow(x, y, direction); head {
					targets = append(targets, node)
				}
			}
		default:
			slices.Sort(targets)
			return targets
		}
	}
}

func factsOf(r *run.Run) (facts []string) {
	for p, name := range r.Processes() {
		fact := name + ":"
		for i := range r.Len(p) {
			fact += " " + r.Name(run.Event{Process: p, Index: i})
		}
		facts = append(facts, fact)
	}
	for _, m := range r.Messages() {
		facts = append(facts, fmt.Sprint(m.Name, " from ", r.Name(m.Send), " to ", slices.Sorted(slices.Values(r.Names(m.Receives)))))
	}
	slices.Sort(facts)
	return facts
}

func checkReadsBack(t rapid.TB, f diagram.Figure, r *run.Run) {
	for _, space := range []diagram.Space{{}, {Width: 78, Height: 9}, {Width: 120, Height: 99}} {
		for _, ascii := range []bool{false, true} {
			var p picture
			for _, line := range diagram.Lay(f, space).Draw(diagram.Window{Width: 999, Height: 99}, ascii) {
				p.lines, p.cells = append(p.lines, line.String()), append(p.cells, []rune(line.String()))
			}
			if got, want := p.read(), factsOf(r); !slices.Equal(got, want) {
				t.Fatalf("\n%s\nreads as %q\nnot as   %q", strings.Join(p.lines, "\n"), got, want)
			}
		}
	}
}

func TestAnyRunReadsBack(t *testing.T) {
	runtest.Check(t, func(t *rapid.T) {
		r, err := run.Parse(runtest.Draw(t, 14).Text())
		if err != nil {
			t.Fatal(err)
		}
		f := exercises.WorkClocks(r, 1).Scene.Figure
		f.NoteWidth = rapid.IntRange(0, 5).Draw(t, "note width")
		checkReadsBack(t, f, r)
	})
}

func TestQuestionsReadBack(t *testing.T) {
	for _, id := range []string{"happens-before", "cut", "vector-step"} {
		kind, _ := exercises.FindKind(id)
		for seed := range uint64(150) {
			q, err := kind.Generate(1+int(seed%3), seed)
			if err != nil {
				t.Fatal(err)
			}
			checkReadsBack(t, q.Scene.Figure, q.Run)
		}
	}
}

func TestScrollingKeepsNamesAndTheNodeInView(t *testing.T) {
	r, err := run.Parse("東京: " + strings.Repeat("local, ", 40) + "s1\nΑθήνα: r1, 最後")
	if err != nil {
		t.Fatal(err)
	}
	f := exercises.WorkClocks(r, 1).Scene.Figure
	layout, window := diagram.Lay(f, diagram.Space{Width: 60, Height: 9}), diagram.Window{Width: 60, Height: 9}
	for i, node := range f.Nodes {
		window = layout.Reveal(window, i)
		view := ""
		for _, line := range layout.Draw(window, false) {
			if view += line.String() + "\n"; text.Width(line.String()) > 60 {
				t.Fatalf("too wide: %s", line)
			}
		}
		if !strings.Contains(view, "("+node.Label+")") || !strings.HasPrefix(view, "東京 ") || !strings.Contains(view, "\nΑθήνα ") {
			t.Fatalf("%s or a name is out of view:\n%s", node.Label, view)
		}
	}
}
