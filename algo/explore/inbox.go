package explore

import (
	"slices"

	"dslab/algo/sim"
)

// An inbox is the packets on their way to one process, grouped by sender. Those of one sender
// are in the order of sending on a FIFO network, and otherwise in the order of their numbers,
// so that the order of sending does not tell equal inboxes apart.
type inbox struct {
	packets []uint32
	exits   []exit // nil until it is first needed
}

// An exit is a packet taken out of an inbox.
type exit struct {
	packet, rest uint32
	place        int
}

const emptyInbox = 0

func (m *machine) inboxID(packets []uint32) uint32 {
	id, fresh := number(&m.inboxIDs, &packets)
	if fresh {
		m.inboxes = append(m.inboxes, inbox{packets: packets})
	}
	return id
}

func (m *machine) added(id, packet uint32) uint32 {
	key := uint64(id)<<32 | uint64(packet)
	larger, known := m.additions[key]
	if !known {
		packets := append(slices.Clone(m.inboxes[id].packets), packet)
		if m.system.Network == sim.Unordered {
			slices.Sort(packets)
		}
		slices.SortStableFunc(packets, func(a, b uint32) int { return m.packets[a].From - m.packets[b].From })
		larger = m.inboxID(packets)
		m.additions[key] = larger
	}
	return larger
}

func (m *machine) exitsOf(id uint32) []exit {
	if packets := m.inboxes[id].packets; m.inboxes[id].exits == nil {
		exits := make([]exit, len(packets))
		for i, packet := range packets {
			exits[i] = exit{packet: packet, rest: m.inboxID(slices.Concat(packets[:i], packets[i+1:]))}
			if i > 0 && m.packets[packets[i-1]].From == m.packets[packet].From {
				exits[i].place = exits[i-1].place + 1
			}
		}
		m.inboxes[id].exits = exits
	}
	return m.inboxes[id].exits
}
