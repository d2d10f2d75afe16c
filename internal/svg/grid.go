package svg

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// arms says to which sides of its cell a line-drawing character reaches.
var arms = map[string]string{"─": "lr", "│": "ud", "╰": "ur", "└": "ur", "╭": "dr", "├": "udr", "┤": "udl"}

// Grid draws a picture made of terminal cells, with real lines. It looks the same in any font.
func Grid(lines []string) *Picture {
	const wide, tall = 9.0, 17.0
	p := &Picture{}
	var strokes strings.Builder
	for y, line := range lines {
		for x := 0; line != ""; {
			letter, cells := ansi.FirstGraphemeCluster(line, ansi.GraphemeWidth)
			centre := point{wide*float64(x) + wide*float64(cells)/2 + 4, tall*float64(y) + tall/2 + 4}
			for _, arm := range arms[letter] {
				reach := map[rune]point{'l': {-wide / 2, 0}, 'r': {wide / 2, 0}, 'u': {0, -tall / 2}, 'd': {0, tall / 2}}[arm]
				fmt.Fprintf(&strokes, "M%sl%s", centre, reach)
			}
			if arms[letter] == "" && letter != " " {
				p.label(centre, letter, centred+`font-family="`+monospace+`"`)
			}
			x, line = x+cells, line[len(letter):]
			p.width, p.height = max(p.width, wide*float64(x)+8), tall*float64(len(lines))+8
		}
	}
	if strokes.Len() > 0 {
		p.path(strokes.String(), thin+`stroke-linecap="square"`)
	}
	return p
}
