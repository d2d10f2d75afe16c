package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"dslab/algo/explore"
	"dslab/algo/scenario"
	"dslab/algo/sim"
	"dslab/exercises"
	"dslab/internal/text"
)

type exploreJSON struct {
	Verdict        string         `json:"verdict"`
	States         int            `json:"states"`
	Property       string         `json:"property"`
	Checked        []sim.Property `json:"checked"`
	Counterexample string         `json:"counterexample"`
}

func (c *cli) explore() *cobra.Command {
	cmd := &cobra.Command{
		Use: "explore ALGORITHM --sends N,N,...", Short: "Try every schedule, and find a shortest counterexample",
		Example: "  dslab explore fifo --sends 2,1,0 --check causal", Args: takes(1, 1),
	}
	sends := cmd.Flags().String("sends", "", "how many messages each process sends")
	crashes := cmd.Flags().Int("crashes", 0, "how many processes may crash")
	maxStates := cmd.Flags().Int("max-states", explore.DefaultMaxStates, "stop after so many states")
	checked, system := checkFlag(cmd), systemFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		const mostStates = 2_000_000_000
		counts, err := text.Numbers(*sends)
		switch {
		case err != nil || len(counts) < 2 || len(counts) > sim.MaxProcesses:
			return usageError(cmd, fmt.Sprintf("--sends takes a count for each of 2 to %d processes", sim.MaxProcesses))
		case *crashes < 0 || *crashes > len(counts):
			return fmt.Errorf("--crashes goes from 0 to the number of processes, %d", len(counts))
		case *maxStates < 1 || *maxStates > mostStates:
			return fmt.Errorf("--max-states goes from 1 to %d", mostStates)
		}
		s, err := system(args[0], len(counts))
		if err != nil {
			return err
		}
		if s.Algorithm.Family == sim.Barriers && slices.Max(counts) > 0 {
			return errors.New("a barrier has no messages; give zeros, as in --sends 0,0,0")
		}
		properties, err := checked(s.Algorithm)
		if err != nil {
			return err
		}
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
		defer stop()
		progress, clear := c.searchProgress()
		found, err := explore.Search{
			Plan: explore.Plan{Sends: counts, Starters: explore.UsualStarters(s), Crashes: *crashes}, Goal: explore.Goal{BreakAny: properties},
			MaxStates: *maxStates, Progress: progress,
		}.From(ctx, s.Start())
		if clear(); err != nil {
			return err
		}
		return c.reportSearch(found, properties, ctx.Err() != nil)
	}
	return cmd
}

// searchProgress reports a long search on standard error: in place on a terminal, and otherwise now and then.
func (c *cli) searchProgress() (progress func(states, depth int), clear func()) {
	inPlace := term.IsTerminal(os.Stderr.Fd()) && !c.plain
	every, last, shown := 5*time.Second, time.Now(), false
	if inPlace {
		every = time.Second / 4
	}
	progress = func(states, depth int) {
		if time.Since(last) < every {
			return
		}
		last, shown = time.Now(), true
		if status := fmt.Sprintf("%d states, %d steps deep. Ctrl+C stops.", states, depth); inPlace {
			fmt.Fprint(os.Stderr, "\r\x1b[K", status)
		} else {
			fmt.Fprintln(os.Stderr, status)
		}
	}
	return progress, func() {
		if shown && inPlace {
			fmt.Fprint(os.Stderr, "\r\x1b[K")
		}
	}
}

func (c *cli) reportSearch(found explore.Result, properties []sim.Property, interrupted bool) error {
	var names []string
	for _, property := range properties {
		names = append(names, string(property))
	}
	result := exploreJSON{Verdict: "holds", States: found.States, Checked: properties}
	if len(names) == 1 {
		result.Property = names[0]
	}
	var status error
	lines := c.wrap(fmt.Sprintf("Holds: no schedule breaks %s. All %d states were searched.", text.Or(names), found.States))
	switch found.Outcome {
	case explore.Stopped:
		why := "it reached its limit; raise --max-states, or send less"
		if interrupted {
			why = "it was interrupted"
		}
		result.Verdict, status = "incomplete", exitIncomplete
		lines = c.wrap(fmt.Sprintf("Incomplete: the first %d states break nothing, but %s.", found.States, why))
	case explore.Found:
		broken := found.World.Violations(properties...)
		if len(broken) == 0 {
			return errors.New("the search and the simulator disagree about this scenario:\n" + scenario.Write(found.World))
		}
		result.Verdict, result.Property, result.Counterexample, status = "violated", string(broken[0].Property), scenario.Write(found.World), exitWrong
		lines = slices.Concat(
			[]string{fmt.Sprintf("Violated: %s, in %s (%d states searched).", result.Property, text.Count(len(found.Steps), "step"), found.States), ""},
			c.working(exercises.WorkScenario(found.World, []sim.Property{broken[0].Property})),
			[]string{"", `Save this for "dslab sim" or "dslab sandbox":`, "", strings.TrimSpace(result.Counterexample)})
	}
	if err := report(c, result, func() []string { return lines }); err != nil {
		return err
	}
	return status
}
