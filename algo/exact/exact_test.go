package exact

import (
	"strings"
	"testing"
)

func TestDurationsAsPeopleWriteThem(t *testing.T) {
	for written, want := range map[string]string{
		"2": "2", "2 ms": "2", "0.002s": "2", "0,002 S": "2", "−5": "-5", "+ 5ms": "5", "8/3": "8/3", "2,67": "2.67", ".5": "0.5",
		"1234,567": "1234.567", "500 µs": "0.5", "1.5 min": "90000", "010": "10", "-8 / 3 s": "-8000/3",
	} {
		if got, err := ParseDuration(written, Millisecond); err != nil || got.String() != want {
			t.Errorf("%q reads as %v (%v), want %s", written, got, err, want)
		}
	}
	for written, want := range map[string]string{
		"1,500": "could mean 1500 or 1.500", "1/0": "divides by 0", "2 m": "the units are", "1e9": "the units are", "--5": "not a number", "1.2.3": "not a number", "1_0": "not a number", "": "not a number", "1 2": "not a number",
	} {
		if got, err := ParseDuration(written, Millisecond); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q reads as %v (%v), want %q", written, got, err, want)
		}
	}
}

func TestTimesOfDay(t *testing.T) {
	for written, want := range map[string]string{"10:54:28.352": "10:54:28.352", "10:54:28,352": "10:54:28.352", "9:05": "09:05:00.000", "0:00:00.0005": "00:00:00.0005"} {
		if got, err := ParseClock(written); err != nil || got.Clock(3) != want {
			t.Errorf("%q reads as %s (%v)", written, got.Clock(3), err)
		}
	}
	for _, written := range []string{"24:00", "10:60", "10", "1:2:3:4", "10:-5", "10.5:00"} {
		if _, err := ParseClock(written); err == nil {
			t.Errorf("%q was read", written)
		}
	}
	if got := Int(-1500).Clock(0) + " " + Second.Near(Day.Minus(Second)).String(); got != "23:59:58.5 86401000" {
		t.Errorf("across midnight: %s", got)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("-8/3 ms")
	f.Add("23:59:59,5")
	f.Fuzz(func(t *testing.T, written string) {
		if n, err := ParseClock(written); err == nil {
			if again, err := ParseClock(n.Clock(0)); err != nil || again.Near(n).Minus(n).Abs().Compare(Fraction(1, 1000)) > 0 {
				t.Fatalf("%q does not read back", n.Clock(0))
			}
		}
		if n, err := ParseDuration(written, Millisecond); err == nil && len(n.String()) < 40 {
			if again, err := Parse(n.String()); err != nil || !again.Equals(n) {
				t.Fatalf("%q does not read back", n)
			}
		}
	})
}
