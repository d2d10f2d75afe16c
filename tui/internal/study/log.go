package study

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/algo/trace"
	"dslab/internal/text"
)

// A Reading is one execution of a log, and what the student is looking at in it.
type Reading struct {
	*trace.Trace
	Names  []string // of the processes: their hosts' own if all are short, or else P1, P2 and so on
	Cursor run.Event

	// At most one of these three is on.
	cones bool
	mark  *run.Event
	cut   cut.Cut

	cutTold  string // worked out once, since it takes a pass over the log
	orphaned bool
	words    string
	found    []run.Event
}

// NewReading starts at the first event.
func NewReading(t *trace.Trace) *Reading {
	const longestName = 12
	r := &Reading{Trace: t, Names: t.Hosts, Cursor: t.Order()[0]}
	if slices.ContainsFunc(t.Hosts, func(host string) bool { return text.CheckName(host) != nil || text.Width(host) > longestName }) {
		r.Names = nil
		for p := range t.Hosts {
			r.Names = append(r.Names, fmt.Sprint("P", p+1))
		}
	}
	return r
}

// Overview counts what an execution holds.
func Overview(t *trace.Trace) string {
	return fmt.Sprintf("%s, %s, %s", text.Count(t.Size(), "process"), text.Count(len(t.Order()), "event"), text.Count(t.Messages(), "message"))
}

// ID names an event by its place, as in P2.3.
func (r *Reading) ID(e run.Event) string { return fmt.Sprintf("%s.%d", r.Names[e.Process], e.Index+1) }

// Find reads an id.
func (r *Reading) Find(id string) (run.Event, error) {
	if dot := strings.LastIndex(id, "."); dot >= 0 {
		p, known := text.Match(strings.TrimSpace(id[:dot]), r.Names)
		if number, err := strconv.Atoi(strings.TrimSpace(id[dot+1:])); known && err == nil && number >= 1 && number <= r.Len(p) {
			return run.Event{Process: p, Index: number - 1}, nil
		}
	}
	return run.Event{}, fmt.Errorf("there is no event %s; name one by its process and place, as in %s", text.Quote(id), r.ID(r.Cursor))
}

// Column is the cursor's place from the left.
func (r *Reading) Column() int { return r.Entry(r.Cursor).Column }

// GoTo moves the cursor to a column, or to the nearer end.
func (r *Reading) GoTo(column int) { r.Cursor = r.Order()[max(0, min(column, len(r.Order())-1))] }

// Along moves the cursor on its process.
func (r *Reading) Along(direction int) {
	r.Cursor.Index = max(0, min(r.Cursor.Index+direction, r.Len(r.Cursor.Process)-1))
}

// Across moves the cursor to the nearest event of the next or the previous process.
func (r *Reading) Across(direction int) {
	r.Cursor = r.Near((r.Cursor.Process+direction+r.Size())%r.Size(), r.Column())
}

// Follow moves the cursor along a message, backwards or forwards. If its event has none, it goes to the next that has.
func (r *Reading) Follow(direction int) {
	for e := r.Cursor; e.Index >= 0 && e.Index < r.Len(e.Process); e.Index += direction {
		ends := r.Entry(e).Receivers
		if direction < 0 {
			ends = r.Entry(e).Senders
		}
		if ends != nil {
			if e == r.Cursor {
				e = ends[0]
			}
			r.Cursor = e
			return
		}
	}
}

// Search goes to an event by its id, or else to the first from the cursor on that has some words. With none, it ends the search.
func (r *Reading) Search(words string) {
	r.words, r.found = "", nil
	if e, err := r.Find(words); err == nil {
		r.Cursor = e
	} else if words != "" {
		if r.words, r.found = words, r.Trace.Search(words); !r.Matches(r.Cursor) {
			r.NextMatch(1)
		}
	}
}

func (r *Reading) matchAt(e run.Event) (int, bool) {
	return slices.BinarySearchFunc(r.found, e, func(a, b run.Event) int { return r.Entry(a).Column - r.Entry(b).Column })
}

// Matches reports whether the search has found e.
func (r *Reading) Matches(e run.Event) bool {
	_, matches := r.matchAt(e)
	return matches
}

// NextMatch moves the cursor to the next or the previous match, and round at the ends.
func (r *Reading) NextMatch(direction int) {
	if i, on := r.matchAt(r.Cursor); r.found != nil {
		if on || direction < 0 {
			i += direction
		}
		r.Cursor = r.found[(i+len(r.found))%len(r.found)]
	}
}

// Clear puts away the search, and whatever else is on.
func (r *Reading) Clear() { *r = Reading{Trace: r.Trace, Names: r.Names, Cursor: r.Cursor} }

// ToggleCones shows or hides the cursor's past and future.
func (r *Reading) ToggleCones() { r.cones, r.mark, r.cut = !r.cones, nil, nil }

// ToggleMark fixes one end of a chain at the cursor, or lets it go.
func (r *Reading) ToggleMark() {
	if here := r.Cursor; r.mark == nil {
		r.cones, r.mark, r.cut = false, &here, nil
	} else {
		r.mark = nil
	}
}

