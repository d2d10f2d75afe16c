package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/charmbracelet/x/term"

	"dslab/exercises"
	"dslab/internal/diagram"
	"dslab/internal/files"
	"dslab/internal/text"
)

const largestInput = 1 << 20

// output remembers the first failure to write, since some writers, such as that of --help, pass over it.
type output struct {
	file *os.File
	err  error
}

func (o *output) Write(p []byte) (int, error) {
	n, err := o.file.Write(p)
	o.err = cmp.Or(o.err, errors.Unwrap(err))
	return n, err
}

// warn prints a line on standard error.
func (c *cli) warn(line string) { fmt.Fprintln(os.Stderr, c.spell(line)) }

// readFile decodes a file, or standard input for "-", and has parse read it. Errors name the file.
func readFile[T any](c *cli, path string, limit int, parse func(string) (T, error)) (parsed T, err error) {
	var source string
	if path == "-" {
		path = "standard input"
		source, err = text.Read(c.in, limit)
	} else {
		source, err = files.Read(path, limit)
	}
	if err == nil {
		parsed, err = parse(source)
	}
	if err != nil {
		return parsed, fmt.Errorf("%s: %w", path, err)
	}
	return parsed, nil
}

// report prints the result as JSON, or else the lines that forPeople gives.
func report[T any](c *cli, result T, forPeople func() []string) error {
	if c.json {
		return text.WriteJSON(c.out, result)
	}
	_, err := io.WriteString(c.out, c.spell(strings.Join(forPeople(), "\n"))+"\n")
	return err
}

// spell is the last thing done to any text that is printed.
func (c *cli) spell(s string) string {
	if s = strings.ReplaceAll(text.Safe(s), "\u00a0", " "); c.ascii {
		return text.ASCII(s)
	}
	return s
}

func (c *cli) width() int {
	if width, _, err := term.GetSize(c.out.file.Fd()); err == nil && width >= 60 {
		return width
	}
	return 80
}

func (c *cli) wrap(s string) []string { return c.wrapTo(s, c.width()-1) }

func (c *cli) wrapTo(s string, width int) []string {
	if c.ascii {
		s = text.ASCII(s)
	}
	if c.plain {
		return []string{s}
	}
	return text.Wrap(s, width)
}

// scene gives a scene's lines, and a blank one after them.
func (c *cli) scene(scene exercises.Scene) []string {
	var lines, notes []string
	switch f := scene.Figure; {
	case f.Rows == nil:
	case c.plain:
		lines = f.Words()
	default:
		if f.HasNotes() && diagram.Lay(f, diagram.Space{}).Width() > c.width() {
			f, notes = f.NotesApart()
		}
		if lines = append(diagram.Text(f, c.width(), c.ascii), notes...); scene.Key != "" {
			lines = append(lines, "", "   "+scene.Key)
		}
	}
	if !c.plain {
		lines = append(lines, scene.Aside...)
	}
	if lines = append(lines, scene.Facts...); lines != nil {
		lines = append(lines, "")
	}
	return lines
}

// listOf makes an empty list print as [] in JSON.
func listOf[T any](items []T) []T { return append([]T{}, items...) }
