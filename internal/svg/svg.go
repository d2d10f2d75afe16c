// Package svg draws diagrams for paper and slides, in black and white.
package svg

import (
	"fmt"
	"html"
	"math"
	"strings"

	"dslab/internal/text"
)

// Generator marks what this program wrote, so that it may write it again.
const Generator = "made by dslab"

const (
	fontSize  = 14
	cellWidth = 8.5 // of a character, with some to spare
	sansSerif = "DejaVu Sans, Verdana, Arial, sans-serif"
	monospace = "DejaVu Sans Mono, Menlo, Consolas, monospace"
)

type point struct{ x, y float64 }

func (p point) String() string { return fmt.Sprintf("%.1f,%.1f", p.x, p.y) }

func (p point) distance(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

// A Picture is some shapes, and the room that they take.
type Picture struct {
	shapes        strings.Builder
	width, height float64
	description   string
}

// escape keeps a user's text text. XML has no way to hold the two last code points of a plane.
func escape(s string) string {
	return html.EscapeString(strings.NewReplacer("\ufffe", "?", "\uffff", "?").Replace(text.Safe(strings.ToValidUTF8(s, "?"))))
}

func widthOf(s string) float64 { return cellWidth * float64(text.Width(s)) }

func (p *Picture) path(data, style string) {
	fmt.Fprintf(&p.shapes, `<path d="%s" fill="none" %s/>`+"\n", data, style)
}

// label centres s on a point's height. A white edge keeps lines out of it.
func (p *Picture) label(at point, s, style string) {
	if s != "" {
		fmt.Fprintf(&p.shapes, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", at.x, at.y+fontSize*0.35, style, escape(s))
	}
}

const (
	centred = `text-anchor="middle" `
	haloed  = `stroke="#fff" stroke-width="4" stroke-linejoin="round" paint-order="stroke" `
	thin    = `stroke="#000" stroke-width="1.2" `
	heavy   = `stroke="#000" stroke-width="3.5" `
)

// Below adds another picture under this one.
func (p *Picture) Below(other *Picture) {
	fmt.Fprintf(&p.shapes, "<g transform=\"translate(0 %.1f)\">\n%s</g>\n", p.height, other.shapes.String())
	p.width, p.height = max(p.width, other.width), p.height+other.height
	p.description = strings.TrimSpace(p.description + " " + other.description)
}

// Caption adds a line of small text.
func (p *Picture) Caption(s string) {
	if s != "" {
		p.label(point{4, p.height + 8}, s, `font-size="11" xml:space="preserve"`)
		p.width, p.height = max(p.width, 0.8*widthOf(s)+8), p.height+18
	}
}

// Empty reports whether nothing has been drawn.
func (p *Picture) Empty() bool { return p.width == 0 }

// String gives an svg element, which is also a whole file. It has no ids, so a page can hold many.
func (p *Picture) String() string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="%s" font-size="%d" role="img">`+
		"\n<!-- %s -->\n<desc>%s</desc>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n",
		p.width, p.height, sansSerif, fontSize, Generator, escape(p.description), p.shapes.String())
}
