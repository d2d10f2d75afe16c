package plot

import (
	"strings"
	"testing"
)

func TestTimelineIsToScale(t *testing.T) {
	got := Timeline([]Track{{"A", []Moment{{0, "●", "100"}}}, {"B", []Moment{{10, "●", "7"}}}}, []Arrow{{true, 0, 10, "10"}}, 0, 30)
	for y, want := range []string{"real time 0         5         10", "its clock 100", "A         ●───", "          ╰────────10─────────▼", "B         ────────────────────●─", "its clock                     7"} {
		if !strings.HasPrefix(got[y], want) {
			t.Errorf("line %d is %q, want it to start %q", y, got[y], want)
		}
	}
}

func TestLines(t *testing.T) {
	got := Lines([]Series{{"up", 2, []int{0, 2, 4}}, {"flat", 2, []int{2, 2, 2}}}, "n", 30, 5)
	const want = `4 ┤           a  at n = 4
2 ┤   b  ab   b  a up: 4
0 ┤   a          b flat: 2
  └────────────
  n   2   3   4`
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}
