// Package dice makes seeded choices that are the same on every system and Go release.
// It relies on PCG's raw output alone, because question ids depend on every draw.
package dice

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"
)

// Dice are a stream of choices.
type Dice struct {
	source *rand.PCG
	label  string
	seed   uint64
}

// New gives the stream for a seed. Different labels give unrelated streams.
func New(label string, seed uint64) *Dice {
	hash := fnv.New64a()
	hash.Write([]byte(label))
	return &Dice{rand.NewPCG(hash.Sum64(), seed*0x9E3779B97F4A7C15), label, seed}
}

// Below gives a number from 0 to n-1.
func (d *Dice) Below(n int) int { return int(d.source.Uint64() % uint64(n)) }

// Between gives a number from low to high, both included.
func (d *Dice) Between(low, high int) int { return low + d.Below(high-low+1) }

// Deal gives i in shares[i] of every sum(shares) seeds in a row, so even a short
// range of seeds is balanced. It depends on the seed alone and draws nothing.
func (d *Dice) Deal(shares ...int) int {
	var deck []int
	for card, share := range shares {
		deck = append(deck, slices.Repeat([]int{card}, share)...)
	}
	size := uint64(len(deck))
	return Shuffled(New(d.label+" deck", d.seed/size), deck)[d.seed%size]
}

// Pick gives one of items, which must not be empty.
func Pick[T any](d *Dice, items []T) T { return items[d.Below(len(items))] }

// Shuffled gives a copy of items in a random order.
func Shuffled[T any](d *Dice, items []T) []T {
	items = slices.Clone(items)
	for i := len(items) - 1; i > 0; i-- {
		j := d.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
	return items
}
