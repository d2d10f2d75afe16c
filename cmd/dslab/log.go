package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"dslab/algo/run"
	"dslab/algo/trace"
	"dslab/exercises"
)

type logJSON struct {
	Executions []executionJSON `json:"executions"`
	Warnings   []string        `json:"warnings"`
}

type executionJSON struct {
	Label     string   `json:"label"`
	Processes int      `json:"processes"`
	Events    int      `json:"events"`
	Messages  int      `json:"messages"`
	Hosts     []string `json:"hosts"`
}

// formatFlags adds --regex and --delimiter.
func formatFlags(cmd *cobra.Command) *trace.Format {
	var format trace.Format
	cmd.Flags().StringVar(&format.Record, "regex", "", "a log's records, with the groups host, clock and event (default: recognised)")
	cmd.Flags().StringVar(&format.Delimiter, "delimiter", "", "the lines between a log's executions; its group trace is their label")
	return &format
}

// readLog reads a log, and reports the lines that it had to leave out.
func (c *cli) readLog(path, source string, format trace.Format) (trace.Log, error) {
	log, err := trace.Read(source, format)
	for _, warning := range log.Warnings {
		c.warn("dslab: warning: " + path + ": " + warning)
	}
	return log, err
}

func (c *cli) log() *cobra.Command {
	cmd := &cobra.Command{Use: "log FILE", Short: "Open a ShiViz or GoVector log on the diagram", Example: "  dslab log system.log", Args: takes(1, 1)}
	format := formatFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		log, err := readFile(c, args[0], trace.MaxBytes, func(source string) (trace.Log, error) { return c.readLog(args[0], source, *format) })
		if err != nil {
			return err
		}
		if c.json {
			result := logJSON{Warnings: listOf(log.Warnings)}
			for _, t := range log.Traces {
				result.Executions = append(result.Executions, executionJSON{t.Label, t.Size(), len(t.Order()), t.Messages(), t.Hosts})
			}
			return report(c, result, nil)
		}
		lab, err := c.lab()
		if err != nil {
			return err
		}
		return lab.Log(filepath.Base(args[0]), log)
	}
	return cmd
}

// ownKinds turns kinds to the run or the log in a file. With none, it gives all that suit it.
func (c *cli) ownKinds(path string, format trace.Format, kinds []exercises.Kind) ([]exercises.Kind, error) {
	return readFile(c, path, trace.MaxBytes, func(source string) ([]exercises.Kind, error) {
		if format != (trace.Format{}) || trace.IsLog(source) || len(source) > largestInput {
			log, err := c.readLog(path, source, format)
			if err != nil {
				return nil, err
			}
			return exercises.LogMaterial(log.Traces...).Kinds(kinds)
		}
		r, err := run.Parse(source)
		if err != nil {
			return nil, err
		}
		material, err := exercises.RunMaterial(r)
		if err != nil {
			return nil, err
		}
		return material.Kinds(kinds)
	})
}
