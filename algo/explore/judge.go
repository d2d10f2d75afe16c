package explore

import (
	"fmt"
	"slices"

	"dslab/algo/sim"
)

// The simulator judges a whole run by its graph. That would keep every history apart,
// so the search judges as it goes, and notes only what its goal depends on.
// The tests hold the two judges against each other.

// A set has a bit for each message of the plan.
type set uint64

const maxMessages = 64

// properties has a bit for each of sim.Properties.
type properties uint16

func propertiesOf(list ...sim.Property) (bits properties) {
	for _, p := range list {
		bits |= 1 << slices.Index(sim.Properties(), p)
	}
	return bits
}

var (
	integrity, noDuplicates = propertiesOf(sim.Integrity), propertiesOf(sim.NoDuplicates)
	liveness, agreement     = propertiesOf(sim.Liveness), propertiesOf(sim.Agreement)
	fifo, flush             = propertiesOf(sim.FIFO), propertiesOf(sim.Flush)
	causal, total           = propertiesOf(sim.Causal), propertiesOf(sim.Total)
	consistent              = propertiesOf(sim.Consistent)
)

// A watch is what an observer notes at one process.
type watch struct {
	acted, sends int
	crashed      bool
	started      bool // or has recorded its state
	broken       properties

	owed      []set // what it has sent to each process
	barriers  set   // its messages that nothing may overtake
	delivered set
	order     []uint8 // of its deliveries, if the goal depends on it

	// What it has not delivered, but has let others overtake, by each order.
	causallyOvertaken, flushOvertaken set

	snapshot recording
}

// A tag travels with a message: the messages that must be delivered ahead of it, by each order.
type tag struct {
	message       sim.Message
	causal, flush set
}

type judge struct {
	breakAny, breakAll, keep, watched properties
	deliver                           map[int][]uint8
	finish                            bool
	flaw                              sim.Flaw

	first  []int // the bit of each process's first message
	own    []set
	tags   []tag
	tagIDs map[tag]int
}

func newJudge(plan Plan, goal Goal) (judge, error) {
	j := judge{
		breakAny: propertiesOf(goal.BreakAny...), breakAll: propertiesOf(goal.BreakAll...), keep: propertiesOf(goal.Keep...),
		finish: goal.Finish, flaw: goal.Snapshot, tags: []tag{{}}, tagIDs: map[tag]int{},
	}
	j.watched = j.breakAny | j.breakAll | j.keep
	if j.flaw != sim.Flawless {
		j.watched |= consistent
	}
	bits := 0
	for _, sends := range plan.Sends {
		if sends < 0 || bits+sends > maxMessages {
			return j, fmt.Errorf("a search takes at most %d messages", maxMessages)
		}
		j.first, j.own = append(j.first, bits), append(j.own, (1<<sends-1)<<bits)
		bits += sends
	}
	var names []string
	for _, step := range slices.Concat(plan.Script...) {
		if step.IsPlanned() {
			names = append(names, step.Name)
		}
	}
	j.deliver = map[int][]uint8{}
	for p, wanted := range goal.Deliver {
		j.deliver[p] = []uint8{}
		for _, name := range wanted {
			if !slices.Contains(names, name) {
				return j, fmt.Errorf("the script sends no message %s", name)
			}
			j.deliver[p] = append(j.deliver[p], uint8(slices.Index(names, name)))
		}
	}
	return j, nil
}

// sent notes a send, and gives the message its count and its tag.
func (j *judge) sent(w watch, m sim.Message, n int) (watch, sim.Message) {
	bit := set(1) << (j.first[m.From] + w.sends)
	w.sends++
	m.Count = w.sends
	t, earlier := tag{message: m}, j.own[m.From]&(bit-1)
	if j.watched&causal != 0 {
		t.causal = w.delivered | w.causallyOvertaken | earlier
	}
	if j.watched&flush != 0 {
		if t.flush = w.barriers; m.Type.OvertakesNothing() {
			t.flush = earlier
		}
		if m.Type.CannotBeOvertaken() {
			w.barriers |= bit
		}
	}
	if j.watched&(liveness|agreement|consistent) != 0 {
		owed := make([]set, n)
		copy(owed, w.owed)
		for p := range owed {
			if m.To == p || m.To == sim.Everyone {
				owed[p] |= bit
			}
		}
		w.owed = owed
	}
	if j.tagIDs[t] == 0 {
		j.tagIDs[t], j.tags = len(j.tags), append(j.tags, t)
	}
	m.Tag = j.tagIDs[t]
	return w, m
}

