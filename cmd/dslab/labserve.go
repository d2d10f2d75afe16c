package main

import (
	"cmp"
	"fmt"
	"net"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"dslab/exercises/lab"
	"dslab/internal/text"
	"dslab/tui"
)

// parseClosing reads a local time: today's, or a whole date's.
func parseClosing(written string, now time.Time) (time.Time, error) {
	if written == "" {
		return time.Time{}, nil
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02 15:04", "2006-01-02T15:04"} {
		for _, whole := range []string{written, now.Format("2006-01-02 ") + written} {
			if closes, err := time.ParseInLocation(layout, whole, now.Location()); err == nil {
				return closes, nil
			}
		}
	}
	return time.Time{}, fmt.Errorf(`--closes is a time such as 16:30 or "2027-01-15 16:30", not %s`, text.Quote(written))
}

func grantExtra(roster *lab.Roster, grants map[string]string) error {
	for id, written := range grants {
		minutes, err := strconv.ParseUint(written, 10, 16)
		student, enrolled := roster.Find(id)
		if err != nil || !enrolled {
			return fmt.Errorf("--extra takes an id on the roster and whole minutes, as in --extra %s=15", roster.Students[0].ID)
		}
		for i := range roster.Students {
			if roster.Students[i].ID == student.ID {
				roster.Students[i].Extra = time.Duration(minutes) * time.Minute
			}
		}
	}
	return nil
}

type servingJSON struct {
	Listen string            `json:"listen"`
	Folder string            `json:"folder"`
	Codes  map[string]string `json:"codes"`
}

func (c *cli) labServe() *cobra.Command {
	cmd := &cobra.Command{Use: "serve LAB --roster CSV", Short: "Run a lab over SSH", Example: "  dslab lab serve lab.yaml --roster class.csv --listen :2222 --closes 16:30", Args: takes(1, 1)}
	listen := cmd.Flags().String("listen", "127.0.0.1:2222", "the address; :2222 lets other machines in")
	out := cmd.Flags().String("out", "", "the folder for submissions (default: the lab's name and -submissions)")
	closing := cmd.Flags().String("closes", "", "when the lab closes for everyone")
	extra := cmd.Flags().StringToString("extra", nil, "more minutes for a student, as ID=15")
	readRoster := c.rosterFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		l, puzzles, err := c.openLab(args[0])
		if err != nil {
			return err
		}
		folder := cmp.Or(*out, strings.TrimSuffix(args[0], filepath.Ext(args[0]))+"-submissions")
		roster, err := readRoster(nil)
		if err != nil {
			return err
		} else if roster == nil {
			return usageError(cmd, "--roster is missing")
		}
		closes, err := parseClosing(*closing, time.Now())
		if err := cmp.Or(err, grantExtra(roster, *extra), os.MkdirAll(folder, 0o700)); err != nil {
			return err
		}
		listener, err := net.Listen("tcp", *listen)
		if err != nil {
			return fmt.Errorf("%w; choose another address with --listen", err)
		}
		defer listener.Close()
		if err := c.announce(l, roster, listener.Addr().String(), folder); err != nil {
			return err
		}
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		server := &tui.Server{
			Lab: l, Roster: roster, Puzzles: puzzles, Folder: folder, HostKey: filepath.Join(folder, ".host-key"), Closes: closes, Now: time.Now,
			Log: func(event string) { fmt.Fprintln(os.Stderr, time.Now().Format(time.TimeOnly), c.spell(event)) },
		}
		return server.Serve(ctx, listener)
	}
	return cmd
}

func (c *cli) announce(l lab.Lab, roster *lab.Roster, address, folder string) error {
	serving, rows := servingJSON{address, folder, map[string]string{}}, [][]string{{roster.Column, "Access code"}}
	for _, student := range roster.Students {
		serving.Codes[student.ID], rows = l.Code(student.ID), append(rows, []string{student.ID, l.Code(student.ID)})
	}
	_, port, _ := net.SplitHostPort(address)
	return report(c, serving, func() []string {
		return append(text.Table(rows), "", fmt.Sprintf("Listening on %s, and saving to %s. Ctrl+C stops.", address, folder),
			fmt.Sprintf("Students run: ssh -p %s -l THEIR-ID THIS-MACHINE, with their code as the password.", port))
	})
}

func (c *cli) labStatus() *cobra.Command {
	cmd := &cobra.Command{Use: "status FOLDER", Short: "Show who has started and finished", Example: "  dslab lab status lab-submissions --roster class.csv", Args: takes(1, 1)}
	readRoster := c.rosterFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		handed := collect(args)
		roster, err := readRoster(handed)
		if err != nil {
			return err
		}
		status, rows := map[string]string{}, [][]string{}
		note := func(name, progress string) { status[name], rows = progress, append(rows, []string{name, progress}) }
		for _, h := range handed {
			if h.Err != nil {
				note(h.File, h.Err.Error())
			} else {
				note(h.Submission.Student, h.Submission.Progress())
			}
		}
		for i := 0; roster != nil && i < len(roster.Students); i++ {
			if id := roster.Students[i].ID; status[id] == "" {
				note(id, "not started")
			}
		}
		return report(c, map[string]map[string]string{"students": status}, func() []string { return text.Table(rows) })
	}
	return cmd
}
