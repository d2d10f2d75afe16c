package protocol

import (
	"fmt"
	"iter"
	"slices"
	"strconv"

	"dslab/algo/clock"
	"dslab/algo/sim"
)

// with gives a copy of a list with one more item. The old state keeps its own list.
func with[T any](list []T, item T) []T { return append(slices.Clip(list), item) }

// replaced gives a copy of a list with one item changed.
func replaced[List ~[]T, T any](list List, i int, item T) List {
	list = slices.Clone(list)
	list[i] = item
	return list
}

// A buffer holds packets back, in the order of their arrival.
type buffer []sim.Packet

// release takes ready packets out one at a time, the earliest arrival first.
// It looks afresh after each, since one delivery can make others ready.
func (b *buffer) release(ready func(sim.Packet) bool) iter.Seq[sim.Packet] {
	return func(yield func(sim.Packet) bool) {
		for i := slices.IndexFunc(*b, ready); i >= 0; i = slices.IndexFunc(*b, ready) {
			packet := (*b)[i]
			*b = slices.Concat((*b)[:i], (*b)[i+1:])
			if !yield(packet) {
				return
			}
		}
	}
}

// explain has each held packet say what it waits for.
func (b buffer) explain(waits func(sim.Packet) (senders []int, why string)) []sim.Held {
	var held []sim.Held
	for _, packet := range b {
		senders, why := waits(packet)
		held = append(held, sim.Held{Packet: packet, For: senders, Why: why})
	}
	return held
}

// number is a header with a sequence number.
type number int

func (n number) Stamp() []int         { return []int{int(n)} }
func (number) Size() int              { return 1 }
func (n number) Show([]string) string { return "no. " + strconv.Itoa(int(n)) }

// stamp is a header with a vector.
type stamp clock.Vector

func (s stamp) Stamp() []int         { return s }
func (s stamp) Size() int            { return len(s) }
func (s stamp) Show([]string) string { return clock.Vector(s).String() }

func vectorOf(packet sim.Packet) clock.Vector { return packet.Header.Stamp() }

func variable(name string, value fmt.Stringer) sim.Variable {
	return sim.Variable{Name: name, Value: value.String()}
}

// firstMissing explains the causal test: whose packet the receiver lacks, and which.
func firstMissing(names []string, have clock.Vector, packet sim.Packet) (senders []int, why string) {
	needs := vectorOf(packet).Tick(packet.From, -1)
	for k := range have {
		if have[k] >= needs[k] {
			continue
		}
		if senders = append(senders, k); len(senders) == 1 {
			why = fmt.Sprintf("a packet of %s: the entry for %[1]s must reach %d, and is %d", names[k], needs[k], have[k])
		}
	}
	return senders, why
}