// delivered notes a delivery at process p.
func (j *judge) delivered(w watch, p int, m sim.Message) watch {
	breaks := func(property properties, broken bool) {
		if broken {
			w.broken |= property & j.watched
		}
	}
	t := j.tags[m.Tag]
	m.Tag = 0
	genuine := m.Count > 0 && m == t.message
	if breaks(integrity, !genuine || m.To != p && m.To != sim.Everyone); !genuine {
		return w
	}
	place := j.first[m.From] + m.Count - 1
	bit := set(1) << place
	if w.delivered&bit != 0 {
		breaks(noDuplicates, true)
		return w
	}
	breaks(fifo, w.delivered&j.own[m.From] > bit)
	breaks(causal, w.causallyOvertaken&bit != 0)
	breaks(flush, w.flushOvertaken&bit != 0)
	w.delivered |= bit
	w.causallyOvertaken = (w.causallyOvertaken | t.causal) &^ w.delivered
	w.flushOvertaken = (w.flushOvertaken | t.flush) &^ w.delivered
	if _, asked := j.deliver[p]; asked || j.watched&total != 0 {
		w.order = append(slices.Clip(w.order), uint8(place))
	}
	return w
}

func (m *machine) meetsGoal(s state) bool {
	n := m.size()
	var broken properties
	quiet := true
	for p := range n {
		broken |= m.locals[s[p]].watch.broken
		quiet = quiet && s[n+p] == emptyInbox
	}
	if m.finish && !(quiet && m.planDone(s)) {
		return false
	}
	if quiet && m.watched&(liveness|agreement) != 0 {
		broken |= m.undelivered(s)
	}
	if m.watched&total != 0 && m.ordersDiffer(s) {
		broken |= total
	}
	if m.watched&consistent != 0 {
		flaw := m.snapshotFlaw(s)
		if m.flaw != sim.Flawless && flaw != m.flaw {
			return false
		}
		if flaw&^sim.NeverOccurred != 0 {
			broken |= consistent
		}
	}
	if m.breakAny != 0 && broken&m.breakAny == 0 || broken&m.breakAll != m.breakAll || broken&m.keep != 0 {
		return false
	}
	for p, wanted := range m.deliver {
		if !slices.Equal(m.locals[s[p]].watch.order, wanted) {
			return false
		}
	}
	return true
}

func (m *machine) planDone(s state) bool {
	return !slices.ContainsFunc(s[:m.size()], func(id uint32) bool { return !m.hasFinished(*m.locals[id]) })
}

func (m *machine) undelivered(s state) (broken properties) {
	for _, id := range s[:m.size()] {
		sender := m.locals[id].watch
		var somewhere, missing set
		for p, owed := range sender.owed {
			if receiver := m.locals[s[p]].watch; !receiver.crashed {
				somewhere, missing = somewhere|owed&receiver.delivered, missing|owed&^receiver.delivered
			}
		}
		if !sender.crashed && missing != 0 {
			broken |= liveness
		} else if missing&somewhere != 0 {
			broken |= agreement
		}
	}
	return broken
}

func (m *machine) ordersDiffer(s state) bool {
	for p, id := range s[:m.size()] {
		for _, other := range s[:p] {
			a, b := &m.locals[id].watch, &m.locals[other].watch
			rest := b.order
			for _, message := range a.order {
				if b.delivered&(1<<message) == 0 {
					continue
				}
				i := slices.Index(rest, message)
				if i < 0 {
					return true
				}
				rest = rest[i+1:]
			}
		}
	}
	return false
}
