package exact

import (
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"dslab/internal/text"
)

// Units of time, in milliseconds.
var (
	Millisecond = Int(1)
	Second      = Int(1000)
	Minute      = Int(60_000)
	Hour        = Int(3_600_000)
	Day         = Int(86_400_000)
)

// Unit reads the name of a unit of time.
func Unit(name string) (Number, bool) {
	switch strings.TrimSuffix(strings.ToLower(name), ".") {
	case "us", "µs", "μs", "microsecond", "microseconds":
		return Fraction(1, 1000), true
	case "ms", "msec", "millisecond", "milliseconds":
		return Millisecond, true
	case "s", "sec", "secs", "second", "seconds":
		return Second, true
	case "min", "mins", "minute", "minutes":
		return Minute, true
	case "h", "hr", "hour", "hours":
		return Hour, true
	case "d", "day", "days":
		return Day, true
	}
	return Number{}, false
}

// Parse reads a number such as 2, −5, 8/3, 2.67 or 2,67.
func Parse(written string) (Number, error) {
	const longest = 40
	s := strings.TrimSpace(text.Clean(written))
	negative := strings.HasPrefix(s, "-")
	if negative || strings.HasPrefix(s, "+") {
		s = s[1:]
	}
	above, below, isFraction := strings.Cut(s, "/")
	n, err := decimal(strings.TrimSpace(above), written)
	if isFraction && err == nil {
		var divisor Number
		if divisor, err = decimal(strings.TrimSpace(below), written); err == nil && divisor.Sign() == 0 {
			err = fmt.Errorf("%s divides by 0", text.Quote(written))
		} else if err == nil {
			n = n.Over(divisor)
		}
	}
	if len(s) > longest {
		err = fmt.Errorf("%s has too many digits", text.Quote(written))
	}
	if negative {
		n = n.Negated()
	}
	return n, err
}

func decimal(s, written string) (Number, error) {
	whole, fraction, hasComma := strings.Cut(s, ",")
	if !hasComma {
		whole, fraction, _ = strings.Cut(s, ".")
	}
	if digits := whole + fraction; digits == "" || len(digits) > 40 || strings.Trim(digits, "0123456789") != "" || strings.ContainsAny(digits, ",. ") {
		return Number{}, fmt.Errorf("%s is not a number such as 2, -0.5 or 8/3", text.Quote(written))
	}
	if hasComma && len(fraction) == 3 && len(whole) <= 3 && strings.TrimLeft(whole, "0") == whole && whole != "" {
		return Number{}, fmt.Errorf("%s could mean %s%s or %[2]s.%[3]s; write one of those", text.Quote(written), whole, fraction)
	}
	rat, valid := new(big.Rat).SetString("0" + whole + "." + fraction + "0")
	if !valid {
		return Number{}, fmt.Errorf("%s is not a number such as 2, -0.5 or 8/3", text.Quote(written))
	}
	return Number{rat}, nil
}

// ParseDuration reads "2 ms" or "0.002s" as milliseconds. A bare number has the given unit; if that is 0, it is an error.
func ParseDuration(written string, unit Number) (Number, error) {
	s := strings.TrimSpace(text.Clean(written))
	if start := strings.IndexFunc(s, unicode.IsLetter); start >= 0 {
		var known bool
		if unit, known = Unit(s[start:]); !known {
			return Number{}, fmt.Errorf("%s is not a duration such as 2 ms or 0.5s; the units are us, ms, s, min, h and d", text.Quote(written))
		}
		s = s[:start]
	}
	n, err := Parse(s)
	if err == nil && unit.Sign() == 0 && n.Sign() != 0 {
		err = fmt.Errorf("%s has no unit; write %[2]sms or %[2]ss", text.Quote(written), n)
	}
	return n.Times(unit), err
}

// ParseClock reads a time of day, such as 10:54, 10:54:28.352 or 10:54:28,352, as milliseconds since midnight.
func ParseClock(written string) (since Number, err error) {
	malformed := fmt.Errorf("%s is not a time of day such as 10:54:28.352", text.Quote(written))
	parts := strings.Split(strings.TrimSpace(text.Clean(written)), ":")
	if len(parts) < 2 || len(parts) > 3 {
		return Number{}, malformed
	}
	for i, part := range parts {
		// Seconds stay below 60, so a comma there can only be a decimal one.
		n, err := decimal(strings.Replace(part, ",", ".", 1), written)
		if err != nil || n.Compare(Int([]int{24, 60, 60}[i])) >= 0 || i < 2 && strings.ContainsAny(part, ".,") {
			return Number{}, malformed
		}
		since = since.Plus(n.Times([]Number{Hour, Minute, Second}[i]))
	}
	return since, nil
}
