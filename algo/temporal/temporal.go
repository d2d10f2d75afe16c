// Package temporal tells safety from liveness (Alpern and Schneider, 1985).
//
// A property is a machine that reads an endless execution, one step at a time.
// The execution has the property if the machine is content again and again.
package temporal

// A Step is what happens at one moment: a trigger such as a request, its response, or something else.
type Step int

// The steps.
const (
	Other Step = iota
	Trigger
	Response
)

// A Property has its states numbered from 0, the start.
type Property struct {
	Next    [][3]int // the next state, by state and step
	Content []bool
}

// reach gives the states that one or more steps lead to from s, through allowed states only.
func (p Property) reach(s int, allowed func(int) bool) map[int]bool {
	reached := map[int]bool{}
	for todo := []int{s}; len(todo) > 0; todo = todo[1:] {
		for _, next := range p.Next[todo[0]] {
			if allowed(next) && !reached[next] {
				reached[next], todo = true, append(todo, next)
			}
		}
	}
	return reached
}

func anywhere(int) bool { return true }

// doomed reports whether no future can save an execution that has got to state s.
func (p Property) doomed(s int) bool {
	for later := range p.reach(s, anywhere) {
		if p.Content[later] && p.reach(later, anywhere)[later] {
			return false
		}
	}
	return true
}

// BadPrefix gives the length of the shortest start of an execution that violates the property for good.
func (p Property) BadPrefix(execution []Step) (length int, found bool) {
	s := 0
	for i, step := range execution {
		if s = p.Next[s][step]; p.doomed(s) {
			return i + 1, true
		}
	}
	return 0, false
}

// Liveness reports whether no finite prefix can violate the property: there is always hope.
func (p Property) Liveness() bool {
	for s := range p.reach(0, anywhere) {
		if p.doomed(s) {
			return false
		}
	}
	return true
}

// Safety reports whether each violation shows in a finite prefix: no execution can
// go round for ever with the machine neither content nor doomed.
func (p Property) Safety() bool {
	hoping := func(s int) bool { return !p.Content[s] && !p.doomed(s) }
	for s := range p.reach(0, anywhere) {
		if p.reach(s, hoping)[s] {
			return false
		}
	}
	return true
}
