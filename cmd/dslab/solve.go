package main

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dslab/algo/clock"
	"dslab/algo/cut"
	"dslab/algo/order"
	"dslab/algo/run"
	"dslab/exercises"
)

const runNotation = `FILE holds a run, one line for each process; - is standard input.

  P1: a, send m1, recv m3, b
  P2: c, recv m2, x=send m3
  P3: recv m1, d, send m2, e

s1 and r1 are short for "send m1" and "recv m1". P2.3 is the third event of P2.`

func (c *cli) solve() *cobra.Command {
	cmd := &cobra.Command{Use: "solve", Short: "Work your own exercise, and show the working", Long: runNotation, Example: "  dslab solve clocks run.txt", RunE: needsSubcommand}
	// onRun adds a command whose first argument is the file of a run.
	onRun := func(use, short, example string, args cobra.PositionalArgs, solve func(*run.Run, []string) error) *cobra.Command {
		sub := &cobra.Command{
			Use: use, Short: short, Long: short + ".\n\n" + runNotation, Example: "  dslab solve " + example, Args: args,
			RunE: func(_ *cobra.Command, args []string) error {
				r, err := readFile(c, args[0], largestInput, run.Parse)
				if err != nil {
					return err
				}
				return solve(r, args[1:])
			},
		}
		cmd.AddCommand(sub)
		return sub
	}
	var step int
	onRun("clocks FILE", "Stamp every event by each logical clock", "clocks run.txt --step 2", takes(1, 1),
		func(r *run.Run, _ []string) error { return c.solveClocks(r, step) }).Flags().IntVar(&step, "step", 1, "how much a clock ticks")
	onRun("relate FILE A B", "Say whether event A happens before B", "relate run.txt a P2.3", takes(3, 3), c.solveRelate)
	onRun("cut FILE COUNTS", "Judge a cut, and roll it back", "cut run.txt 2,1,3", takes(2, many), c.solveCut)
	onRun("count FILE", "Count concurrent pairs, consistent cuts and orders", "count run.txt", takes(1, 1), c.solveCount)
	onRun("order FILE", "Judge FIFO, causal and total order, reading each receive as a delivery", "order run.txt", takes(1, 1), c.solveOrder)
	cmd.AddCommand(c.solveCristian(), c.solveBerkeley(), c.solveNTP(), c.solveSkew())
	return cmd
}

// working lays out a scene and the paragraphs below it.
func (c *cli) working(w exercises.Working) []string {
	lines := c.scene(w.Scene)
	for _, paragraph := range w.Steps {
		lines = append(lines, c.wrap(paragraph)...)
	}
	return lines
}

type clocksJSON struct {
	Processes []string      `json:"processes"`
	Events    []stampedJSON `json:"events"`
}

type stampedJSON struct {
	ID      string       `json:"id"`
	Name    string       `json:"name"`
	Lamport int          `json:"lamport"`
	Vector  clock.Vector `json:"vector"`
	Direct  clock.Vector `json:"direct"`
}

func (c *cli) solveClocks(r *run.Run, step int) error {
	const largestStep = 100_000
	if step < 1 || step > largestStep {
		return fmt.Errorf("--step goes from 1 to %d, as in --step 2", largestStep)
	}
	lamport, vectors, direct := clock.Lamport(r, step), clock.Vectors(r, step), clock.Direct(r, step)
	result := clocksJSON{r.Processes(), []stampedJSON{}}
	for _, e := range r.Events() {
		result.Events = append(result.Events, stampedJSON{r.ID(e), r.Name(e), lamport[e], vectors[e], direct[e]})
	}
	return reportWorked(c, result, func() exercises.Working { return exercises.WorkClocks(r, step) })
}

type relateJSON struct {
	Relation run.Relation `json:"relation"`
	Chain    []string     `json:"chain"`
}

func (c *cli) solveRelate(r *run.Run, args []string) error {
	a, err := r.Find(args[0])
	if err != nil {
		return err
	}
	b, err := r.Find(args[1])
	if err != nil {
		return err
	}
	chain := slices.Concat(r.Chain(a, b), r.Chain(b, a)) // at most one of them exists
	return reportWorked(c, relateJSON{r.Relate(a, b), r.IDs(chain)}, func() exercises.Working { return exercises.WorkRelation(r, a, b) })
}

type cutJSON struct {
	Consistent bool     `json:"consistent"`
	Orphans    []string `json:"orphans"`
	InTransit  []string `json:"in_transit"`
	Latest     cut.Cut  `json:"latest_consistent"`
}

func (c *cli) solveCut(r *run.Run, args []string) error {
	slice, err := cut.Parse(r, strings.Join(args, " "))
	if err != nil {
		return err
	}
	result := cutJSON{slice.Consistent(r), run.MessageNames(slice.Orphans(r)), run.MessageNames(slice.InTransit(r)), slice.Latest(r)}
	return reportWorked(c, result, func() exercises.Working { return exercises.WorkCut(r, slice) })
}

type countJSON struct {
	ConcurrentPairs int      `json:"concurrent_pairs"`
	Cuts            *int     `json:"cuts"`
	Orders          *big.Int `json:"orders"`
	Complete        bool     `json:"complete"`
	Limit           int      `json:"limit"`
}

func (c *cli) solveCount(r *run.Run, _ []string) error {
	const mostCuts = 1_000_000
	tally, complete := cut.Count(r, mostCuts)
	result := countJSON{ConcurrentPairs: r.ConcurrentPairs(), Complete: complete, Limit: mostCuts}
	if complete {
		result.Cuts, result.Orders = &tally.Cuts, tally.Orders
	}
	err := reportWorked(c, result, func() exercises.Working {
		worked := exercises.WorkCount(r, tally)
		if !complete {
			worked.Steps = append(worked.Steps, fmt.Sprintf("Consistent cuts: more than the limit of %d, so neither they nor the orders are counted.", mostCuts))
		}
		return worked
	})
	if err == nil && !complete {
		return exitIncomplete
	}
	return err
}

type orderJSON struct {
	FIFO   bool `json:"fifo"`
	Causal bool `json:"causal"`
	Total  bool `json:"total"`
}

func (c *cli) solveOrder(r *run.Run, _ []string) error {
	holds := func(_ order.Violation, broken bool) bool { return !broken }
	result := orderJSON{holds(order.FIFO(r)), holds(order.Causal(r)), holds(order.Total(r))}
	return reportWorked(c, result, func() exercises.Working { return exercises.WorkOrders(r) })
}
