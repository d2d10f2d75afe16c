// Command dslab is a terminal lab for time, order and global state in distributed systems.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"dslab/internal/text"
)

// An exitStatus ends the program with a result that has been printed already.
type exitStatus int

const (
	exitWrong      exitStatus = 1
	exitBadInput   exitStatus = 2
	exitIncomplete exitStatus = 3
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	// A closed pipe is then an error like any other, and the store is closed in good order.
	signal.Ignore(syscall.SIGPIPE)
	c := &cli{in: os.Stdin, out: &output{file: os.Stdout}}
	root := c.root()
	root.SetArgs(keepDashes(os.Args[1:]))
	root.SetOut(c.out)
	err := root.Execute()
	if c.out.err != nil {
		err = fmt.Errorf("the output could not be written: %w", c.out.err)
	}
	if status, reported := errors.AsType[exitStatus](err); reported {
		os.Exit(int(status))
	}
	if err != nil {
		c.warn("dslab: " + strings.TrimSpace(err.Error()))
		os.Exit(int(exitBadInput))
	}
}

// cli holds the streams, and the flags that all commands share.
type cli struct {
	in                 *os.File
	out                *output
	json, plain, ascii bool
	pack, svg          string
}

func (c *cli) root() *cobra.Command {
	root := &cobra.Command{
		Use:           "dslab",
		Short:         "A terminal lab for time, order and global state in distributed systems",
		Long:          "A terminal lab for time, order and global state in distributed systems.\nWith no command, it opens the home screen.",
		Version:       version(),
		SilenceErrors: true, SilenceUsage: true,
		RunE: func(*cobra.Command, []string) error {
			lab, err := c.lab()
			if err != nil {
				return err
			}
			return lab.Home()
		},
	}
	cobra.MousetrapHelpText = "" // a double click on Windows opens the lab
	flags := root.PersistentFlags()
	flags.BoolVar(&c.json, "json", false, "print one JSON object")
	flags.BoolVar(&c.plain, "plain", false, "prompts and lines, with runs in words, for screen readers and pipes")
	flags.BoolVar(&c.ascii, "ascii", false, "draw with ASCII characters only")
	flags.StringVar(&c.pack, "course", os.Getenv("DSLAB_COURSE"), "a folder with a teacher's own lessons")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error { return usageError(cmd, err.Error()) })
	cobra.EnableCommandSorting = false
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, cmd := range commands {
			cmd.GroupID = title
			root.AddCommand(cmd)
		}
	}
	group("Study:", c.learn(), c.quiz(), c.review(), c.mock(), c.puzzle(), c.ref(), c.progress())
	group("Work on your own runs:", c.svgFlag(c.solve()), c.sandbox(), c.svgFlag(c.sim()), c.explore(), c.costs(), c.log())
	group("Teach:", c.labs(), c.sheet(), c.lessons())
	group("Script:", c.list(), c.ask(), c.check())
	root.AddCommand(c.manual())
	c.addCompletions(root)
	return root
}

func usageError(cmd *cobra.Command, cause string) error {
	if cmd.Example != "" {
		return fmt.Errorf("%s\nUsage: %s\nFor example:\n%s", cause, cmd.UseLine(), cmd.Example)
	}
	return fmt.Errorf("%s\nUsage: %s", cause, cmd.UseLine())
}

// takes accepts from least to most arguments.
func takes(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return usageError(cmd, "an argument is missing")
		case len(args) > most:
			return usageError(cmd, "there is no use for "+text.Quote(args[most]))
		}
		return nil
	}
}

// many is the most arguments of a command that takes any number.
const many = 1 << 20

// needsSubcommand fails with the list of a group's commands.
func needsSubcommand(cmd *cobra.Command, args []string) error {
	var names []string
	for _, sub := range cmd.Commands() {
		names = append(names, sub.Name())
	}
	cause := fmt.Sprintf("%s takes %s", cmd.Name(), text.Or(names))
	if len(args) > 0 {
		cause += ", not " + text.Quote(args[0]) + text.Suggest(args[0], names)
	}
	return usageError(cmd, cause)
}

// keepDashes respells "->" and negative numbers, which would otherwise be taken for flags.
func keepDashes(args []string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		if len(arg) > 1 && arg[0] == '-' && strings.ContainsAny(arg[1:2], ">.0123456789") {
			args[i] = "−" + arg[1:]
		}
	}
	return args
}
