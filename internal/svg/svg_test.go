package svg

import (
	"encoding/xml"
	"strings"
	"testing"

	"dslab/exercises"
	"dslab/internal/diagram"
)

// An arrow that touched a third event could be read as starting or ending there.
func TestArrowsPassNoOtherEventAndStayInThePicture(t *testing.T) {
	for _, kind := range exercises.Kinds() {
		for seed := range uint64(9) {
			q, err := kind.Generate(1+int(seed%3), seed)
			if err != nil {
				t.Fatal(err)
			}
			d := &drawing{Picture: &Picture{}, Figure: q.Scene.Figure}
			d.place()
			for _, a := range d.arrows() {
				if room := d.clearance(a, nil); room < 2 {
					t.Errorf("%s: %s comes within %.1f of an event", q.ID, a.Label, room)
				}
				for _, p := range a.points {
					if p.y < 0 || p.y > d.height || p.x > d.width {
						t.Fatalf("%s: %s leaves the picture", q.ID, a.Label)
					}
				}
			}
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const hostile = "</text><script>&\"\x1b\uffff]]>"
	p := Figure(diagram.Figure{
		Rows: []string{hostile, "b"}, Nodes: []diagram.Node{{Label: hostile, Note: hostile, Says: hostile}},
		Wires: []diagram.Wire{{Label: hostile, Onward: hostile}},
	})
	p.Below(Grid([]string{hostile}))
	p.Caption(hostile)
	var parsed struct {
		Texts   []string `xml:"text"`
		Scripts []string `xml:"script"`
	}
	err := xml.Unmarshal([]byte(p.String()), &parsed)
	if shown := strings.Count(strings.Join(parsed.Texts, ""), `</text><script>&"<U+001B>?]]>`); err != nil || parsed.Scripts != nil || shown != 6 {
		t.Errorf("it is shown %d times, with %v:\n%s", shown, err, p)
	}
}
