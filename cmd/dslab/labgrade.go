package main

import (
	"bytes"
	"debug/buildinfo"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dslab/exercises/lab"
	"dslab/internal/files"
	"dslab/internal/text"
)

// collect reads files, and those in folders. Hidden files are passed over, and a file that is named twice is read once.
func collect(paths []string) (handed []lab.Handed) {
	seen := map[string]bool{}
	for _, root := range paths {
		start := root
		if info, err := os.Stat(root); err == nil && info.IsDir() {
			start += string(filepath.Separator) // follow it, if it is a link
		}
		// The walk reports each fault to this function, which keeps it as a rejection.
		_ = filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
			h := lab.Handed{File: filepath.Clean(path), Err: err}
			switch hidden := path != start && err == nil && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX"); {
			case hidden && entry.IsDir():
				return fs.SkipDir
			case hidden || seen[h.File] || err == nil && entry.IsDir():
				return nil
			case err == nil && path != start && !entry.Type().IsRegular():
				h.Err = errors.New("it is not a plain file")
			case err == nil:
				h.Submission, h.Err = lab.ReadSubmission(path)
			}
			seen[h.File], handed = true, append(handed, h)
			return nil
		})
	}
	return handed
}

// rosterFlags adds --roster and --id-column, and gives a function that reads the roster, or gives nil if there is none.
func (c *cli) rosterFlags(cmd *cobra.Command) func(handed []lab.Handed) (*lab.Roster, error) {
	path, column := cmd.Flags().String("roster", "", "the class list, as CSV"), cmd.Flags().String("id-column", "", "the heading of the roster's column of ids")
	return func(handed []lab.Handed) (*lab.Roster, error) {
		if *path == "" {
			return nil, nil
		}
		var ids []string
		for _, h := range handed {
			if h.Err == nil {
				ids = append(ids, h.Submission.Student)
			}
		}
		roster, err := readFile(c, *path, 16*largestInput, func(source string) (*lab.Roster, error) { return lab.ReadRoster(source, *column, ids) })
		if err == nil && roster.Skipped != nil {
			c.warn(fmt.Sprintf("dslab: %s: these lines have nothing under %s, and are left out: %v", *path, text.Quote(roster.Column), roster.Skipped))
		}
		return roster, err
	}
}

func remarks(r lab.Report) (lines []string) {
	var reasons []string
	rejected := map[string][]string{}
	for _, rejection := range r.Rejected {
		if rejected[rejection.Reason] == nil {
			reasons = append(reasons, rejection.Reason)
		}
		rejected[rejection.Reason] = append(rejected[rejection.Reason], text.OneLine(rejection.File))
	}
	for _, reason := range reasons {
		lines = append(lines, fmt.Sprintf("Rejected %s: %s.", strings.Join(rejected[reason], ", "), reason))
	}
	if len(r.Missing) > 0 {
		lines = append(lines, "Missing: "+strings.Join(r.Missing, ", "))
	}
	if len(r.Unknown) > 0 {
		lines = append(lines, "Not on the roster, and left out of uploads: "+strings.Join(r.Unknown, ", "))
	}
	return lines
}

func (c *cli) labGrade() *cobra.Command {
	cmd := &cobra.Command{Use: "grade LAB FILE|FOLDER...", Short: "Mark submissions", Example: "  dslab lab grade lab.yaml submissions --roster class.csv --format canvas > upload.csv", Args: takes(2, many)}
	format := cmd.Flags().String("format", "", "csv, moodle, canvas or gradescope")
	feedback := cmd.Flags().String("feedback", "", "a folder for each student's feedback")
	allowEdits := cmd.Flags().Bool("allow-edits", false, "grade although the title, points or other settings have changed")
	readRoster := c.rosterFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		write, known := map[string]func(lab.Report, io.Writer) error{
			"": nil, "csv": lab.Report.WriteCSV, "moodle": lab.Report.WriteMoodle, "canvas": lab.Report.WriteCanvas, "gradescope": lab.Report.WriteGradescope,
		}[strings.ToLower(*format)]
		if !known {
			return usageError(cmd, "--format is csv, moodle, canvas or gradescope")
		}
		l, puzzles, err := c.openLab(args[0])
		if err != nil {
			return err
		}
		handed := collect(args[1:])
		roster, err := readRoster(handed)
		if err != nil {
			return err
		}
		debug.SetGCPercent(250) // generating questions makes much garbage
		marks := l.Grade(handed, lab.Grading{Puzzles: puzzles, Roster: roster, AllowEdits: *allowEdits})
		if err := writeFeedback(*feedback, marks); err != nil {
			return err
		}
		if write != nil {
			for _, remark := range remarks(marks) {
				c.warn(remark)
			}
			return write(marks, c.out)
		}
		return report(c, marks, func() []string {
			rows := [][]string{{"Student", "Score"}}
			for _, result := range marks.Students {
				rows = append(rows, []string{result.Student, fmt.Sprintf("%v of %v", result.Score, result.Max)})
			}
			return slices.Concat(text.Table(rows), []string{""}, marks.Summary(), []string{""}, remarks(marks))
		})
	}
	return cmd
}

func writeFeedback(folder string, marks lab.Report) error {
	if folder == "" {
		return nil
	}
	err := os.MkdirAll(folder, 0o700)
	for i := 0; err == nil && i < len(marks.Students); i++ {
		result := marks.Students[i]
		err = files.Replace(filepath.Join(folder, lab.FileName(result.Student, ".txt")), []byte(result.Feedback()), 0o600)
	}
	return err
}

func (c *cli) labAutograder() *cobra.Command {
	cmd := &cobra.Command{Use: "autograder LAB ZIP", Short: "Make the autograder for Gradescope", Example: "  dslab lab autograder lab.yaml autograder.zip", Args: takes(2, 2)}
	binary := cmd.Flags().String("binary", "", "dslab built for linux/amd64 (default: this program)")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if _, _, err := c.openLab(args[0]); err != nil {
			return err
		}
		source, err := files.Read(args[0], largestInput)
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		program, err := linuxProgram(*binary)
		if err != nil {
			return err
		}
		var archive bytes.Buffer
		if err := lab.WriteAutograder(&archive, source, program); err != nil {
			return err
		}
		if err := files.Create(args[1], archive.Bytes(), 0o600); err != nil {
			return err
		}
		return report(c, map[string]string{"file": args[1]}, func() []string {
			return []string{"Wrote " + args[1] + ". It holds the secret, so give it to Gradescope alone."}
		})
	}
	return cmd
}

func linuxProgram(path string) (program []byte, err error) {
	if path == "" {
		if path, err = os.Executable(); err != nil {
			return nil, err
		}
	}
	info, err := buildinfo.ReadFile(path)
	if settings := fmt.Sprint(info); err != nil || !strings.Contains(settings, "GOOS=linux") || !strings.Contains(settings, "GOARCH=amd64") {
		return nil, errors.New("the autograder needs dslab for linux/amd64; build it with CGO_ENABLED=0 GOOS=linux GOARCH=amd64 go build ./cmd/dslab, and give it with --binary")
	}
	return os.ReadFile(path)
}
