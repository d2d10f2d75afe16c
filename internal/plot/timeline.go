package plot

import (
	"fmt"
	"math"
	"strings"

	"dslab/internal/text"
)

// A Track is one process on a timeline.
type Track struct {
	Name    string
	Moments []Moment
}

// A Moment is an event at a real time, and what its process's own clock shows then.
type Moment struct {
	At      float64
	Sign    string
	Reading string
}

// An Arrow is a message between the first two tracks.
type Arrow struct {
	Down       bool
	Start, End float64
	Label      string
}

const timelineCells = 60

// Timeline draws tracks to scale, from one real time to a later one. Each has its own clock's readings beside it.
// Arrows need exactly two tracks.
func Timeline(tracks []Track, arrows []Arrow, from, to float64) []string {
	// A whole number of cells to a unit, or of units to a cell, keeps equal times equally long.
	scale := timelineCells / math.Max(1, to-from)
	if scale >= 1 {
		scale = math.Floor(scale)
	} else {
		scale = 1 / math.Ceil(1/scale)
	}
	column := func(t float64) int { return max(0, min(timelineCells, int(math.Round((t-from)*scale)))) }
	blank := func(fill string) []string { return strings.Split(strings.Repeat(fill, timelineCells+8), "") }
	write := func(cells []string, x int, s string) { copy(cells[min(x, len(cells)):], strings.Split(s, "")) }
	row := func(name string, cells []string) string {
		return strings.TrimRight(text.Pad(name, 10)+strings.Join(cells, ""), " ")
	}

	ruler, every := blank(" "), 1.0
	for i := 0; every*scale < 6; i++ {
		every *= []float64{2, 2.5, 2}[i%3]
	}
	for t := math.Ceil(from/every) * every; (t-from)*scale <= timelineCells; t += every {
		write(ruler, column(t), fmt.Sprint(int(t)))
	}
	lines := []string{row("real time", ruler)}
	for i, track := range tracks {
		line, readings, free := blank("─")[:timelineCells+3], blank(" "), 0
		for _, m := range track.Moments {
			if x := column(m.At); line[x] == "─" {
				line[x] = m.Sign
			} else {
				line[x] = "*"
			}
			if m.Reading != "" {
				x := max(free, column(m.At))
				write(readings, x, m.Reading)
				free = x + len(m.Reading) + 1
			}
		}
		switch own, clock := row(track.Name, line), row("its clock", readings); {
		case free == 0:
			lines = append(lines, own)
		case i == 0:
			lines = append(lines, clock, own)
		default:
			lines = append(lines, own, clock)
		}
		if i == 0 {
			for _, lane := range lanes(arrows, column, blank) {
				lines = append(lines, row("", lane))
			}
		}
	}
	return lines
}

// lanes gives each arrow a line, with its label on it or beside it.
func lanes(arrows []Arrow, column func(float64) int, blank func(string) []string) [][]string {
	lanes := make([][]string, len(arrows))
	for y, a := range arrows {
		lanes[y] = blank(" ")
		start, end := column(a.Start), column(a.End)
		left, right := min(start, end), max(start, end)
		for x := left; x <= right; x++ {
			lanes[y][x] = "─"
		}
		at := right + 2
		if right-left > len(a.Label)+2 {
			at = (left + right + 1 - len(a.Label)) / 2
		}
		copy(lanes[y][at:], strings.Split(a.Label, ""))
		lanes[y][start], lanes[y][end] = "╭", "▲"
		if a.Down {
			lanes[y][start], lanes[y][end] = "╰", "▼"
		}
	}
	// Carry each end through the other lanes to its track.
	for y, a := range arrows {
		upper, lower := column(a.End), column(a.Start)
		if a.Down {
			upper, lower = lower, upper
		}
		for other := range lanes {
			if x := upper; other != y {
				if other > y {
					x = lower
				}
				if lanes[other][x] == " " || lanes[other][x] == "─" {
					lanes[other][x] = "│"
				}
			}
		}
	}
	return lanes
}

// Gauge shows a value on a scale from low to high, in so many cells.
func Gauge(value, low, high float64, cells int) string {
	scale := strings.Split("├"+strings.Repeat("─", cells-2)+"┤", "")
	switch x := (value - low) / math.Max(high-low, 1e-9); {
	case x < 0:
		scale[0] = "◂"
	case x > 1:
		scale[cells-1] = "▸"
	default:
		scale[int(math.Round(x*float64(cells-1)))] = "●"
	}
	return strings.Join(scale, "")
}
