package explore

import "slices"

// A stateSet stores states in the order in which they were met, each with its parent.
// It is an open-addressed table over flat chunks: a Go map would take several times the memory.
type stateSet struct {
	width  int
	count  int
	chunks [][]uint32 // each state's numbers, and then its parent
	slots  []slot
}

// A slot keeps part of the hash, so that a probe seldom has to fetch a state that differs.
type slot struct {
	hash  uint32
	state uint32 // its number plus 1, or 0 if the slot is free
}

const statesPerChunk = 1 << 10

func newStateSet(width int) *stateSet {
	return &stateSet{width: width, slots: make([]slot, statesPerChunk)}
}

func (s *stateSet) len() int { return s.count }

func (s *stateSet) row(i int) []uint32 {
	return s.chunks[i/statesPerChunk][i%statesPerChunk*(s.width+1):][:s.width+1]
}

func (s *stateSet) at(i int) state   { return s.row(i)[:s.width] }
func (s *stateSet) parent(i int) int { return int(s.row(i)[s.width]) }

// add stores a state, and reports whether it is new.
func (s *stateSet) add(next state, parent int) bool {
	var mixed uint64
	for _, part := range next {
		mixed = (mixed ^ mixed>>29 ^ uint64(part)) * 0x9E3779B97F4A7C15
	}
	hash, mask := uint32(mixed>>32), uint32(len(s.slots)-1)
	i := hash & mask
	for ; s.slots[i].state != 0; i = (i + 1) & mask {
		if s.slots[i].hash == hash && slices.Equal(s.at(int(s.slots[i].state-1)), next) {
			return false
		}
	}
	if s.count%statesPerChunk == 0 {
		s.chunks = append(s.chunks, make([]uint32, statesPerChunk*(s.width+1)))
	}
	row := s.row(s.count)
	row[copy(row, next)] = uint32(parent)
	s.count++
	if s.slots[i] = (slot{hash, uint32(s.count)}); s.count > len(s.slots)/4*3 {
		s.grow()
	}
	return true
}

func (s *stateSet) grow() {
	old := s.slots
	s.slots = make([]slot, 2*len(old))
	mask := uint32(len(s.slots) - 1)
	for _, entry := range old {
		if entry.state == 0 {
			continue
		}
		i := entry.hash & mask
		for s.slots[i].state != 0 {
			i = (i + 1) & mask
		}
		s.slots[i] = entry
	}
}
