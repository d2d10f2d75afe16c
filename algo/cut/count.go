package cut

import (
	"encoding/binary"
	"math/big"

	"dslab/algo/run"
)

// A Tally is the size of a run's lattice of consistent cuts.
type Tally struct {
	Cuts   int      // the empty and the full cut included
	Orders *big.Int // the shuffles: the paths from the empty cut to the full one
	Levels []int    // Levels[k] is the number of cuts that are k steps up
}

// Count measures the whole lattice. It gives up once it has met more than limit cuts.
func Count(r *run.Run, limit int) (tally Tally, complete bool) {
	return Initial(r).CountAbove(r, limit)
}

// CountAbove measures the lattice from a consistent cut up, level by level.
// The paths to a cut are the sum of the paths to the cuts just below it.
func (c Cut) CountAbove(r *run.Run, limit int) (tally Tally, complete bool) {
	level := map[string]*big.Int{c.pack(): big.NewInt(1)}
	for len(level) > 0 {
		tally.Cuts += len(level)
		tally.Levels = append(tally.Levels, len(level))
		above := map[string]*big.Int{}
		for packed, paths := range level {
			below := unpack(packed)
			tally.Orders = paths // the last level holds the full cut alone
			for _, e := range r.Enabled(below) {
				next := below.After(e).pack()
				if above[next] == nil {
					above[next] = new(big.Int)
				}
				above[next].Add(above[next], paths)
			}
			if tally.Cuts+len(above) > limit {
				return Tally{}, false
			}
		}
		level = above
	}
	return tally, true
}

// pack makes a cut small, and usable as the key of a map.
func (c Cut) pack() string {
	packed := make([]byte, 0, len(c))
	for _, count := range c {
		packed = binary.AppendUvarint(packed, uint64(count))
	}
	return string(packed)
}

func unpack(packed string) Cut {
	c := make(Cut, 0, len(packed))
	for rest := []byte(packed); len(rest) > 0; {
		count, size := binary.Uvarint(rest)
		c, rest = append(c, int(count)), rest[size:]
	}
	return c
}
