package main

import (
	"cmp"
	"io"
	"runtime/debug"
	"strings"

	mango "github.com/muesli/mango-cobra"
	"github.com/muesli/roff"
	"github.com/spf13/cobra"
)

// release is set by the packaging script.
var release string

// version falls back on what Go recorded of the commit.
func version() string {
	built := "(devel)"
	if info, recorded := debug.ReadBuildInfo(); recorded {
		built = cmp.Or(info.Main.Version, built)
	}
	return strings.TrimPrefix(cmp.Or(release, built), "v")
}

func (c *cli) manual() *cobra.Command {
	return &cobra.Command{
		Use: "man", Short: "Print the manual page, in roff", Example: "  dslab man > dslab.1", Args: takes(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.Root().Short = "time, order and global state" // the page's header has room for no more
			page, err := mango.NewManPage(1, cmd.Root())
			if err != nil {
				return err
			}
			page.WithSection("Exit status", "0 done, or the answer is right; 1 a wrong answer, or a violated property; 2 bad input or usage; 3 a search reached its limit.")
			page.WithSection("Environment", "DSLAB_HOME is the folder for progress.\nDSLAB_COURSE is the default for --course.\nNO_COLOR turns colour off.")
			page.WithSection("See also", "The docs folder that comes with the program; on Debian, /usr/share/doc/dslab.")
			_, err = io.WriteString(c.out, page.Build(roff.NewDocument())+"\n")
			return err
		},
	}
}
