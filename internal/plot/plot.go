// Package plot draws small charts in text. Each series has a letter, so it needs no colour.
package plot

import (
	"fmt"
	"slices"
	"strings"

	"dslab/internal/text"
)

// A Series is values at the whole numbers from First on.
type Series struct {
	Name   string
	First  int
	Values []int
}

// Lines draws series of one range, in at most width by height cells. The legend gives each one's last value.
func Lines(series []Series, axis string, width, height int) []string {
	if len(series) == 0 {
		return nil
	}
	top, legend := 1, make([]string, len(series))
	for i, s := range series {
		top = max(top, slices.Max(s.Values))
		legend[i] = fmt.Sprintf("%c %s: %d", 'a'+i, s.Name, s.Values[len(s.Values)-1])
	}
	legend = slices.Insert(legend, 0, fmt.Sprintf("at %s = %d", axis, series[0].First+len(series[0].Values)-1))
	rows, points, margin := min(height-2, top+1), len(series[0].Values), len(fmt.Sprint(top))
	rise := (top + rows - 2) / (rows - 1) // whole units to a row, so that the scale reads exactly
	rows, margin = (top+rise-1)/rise+1, max(margin, len(fmt.Sprint((rows-1)*rise)))
	legendWidth := 0
	for _, entry := range legend {
		legendWidth = max(legendWidth, text.Width(entry))
	}
	pitch := max(3, min(6, (width-margin-legendWidth-6)/points))

	lines := make([]string, max(rows+2, min(len(legend), height)))
	for row := range rows {
		line := fmt.Sprintf("%*d ┤", margin, row*rise)
		for x := range points {
			var here []byte
			for i, s := range series {
				if (s.Values[x]+rise/2)/rise == row {
					here = append(here, byte('a'+i))
				}
			}
			if len(here) >= pitch {
				here = []byte("*")
			}
			line += fmt.Sprintf("%*s", pitch, here)
		}
		lines[rows-1-row] = line
	}
	lines[rows] = strings.Repeat(" ", margin) + " └" + strings.Repeat("─", pitch*points)
	lines[rows+1] = fmt.Sprintf("%*s", margin+2, axis)
	for x := range points {
		lines[rows+1] += fmt.Sprintf("%*d", pitch, series[0].First+x)
	}
	for y := range lines {
		if y < len(legend) {
			lines[y] = text.Pad(lines[y], margin+4+pitch*points) + legend[y]
		}
		lines[y] = strings.TrimRight(lines[y], " ")
	}
	return lines
}
