package sheet

import (
	"strings"

	"dslab/exercises"
	"dslab/internal/svg"
)

// onPaper respells the signs of a scene's key as the picture has them.
var onPaper = strings.NewReplacer(
	"═══╣", "shaded:", "━━", "bold:", "━", "bold:", "┄ x ┄", "dotted:", "(x)", "solid:", "(m)", "circled:", "[m]", "boxed:",
)

// Picture draws a scene's diagram as SVG. It gives "" if the scene has none.
func Picture(scene exercises.Scene) string {
	picture := svg.Figure(scene.Figure)
	if picture.Below(svg.Grid(scene.Aside)); picture.Empty() {
		return ""
	}
	picture.Caption(onPaper.Replace(scene.Key))
	return picture.String()
}
