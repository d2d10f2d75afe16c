package main

import (
	"github.com/spf13/cobra"

	"dslab/algo/protocol"
	"dslab/algo/scenario"
	"dslab/algo/sim"
	"dslab/exercises"
)

// checkFlag adds --check, and gives a function for the properties to check: by default, an algorithm's promises.
func checkFlag(cmd *cobra.Command) func(sim.Algorithm) ([]sim.Property, error) {
	names := cmd.Flags().StringSlice("check", nil, "the properties to check (default: all that the algorithm promises)")
	return func(a sim.Algorithm) ([]sim.Property, error) {
		if len(*names) == 0 {
			return a.Promises, nil
		}
		var properties []sim.Property
		for _, name := range *names {
			property, err := sim.ParseProperty(name)
			if err != nil {
				return nil, err
			}
			properties = append(properties, property)
		}
		return properties, nil
	}
}

// systemFlags adds --variant and --network, and gives a function that applies them to an algorithm.
func systemFlags(cmd *cobra.Command) func(algorithm string, processes int) (sim.System, error) {
	variant := cmd.Flags().String("variant", "", "a faulty variant of the algorithm")
	network := cmd.Flags().String("network", "", "fifo or unordered (default: the weakest that the algorithm allows)")
	return func(algorithm string, processes int) (sim.System, error) {
		a, err := protocol.Find(algorithm, *variant)
		s := sim.NewSystem(a, processes)
		if err == nil && *network != "" {
			s.Network, err = sim.ParseNetwork(*network)
		}
		return s, err
	}
}

type simJSON struct {
	Delivered map[string][]string `json:"delivered"`
	Held      map[string][]string `json:"held"`
	InFlight  int                 `json:"in_flight"`
	Packets   int                 `json:"packets"`
	Time      int                 `json:"time"`
	Violated  []sim.Property      `json:"violated"`
	Snapshots []snapshotJSON      `json:"snapshots"`
}

type snapshotJSON struct {
	Name     string           `json:"name"`
	Complete bool             `json:"complete"`
	States   map[string]int   `json:"states"`
	Channels map[string][]int `json:"channels"`
	Total    int              `json:"total"`
	Missing  []string         `json:"missing"`
}

func snapshotJSONOf(w *sim.World, s sim.Snapshot) snapshotJSON {
	result := snapshotJSON{s.Name, s.Complete, map[string]int{}, map[string][]int{}, s.Total(), []string{}}
	for p, balance := range s.States {
		result.States[w.Processes[p]] = balance
	}
	for _, channel := range s.Channels {
		amounts := []int{}
		for _, m := range channel.Messages {
			amounts = append(amounts, m.Amount)
		}
		result.Channels[w.ChannelName(channel.Channel)] = amounts
	}
	for _, p := range s.Missing {
		result.Missing = append(result.Missing, w.Processes[p])
	}
	return result
}

func (c *cli) sim() *cobra.Command {
	cmd := &cobra.Command{
		Use: "sim FILE", Short: "Replay a scenario, and check its properties", Example: "  dslab sim scenario.txt --check causal", Args: takes(1, 1),
		Long: "Replay a scenario, and check its properties. A scenario looks like this:\n\n  algorithm fifo\n  processes P1 P2\n  P1 send a to P2\n  P1 send b to P2\n  P2 arrive b\n  drain",
	}
	checked := checkFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		w, err := readFile(c, args[0], largestInput, scenario.Replay)
		if err != nil {
			return err
		}
		properties, err := checked(w.Algorithm)
		if err != nil {
			return err
		}
		result := simJSON{map[string][]string{}, map[string][]string{}, len(w.InFlight()), w.Packets(), w.Time(), []sim.Property{}, []snapshotJSON{}}
		for p, name := range w.Processes {
			result.Delivered[name], result.Held[name] = w.Names(w.Delivered(p)), w.Names(w.Held(p))
		}
		for _, s := range w.Snapshots() {
			result.Snapshots = append(result.Snapshots, snapshotJSONOf(w, s))
		}
		for _, v := range w.Violations(properties...) {
			result.Violated = append(result.Violated, v.Property)
		}
		err = reportWorked(c, result, func() exercises.Working { return exercises.WorkScenario(w, properties) })
		if err == nil && len(result.Violated) > 0 {
			return exitWrong
		}
		return err
	}
	return cmd
}
