package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dslab/algo/protocol"
	"dslab/algo/sim"
	"dslab/internal/text"
)

// A lister gives the names that a word of the command line may be.
type lister func() ([]listItem, error)

func words(ids ...string) lister {
	return func() (items []listItem, err error) {
		for _, id := range ids {
			items = append(items, listItem{ID: id})
		}
		return items, nil
	}
}

// completes offers a lister's names for up to most arguments.
func completes(list lister, most int, orFiles bool) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, typed string) (offers []cobra.Completion, _ cobra.ShellCompDirective) {
		items, _ := list() // a faulty pack still has some names to offer
		for _, item := range items {
			if len(args) < most && strings.HasPrefix(item.ID, typed) && !slices.Contains(args, item.ID) {
				offers = append(offers, strings.TrimSuffix(cobra.CompletionWithDesc(item.ID, text.OneLine(item.Title)), "\t"))
			}
		}
		if orFiles {
			return offers, cobra.ShellCompDirectiveDefault
		}
		return offers, cobra.ShellCompDirectiveNoFileComp
	}
}

// addCompletions goes by what each command's usage line and flags are called, so a new command needs nothing more.
func (c *cli) addCompletions(cmd *cobra.Command) {
	for placeholder, list := range map[string]lister{"LESSON": c.lessonItems, "KIND": kindItems, "ALGORITHM": algorithmItems, "PUZZLE": c.puzzleItems} {
		if most := 1; strings.Contains(cmd.Use, placeholder) {
			if strings.Contains(cmd.Use, placeholder+"...") {
				most = many
			}
			cmd.ValidArgsFunction = completes(list, most, strings.Contains(cmd.Use, "FILE") || strings.Contains(cmd.Use, "LAB"))
		}
	}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if list := c.flagValues(f.Name); list != nil {
			_ = cmd.RegisterFlagCompletionFunc(f.Name, completes(list, many, false)) // it fails only for an unknown flag
		}
	})
	for _, sub := range cmd.Commands() {
		c.addCompletions(sub)
	}
}

func (c *cli) flagValues(flag string) lister {
	switch flag {
	case "unit":
		return c.unitItems
	case "variant":
		return variantItems
	case "check":
		return propertyItems
	case "level":
		return words("1", "2", "3")
	case "network":
		return words(string(sim.FIFONetwork), string(sim.Unordered))
	case "format":
		return words("csv", "moodle", "canvas", "gradescope")
	case "measure":
		return words("packets", "integers", "time")
	}
	return nil
}

func variantItems() (items []listItem, err error) {
	for _, a := range protocol.All() {
		for _, v := range protocol.Variants(a.ID) {
			items = append(items, listItem{ID: v.Variant, Title: "of " + a.ID})
		}
	}
	return items, nil
}

func propertyItems() (items []listItem, err error) {
	for _, property := range sim.Properties() {
		items = append(items, listItem{ID: string(property)})
	}
	return items, nil
}
