package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"dslab/algo/cost"
	"dslab/algo/protocol"
	"dslab/algo/sim"
	"dslab/exercises"
	"dslab/internal/plot"
	"dslab/internal/text"
)

type costsJSON struct {
	Measure   cost.Measure     `json:"measure"`
	Processes []int            `json:"processes"`
	Costs     map[string][]int `json:"costs"`
}

func (c *cli) costs() *cobra.Command {
	cmd := &cobra.Command{
		Use: "costs ALGORITHM...", Short: "Measure what one operation costs, and plot it against n",
		Example: "  dslab costs barrier-star barrier-ring --measure time", Args: takes(1, len(protocol.All())),
	}
	name := cmd.Flags().String("measure", string(cost.Packets), "packets, integers or time")
	most := cmd.Flags().Int("processes", 10, "the largest n, up to 16")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		result := costsJSON{Measure: cost.Measure(*name), Costs: map[string][]int{}}
		if !slices.Contains(cost.Measures(), result.Measure) || *most < 2 || *most > sim.MaxProcesses {
			return usageError(cmd, fmt.Sprintf("--measure is packets, integers or time, and --processes from 2 to %d", sim.MaxProcesses))
		}
		algorithms := make([]sim.Algorithm, len(args))
		for i, id := range args {
			var err error
			if algorithms[i], err = protocol.Find(id, ""); err != nil {
				return err
			}
		}
		curves, err := exercises.CostCurves(algorithms, result.Measure, *most)
		if err != nil {
			return err
		}
		table := [][]string{{"n"}}
		for n := 2; n <= *most; n++ {
			result.Processes, table[0] = append(result.Processes, n), append(table[0], fmt.Sprint(n))
		}
		for _, curve := range curves {
			result.Costs[curve.Name] = curve.Values
			table = append(table, append([]string{curve.Name}, text.Words(fmt.Sprint(curve.Values))...))
		}
		return report(c, result, func() []string {
			return c.scene(exercises.Scene{Aside: append(plot.Lines(curves, "n", c.width(), 18), ""), Facts: text.Table(table)})
		})
	}
	return cmd
}
