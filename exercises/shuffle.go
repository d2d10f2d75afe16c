package exercises

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"dslab/algo/cut"
	"dslab/algo/run"
	"dslab/internal/dice"
	"dslab/internal/text"
)

var shuffleKind = Kind{
	ID: "shuffle", Title: "Judge a causal shuffle", Lesson: "concurrency", version: 1,
	needs: needs{run: true, events: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s, valid := randomRun(d, usualShape(d, level)), evenly(d)
		s.events = s.run.Shuffle(d.Below)
		for range 4 {
			// Above level 1 only a message may be broken, which is harder to see.
			i := d.Below(len(s.events) - 1)
			if !valid && (level == 1 || s.events[i].Process != s.events[i+1].Process) {
				s.events[i], s.events[i+1] = s.events[i+1], s.events[i]
			}
		}
		_, _, misplaced := s.run.Misplaced(s.events)
		return s, misplaced != valid && !slices.Equal(s.events, s.page)
	},
	build: buildShuffle,
}

func buildShuffle(s setup) (*Question, error) {
	if len(s.events) != len(s.page) {
		return nil, errors.New("the events must be all those of the run")
	}
	order := s.events
	q := s.about(fmt.Sprintf("Is this order a causal shuffle of the run?\n%s", writeItems(s.run.Names(order))),
		yesOrNo("the events could have happened in this order", "they could not"))
	s.events = nil
	q.Scene = s.sketch().Scene
	e, cause, misplaced := s.run.Misplaced(order)
	q.oneRight(yesIf(!misplaced), func(string) (string, Scene) {
		if !misplaced {
			return "Each process keeps its order, and each send comes before its receive. Only concurrent events have changed places.", q.Scene
		}
		why, k := s.relationEvidence(cause, e)
		return fmt.Sprintf("The order has %s ahead of %s, but %s", s.name(e), s.name(cause), why), k.flag(e, cause).Scene
	})
	if !slices.Equal(order, s.page) {
		q.slip("left-is-before", "It differs from the page, but the page shows just one of the shuffles.", "no")
	}
	done := cut.Initial(s.run)
	if !slices.ContainsFunc(order, func(e run.Event) bool { done[e.Process]++; return done[e.Process] != e.Index+1 }) {
		q.slip("process-order-only", "Each process keeps its order here, but the messages count too.", "yes")
	}
	pairs := each(s.run.Messages(), func(m run.Message) string { return arrow(s.name(m.Send), s.list(m.Receives)) })
	q.Hints = []string{
		"A shuffle keeps each process's own order, and has each send before its receive.",
		"First read off each process's events in the order given. Then check the messages one by one.",
		"The messages require " + text.And(pairs) + ".",
	}
	return q, nil
}

var countOrdersKind = Kind{
	ID: "count-orders", Title: "Count the causal shuffles", Lesson: "concurrency", version: 1,
	needs: needs{run: true},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		s := randomRun(d, []shape{{processes: 2, messages: 1, internal: d.Between(2, 3)}, {processes: 2, messages: 2, internal: 3}, {processes: 3, messages: 3, internal: 1}}[level-1])
		orders, _ := ordersFrom(s.run, cut.Initial(s.run))
		return s, orders >= 2*level && orders <= 8*level
	},
	build: buildCountOrders,
}

// ordersFrom counts the ways to finish a run, if they are few enough to count by hand.
func ordersFrom(r *run.Run, c cut.Cut) (orders int, few bool) {
	const most = 10000
	tally, complete := c.CountAbove(r, most)
	if !complete || tally.Orders.Cmp(big.NewInt(most)) > 0 {
		return 0, false
	}
	return int(tally.Orders.Int64()), true
}

func buildCountOrders(s setup) (*Question, error) {
	orders, few := ordersFrom(s.run, cut.Initial(s.run))
	if !few || orders < 2 {
		return nil, errors.New("the run must have from 2 to 10000 orders")
	}
	// Split the count at the first real choice.
	var start []run.Event
	enabled := s.run.Enabled(s.reached(nil))
	for ; len(enabled) == 1; enabled = s.run.Enabled(s.reached(start)) {
		start = append(start, enabled[0])
	}
	var openings, cases []string
	for _, e := range enabled {
		opening := append(slices.Clip(start), e)
		n, _ := ordersFrom(s.run, s.reached(opening))
		openings = append(openings, `"`+writeItems(s.run.Names(opening))+`"`)
		cases = append(cases, fmt.Sprintf("%s starting %s", text.Count(n, "order"), openings[len(openings)-1]))
	}

	q := s.about("In how many different orders could these events have happened? Count the causal shuffles.", Fields{[]Field{numberField("orders")}})
	q.oneRight(strconv.Itoa(orders), func(given string) (string, Scene) {
		n, _ := strconv.Atoi(given)
		if n == orders {
			return fmt.Sprintf("Add them up: %s.", text.And(cases)), q.Scene
		}
		return fmt.Sprintf("%d is too %s. Every order starts %s. Count each case by itself: you should find %s.",
			n, either(n > orders, "many", "few"), text.Or(openings), cases[0]), s.sketch().flag(enabled...).key("<x> the first choice").Scene
	})
	interleavings, placed := big.NewInt(1), 0
	for p := range s.run.Size() {
		placed += s.run.Len(p)
		interleavings.Mul(interleavings, new(big.Int).Binomial(int64(placed), int64(s.run.Len(p))))
	}
	q.slip("process-order-only", "That counts every interleaving, even those with a receive ahead of its send.", interleavings.String())
	q.slip("left-is-before", "The page shows just one of the orders.", "1")
	q.Hints = []string{
		"Draw a tree: at each step, branch on the events that are enabled. Count its leaves.",
		"Every order starts " + text.Or(openings) + ".",
		"You should find " + cases[0] + ".",
	}
	return q, nil
}
