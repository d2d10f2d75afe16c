package review

import "math"

// FSRS-6, the Free Spaced Repetition Scheduler (Jarrett Ye and the Open Spaced Repetition
// project), with its default weights and a wanted retention of 90%.
var w = [...]float64{
	0.212, 1.2931, 2.3065, 8.2956, 6.4133, 0.8334, 3.0194, 0.001, 1.8722, 0.1666, 0.796,
	1.4835, 0.0614, 0.2629, 1.6483, 0.6014, 1.8729, 0.5425, 0.0912, 0.0658, 0.1542,
}

// A grade is how well something was recalled. The lab never gives easy, but the formulas refer to it.
type grade float64

const (
	again grade = iota + 1
	hard
	good
	easy
)

// A memory is what FSRS knows of one skill. The zero value has never been tested.
type memory struct {
	Stability  float64 // the days until recall falls to 90%, and so the interval
	Difficulty float64 // from 1 to 10
}

// recall is the chance of remembering, so many days after the last test.
func (m memory) recall(days float64) float64 {
	factor := math.Pow(0.9, -1/w[20]) - 1
	return math.Pow(1+factor*days/m.Stability, -w[20])
}

func firstDifficulty(g grade) float64 { return w[4] - math.Exp(w[5]*float64(g-1)) + 1 }

// after gives the memory after a test, so many days after the last one.
func (m memory) after(g grade, days float64) memory {
	const leastStability = 0.001
	inRange := func(difficulty float64) float64 { return max(1, min(difficulty, 10)) }
	if m.Stability == 0 {
		return memory{w[int(g)-1], inRange(firstDifficulty(g))}
	}
	moved := m.Difficulty - w[6]*float64(g-good)*(10-m.Difficulty)/9
	return memory{max(leastStability, m.stabilityAfter(g, days)), inRange(w[7]*firstDifficulty(easy) + (1-w[7])*moved)}
}

func (m memory) stabilityAfter(g grade, days float64) float64 {
	s, d := m.Stability, m.Difficulty
	if days < 1 {
		growth := math.Exp(w[17]*(float64(g-good)+w[18])) * math.Pow(s, -w[19])
		if g >= good {
			growth = max(1, growth)
		}
		return s * growth
	}
	forgotten := 1 - m.recall(days)
	if g == again {
		return min(w[11]*math.Pow(d, -w[12])*(math.Pow(s+1, w[13])-1)*math.Exp(w[14]*forgotten), s/math.Exp(w[17]*w[18]))
	}
	growth := math.Exp(w[8]) * (11 - d) * math.Pow(s, -w[9]) * (math.Exp(w[10]*forgotten) - 1)
	return s * (1 + growth*map[grade]float64{hard: w[15], good: 1, easy: w[16]}[g])
}
