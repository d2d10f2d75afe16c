package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/exercises"
	"dslab/internal/text"
)

const mostReadings = 1000

// needsUnit, as the unit of a bare number, refuses one.
var needsUnit exact.Number

// parseReadings reads times of day, or else plain seconds, as milliseconds. Times of day may cross midnight.
func parseReadings(written []string) ([]exact.Number, error) {
	readings := make([]exact.Number, len(written))
	for i, word := range written {
		var err error
		switch isClock := strings.Contains(word, ":"); {
		case isClock != strings.Contains(written[0], ":"):
			err = fmt.Errorf("%s and %s do not go together; give times of day only, or seconds only", text.Quote(written[0]), text.Quote(word))
		case isClock:
			readings[i], err = exact.ParseClock(word)
			readings[i] = readings[i].Near(readings[0])
		default:
			readings[i], err = exact.ParseDuration(word, exact.Second)
		}
		if err != nil {
			return nil, err
		}
	}
	return readings, nil
}

type cristianJSON struct {
	SetTo   string       `json:"set_to"`
	ErrorMS exact.Number `json:"error_ms"`
	Sample  int          `json:"sample"`
}

func (c *cli) solveCristian() *cobra.Command {
	cmd := &cobra.Command{
		Use: "cristian ROUNDTRIP@TIME...", Short: "Set a clock by Cristian's method",
		Example: "  dslab solve cristian 22ms@10:54:23.674 20ms@10:54:28.342 --min 8ms", Args: takes(1, mostReadings),
	}
	least := cmd.Flags().String("min", "0", "the least time for one way")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		fastest, err := exact.ParseDuration(*least, needsUnit)
		if err != nil {
			return err
		}
		var samples []physical.Sample
		for _, arg := range args {
			trip, time, found := strings.Cut(arg, "@")
			if !found {
				return usageError(cmd, text.Quote(arg)+" has no @ between the round trip and the server's time")
			}
			roundTrip, tripErr := exact.ParseDuration(trip, needsUnit)
			server, timeErr := exact.ParseClock(time)
			if err := cmp.Or(tripErr, timeErr); err != nil {
				return err
			}
			samples = append(samples, physical.Sample{RoundTrip: roundTrip, Server: server})
		}
		estimate, err := physical.Cristian(samples, fastest)
		if err != nil {
			return fmt.Errorf("in ms, %w", err)
		}
		return reportWorked(c, cristianJSON{estimate.Value.Clock(3), estimate.Error, physical.Best(samples) + 1}, func() exercises.Working {
			return exercises.WorkCristian(samples, fastest, estimate)
		})
	}
	return cmd
}

type berkeleyJSON struct {
	Adjust    map[string]exact.Number `json:"adjust_ms"`
	Discarded []string                `json:"discarded"`
}

func (c *cli) solveBerkeley() *cobra.Command {
	cmd := &cobra.Command{
		Use: "berkeley NAME=TIME...", Short: "Average clocks by the Berkeley algorithm; the first is the master",
		Example: "  dslab solve berkeley A=13:15:15 B=13:15:05 C=13:16:07 --discard 30s", Args: takes(1, mostReadings),
	}
	outliers := cmd.Flags().String("discard", "none", "none, extremes, or how far from the master a clock may be")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		var names, times []string
		for _, arg := range args {
			name, time, found := strings.Cut(text.Clean(arg), "=")
			if name = strings.TrimSpace(name); !found || slices.Contains(names, name) {
				return usageError(cmd, text.Quote(arg)+" needs a name of its own, then = and a time")
			}
			if err := text.CheckName(name); err != nil {
				return err
			}
			names, times = append(names, name), append(times, time)
		}
		clocks, clocksErr := parseReadings(times)
		discard, rule, ruleErr := exercises.ParseDiscard(*outliers)
		if err := cmp.Or(clocksErr, ruleErr); err != nil {
			return err
		}
		consensus, err := physical.Berkeley(clocks, discard)
		if err != nil {
			return err
		}
		result := berkeleyJSON{map[string]exact.Number{}, []string{}}
		for i, name := range names {
			if result.Adjust[name] = consensus.Adjustments[i]; slices.Contains(consensus.Dropped, i) {
				result.Discarded = append(result.Discarded, name)
			}
		}
		return reportWorked(c, result, func() exercises.Working {
			return exercises.WorkBerkeley(names, clocks, fmt.Sprintf("%s (--discard %s)", rule, *outliers), consensus)
		})
	}
	return cmd
}

type ntpJSON struct {
	Offset exact.Number `json:"offset_ms"`
	Delay  exact.Number `json:"delay_ms"`
}

func (c *cli) solveNTP() *cobra.Command {
	return &cobra.Command{
		Use: "ntp T1 T2 T3 T4", Short: "Work out NTP's offset and delay, from times of day or seconds",
		Example: "  dslab solve ntp 10 17 18 15", Args: takes(4, 4),
		RunE: func(_ *cobra.Command, args []string) error {
			t, err := parseReadings(args)
			if err != nil {
				return err
			}
			e := physical.Exchange{T1: t[0], T2: t[1], T3: t[2], T4: t[3]}
			if strings.Contains(args[0], ":") {
				e.T3 = e.T3.Near(e.T2) // both are the server's, however far off that is
			}
			estimate, err := e.NTP()
			if err != nil {
				return err
			}
			return reportWorked(c, ntpJSON{estimate.Value, e.Delay()}, func() exercises.Working { return exercises.WorkNTP(e, estimate) })
		},
	}
}

func (c *cli) solveSkew() *cobra.Command {
	return &cobra.Command{
		Use: "skew N D U", Short: "Give the best skew for N processes whose delays lie from D - U to D, in ms",
		Example: "  dslab solve skew 3 10 4", Args: takes(3, 3),
		RunE: func(_ *cobra.Command, args []string) error {
			n, err := text.Numbers(args[0])
			if err != nil || len(n) != 1 || n[0] < 2 {
				return errors.New("the number of processes must be a whole number from 2 up")
			}
			d, dErr := exact.ParseDuration(args[1], exact.Millisecond)
			u, uErr := exact.ParseDuration(args[2], exact.Millisecond)
			b := physical.Bounds{D: d, U: u}
			if err := cmp.Or(dErr, uErr, b.Check()); err != nil {
				return err
			}
			return reportWorked(c, map[string]exact.Number{"skew_ms": b.BestSkew(n[0])}, func() exercises.Working {
				return exercises.Working{Steps: []string{fmt.Sprintf("The skew is at most u(1 − 1/n) = %s × (1 − 1/%d) = %s ms. Averaging achieves that, and no algorithm does better.", u, n[0], b.BestSkew(n[0]))}}
			})
		},
	}
}
