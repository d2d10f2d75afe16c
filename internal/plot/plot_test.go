package plot

import (
	"strings"
	"testing"
)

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
