package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dslab/exercises"
	"dslab/exercises/lab"
	"dslab/exercises/sheet"
	"dslab/internal/files"
	"dslab/internal/svg"
)

func (c *cli) sheet() *cobra.Command {
	cmd := &cobra.Command{
		Use: "sheet [KIND... | LAB]", Short: "Write a worksheet and its answer key, to print from a browser",
		Example: "  dslab sheet vector cut --count 8 --out week3.html\n  dslab sheet --lab lab.yaml --student s123",
	}
	flags := cmd.Flags()
	out, key := flags.String("out", "worksheet.html", "the students' copy"), flags.String("key", "", "the answer key (default: the same name with -key)")
	title := flags.String("title", "", "the heading")
	labFile, student := flags.String("lab", "", "print a lab's questions"), flags.String("student", "", "with --lab: whose questions (default: one set for the whole class)")
	quiz, readRoster := c.quizFlags(cmd), c.rosterFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) == 1 && *labFile == "" && strings.HasPrefix(strings.ToLower(filepath.Ext(args[0])), ".y") {
			*labFile, args = args[0], nil
		}
		roster, err := readRoster(nil)
		var sheets []sheet.Sheet
		switch {
		case err != nil:
		case *labFile == "" && (roster != nil || *student != ""):
			err = usageError(cmd, "--student and --roster need --lab")
		case *labFile == "":
			sheets, err = quizSheet(cmd, args, quiz)
		case len(args) > 0:
			err = usageError(cmd, "give kinds or a lab, but not both")
		default:
			sheets, err = c.labSheets(*labFile, *student, roster)
		}
		if err != nil {
			return err
		}
		for i := range sheets {
			sheets[i].Title = cmp.Or(*title, sheets[i].Title)
		}
		return c.writeSheets(sheets, *out, cmp.Or(*key, strings.TrimSuffix(*out, filepath.Ext(*out))+"-key.html"))
	}
	return cmd
}

func quizSheet(cmd *cobra.Command, args []string, read func([]string) (quizTerms, error)) ([]sheet.Sheet, error) {
	terms, err := read(args)
	if err != nil {
		return nil, err
	}
	questions, err := exercises.Quiz(terms.kinds, terms.level, terms.seed, terms.count)
	remake := append([]string{cmd.CommandPath()}, args...)
	cmd.Flags().Visit(func(f *pflag.Flag) {
		value := f.Value.String()
		if list, isList := f.Value.(pflag.SliceValue); isList {
			value = strings.Join(list.GetSlice(), ",")
		}
		if slices.Contains([]string{"level", "count", "unit", "from", "regex", "delimiter", "title", "course"}, f.Name) {
			remake = append(remake, "--"+f.Name, shellWord(value))
		}
	})
	s := sheet.Sheet{Title: "Worksheet", Remake: fmt.Sprint(strings.Join(remake, " "), " --seed ", terms.seed)}
	for _, q := range questions {
		s.Items = append(s.Items, sheet.Item{Question: q})
	}
	return []sheet.Sheet{s}, err
}

// shellWord quotes what a shell would split or expand.
func shellWord(s string) string {
	if plain, _ := regexp.MatchString(`^[\w.,/-]+$`, s); plain {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

func (c *cli) labSheets(path, student string, roster *lab.Roster) (sheets []sheet.Sheet, err error) {
	l, puzzles, err := c.openLab(path)
	if err != nil {
		return nil, err
	}
	students := []lab.Enrolled{{ID: student}}
	if roster != nil && student == "" {
		students = roster.Students
	}
	const mostQuestions = 20_000
	for _, s := range students {
		questions, err := l.Questions(s.ID, puzzles)
		if err != nil {
			return nil, err
		}
		if len(questions)*len(students) > mostQuestions {
			return nil, fmt.Errorf("that is past the limit of %d questions in one file; split the roster", mostQuestions)
		}
		paper := sheet.Sheet{Title: l.Title, Student: s.ID}
		for _, q := range questions {
			paper.Items = append(paper.Items, sheet.Item{Question: q.Question, Points: q.Points})
		}
		sheets = append(sheets, paper)
	}
	return sheets, nil
}

func (c *cli) writeSheets(sheets []sheet.Sheet, out, key string) error {
	if filepath.Clean(out) == filepath.Clean(key) || out == "-" || key == "-" {
		return errors.New("--out and --key must be two different files")
	}
	for _, file := range []string{out, key} {
		if extension := strings.ToLower(filepath.Ext(file)); slices.Contains([]string{".pdf", ".doc", ".docx", ".odt", ".svg", ".png"}, extension) {
			return fmt.Errorf("a sheet is HTML, so end %s with .html; a browser prints it to PDF", file)
		}
	}
	var questions, answers bytes.Buffer
	err := cmp.Or(files.MayRemake(out, svg.Generator), files.MayRemake(key, svg.Generator), sheet.WriteQuestions(&questions, sheets), sheet.WriteKey(&answers, sheets))
	if err == nil {
		err = files.Replace(key, answers.Bytes(), 0o600)
	}
	if err == nil {
		err = files.Replace(out, questions.Bytes(), 0o644)
	}
	if err != nil {
		return err
	}
	return report(c, map[string]string{"file": out, "key": key}, func() []string {
		return []string{fmt.Sprintf("Wrote %s for the students, and %s for you. Print them from a browser.", out, key)}
	})
}

// svgFlag adds --svg to a command and those below it.
func (c *cli) svgFlag(cmd *cobra.Command) *cobra.Command {
	cmd.PersistentFlags().StringVar(&c.svg, "svg", "", "also write the diagram to this SVG file; - prints it in place of the result")
	return cmd
}

// reportWorked is report for a result with a diagram, which --svg may ask for.
func reportWorked[T any](c *cli, result T, work func() exercises.Working) error {
	if c.svg == "" {
		return report(c, result, func() []string { return c.working(work()) })
	}
	worked := work()
	picture := sheet.Picture(worked.Slide)
	if picture == "" {
		return fmt.Errorf("there is no diagram for --svg: this result has none, or more than %d events and messages", exercises.MostDrawn)
	}
	if c.svg == "-" {
		_, err := io.WriteString(c.out, picture)
		return err
	}
	if err := files.MayRemake(c.svg, svg.Generator); err != nil {
		return err
	}
	if err := files.Replace(c.svg, []byte(picture), 0o644); err != nil {
		return err
	}
	return report(c, result, func() []string { return c.working(worked) })
}
