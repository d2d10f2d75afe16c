// Package exact is arithmetic on time with no rounding.
package exact

import (
	"math/big"
	"slices"
	"strings"
)

// A Number is a fraction that never changes. The zero value is 0.
type Number struct {
	rat *big.Rat
}

// Int gives a whole number.
func Int(n int) Number { return Fraction(n, 1) }

// Fraction gives a/b.
func Fraction(a, b int) Number { return Number{big.NewRat(int64(a), int64(b))} }

func (a Number) value() *big.Rat {
	if a.rat == nil {
		return new(big.Rat)
	}
	return a.rat
}

// Plus gives a + b.
func (a Number) Plus(b Number) Number { return Number{new(big.Rat).Add(a.value(), b.value())} }

// Minus gives a − b.
func (a Number) Minus(b Number) Number { return Number{new(big.Rat).Sub(a.value(), b.value())} }

// Times gives a × b.
func (a Number) Times(b Number) Number { return Number{new(big.Rat).Mul(a.value(), b.value())} }

// Over gives a / b. b must not be 0.
func (a Number) Over(b Number) Number { return Number{new(big.Rat).Quo(a.value(), b.value())} }

// Half gives a / 2.
func (a Number) Half() Number { return a.Over(Int(2)) }

// Negated gives −a.
func (a Number) Negated() Number { return Number{}.Minus(a) }

// Abs gives a without its sign.
func (a Number) Abs() Number { return Number{new(big.Rat).Abs(a.value())} }

// Compare gives -1, 0 or 1 as a is below, at or above b.
func (a Number) Compare(b Number) int { return a.value().Cmp(b.value()) }

// Sign compares a with 0.
func (a Number) Sign() int { return a.value().Sign() }

// Equals reports whether a = b.
func (a Number) Equals(b Number) bool { return a.Compare(b) == 0 }

// Floor gives the largest whole number that is not above a.
func (a Number) Floor() Number {
	return Number{new(big.Rat).SetInt(new(big.Int).Div(a.value().Num(), a.value().Denom()))}
}

// Rounded gives a to so many decimals, with halves away from 0.
func (a Number) Rounded(decimals int) Number {
	rounded, _ := new(big.Rat).SetString(a.value().FloatString(decimals))
	return Number{rounded}
}

// Float is for drawing, never for a verdict.
func (a Number) Float() float64 {
	f, _ := a.value().Float64()
	return f
}

// String writes a as a decimal if that is exact, and else as a fraction.
func (a Number) String() string {
	if decimals, terminates := a.value().FloatPrec(); terminates {
		return a.value().FloatString(decimals)
	}
	return a.value().RatString()
}

// Signed writes a with its sign, even a plus.
func (a Number) Signed() string {
	if a.Sign() > 0 {
		return "+" + a.String()
	}
	return a.String()
}

// MarshalJSON writes a plain number, to nine decimals at most.
func (a Number) MarshalJSON() ([]byte, error) { return []byte(a.Rounded(9).String()), nil }

// Mean gives the average of some numbers.
func Mean(numbers []Number) (sum Number) {
	for _, n := range numbers {
		sum = sum.Plus(n)
	}
	return sum.Over(Int(len(numbers)))
}

// Spread gives the largest of some numbers less the smallest.
func Spread(numbers []Number) Number {
	return slices.MaxFunc(numbers, Number.Compare).Minus(slices.MinFunc(numbers, Number.Compare))
}

// Clock writes milliseconds as a time of day, such as 10:54:28.352, with at least so many decimals.
func (a Number) Clock(decimals int) string {
	a = a.Rounded(6)
	rest := a.Minus(a.Over(Day).Floor().Times(Day))
	var parts []string
	for _, unit := range []Number{Hour, Minute, Second} {
		count := rest.Over(unit).Floor()
		parts, rest = append(parts, strings.Repeat("0", 2-len(count.String()))+count.String()), rest.Minus(count.Times(unit))
	}
	_, fraction, _ := strings.Cut(rest.Over(Second).String(), ".")
	fraction += strings.Repeat("0", max(0, decimals-len(fraction)))
	return strings.TrimSuffix(strings.Join(parts, ":")+"."+fraction, ".")
}

// Near moves a time of day by whole days, to within half a day of another. So 00:00:01 can follow 23:59:59.
func (a Number) Near(other Number) Number {
	return a.Minus(a.Minus(other).Plus(Day.Half()).Over(Day).Floor().Times(Day))
}