// Cutting reports whether a cut is shown.
func (r *Reading) Cutting() bool { return r.cut != nil }

// ToggleCut draws a cut straight down, just after the cursor, or takes it away.
func (r *Reading) ToggleCut() {
	if r.Cutting() {
		r.cut = nil
		return
	}
	c := make(cut.Cut, r.Size())
	for _, e := range r.Order()[:r.Column()+1] {
		c[e.Process]++
	}
	r.SetCut(c)
}

// MoveCut puts the cut's edge just after the cursor, or just before it if it is there already.
func (r *Reading) MoveCut() {
	c, e := slices.Clone(r.cut), r.Cursor
	if c[e.Process] = e.Index + 1; r.cut[e.Process] == c[e.Process] {
		c[e.Process]--
	}
	r.SetCut(c)
}

// RollBack goes to the latest consistent cut within the one shown.
func (r *Reading) RollBack() { r.SetCut(r.Latest(r.cut)) }

// SetCut shows a cut, which has a count for each process.
func (r *Reading) SetCut(c cut.Cut) {
	r.cones, r.mark, r.cut = false, nil, c
	orphans, inTransit := r.Crossing(c)
	r.cutTold = fmt.Sprintf("The cut is consistent, with %s in transit: %s.", text.Count(len(inTransit), "message"), c)
	if r.orphaned = orphans != nil; r.orphaned {
		r.cutTold = fmt.Sprintf("The cut is not consistent: it has %s. %s is inside, but receives from %s, which is outside. The latest consistent cut within it is %s.",
			text.Count(len(orphans), "orphan"), r.ID(orphans[0].Receive), r.ID(orphans[0].Send), r.Latest(c))
	}
}

// Describe says where an event stands, and with whom it talks.
func (r *Reading) Describe(e run.Event) string {
	entry, said := r.Entry(e), r.ID(e)
	if r.Names[e.Process] != r.Hosts[e.Process] {
		const longestHost = 40
		said += " on " + text.Shorten(r.Hosts[e.Process], longestHost)
	}
	if entry.Senders != nil {
		said += ", receives from " + r.list(entry.Senders, ", ")
	}
	if entry.Receivers != nil {
		said += ", sends to " + r.list(entry.Receivers, ", ")
	}
	return fmt.Sprintf("%s (line %d)", said, entry.Line)
}

func (r *Reading) list(events []run.Event, separator string) string {
	ids := make([]string, len(events))
	for i, e := range events {
		ids[i] = r.ID(e)
	}
	return strings.Join(ids, separator)
}

// ClockTable gives the cursor's clock as it was logged, a host to a line.
func (r *Reading) ClockTable() []string {
	var rows [][]string
	for p, count := range r.Entry(r.Cursor).Clock {
		if rows = append(rows, []string{r.Names[p], strconv.Itoa(count)}); r.Names[p] != r.Hosts[p] {
			rows[p] = append(rows[p], text.OneLine(r.Hosts[p]))
		}
	}
	return text.Table(rows)
}

// TellCones counts the events before an event, after it, and concurrent with it.
func (r *Reading) TellCones(e run.Event) string {
	past, future := r.Cones(e)
	return fmt.Sprintf("%s has %s in its past, %d in its future, and %d concurrent with it.", r.ID(e), text.Count(past, "event"), future, len(r.Order())-1-past-future)
}

func (r *Reading) chain(a, b run.Event) []run.Event { return append(r.Chain(a, b), r.Chain(b, a)...) }

// TellRelation says how two events stand, and why.
func (r *Reading) TellRelation(a, b run.Event) string {
	if chain := r.chain(a, b); chain != nil {
		return fmt.Sprintf("%s happens before %s: %s.", r.ID(chain[0]), r.ID(chain[len(chain)-1]), r.list(chain, " → "))
	}
	if a == b {
		return r.ID(a) + " is one end of the chain. Go to another event to see how the two stand."
	}
	own := func(e run.Event) clock.Vector {
		return clock.Vector{r.Entry(e).Clock[a.Process], r.Entry(e).Clock[b.Process]}
	}
	return fmt.Sprintf("%s and %s are concurrent. In the entries of their two processes, their clocks are %s and %s.", r.ID(a), r.ID(b), own(a), own(b))
}

// Told gives the result of what is on: the past and future, the chain or the cut.
func (r *Reading) Told() string {
	switch {
	case r.cones:
		return r.TellCones(r.Cursor)
	case r.mark != nil:
		return r.TellRelation(*r.mark, r.Cursor)
	case r.Cutting():
		return r.cutTold
	}
	return ""
}

// SearchTold says what the search has found, if there is one.
func (r *Reading) SearchTold() string {
	switch i, on := r.matchAt(r.Cursor); {
	case r.words == "":
		return ""
	case on:
		return fmt.Sprintf("Match %d of %d for %s.", i+1, len(r.found), text.Quote(r.words))
	}
	return fmt.Sprintf("%s is in %s.", text.Quote(r.words), text.Count(len(r.found), "event"))
}
