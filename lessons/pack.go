package lessons

import (
	_ "embed" // for the starter
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"dslab/internal/files"
	"dslab/internal/text"
)

// A pack is a teacher's folder of lessons. Its version file is optional, and 1 is meant without it.
const (
	versionFile = "pack.txt"
	packVersion = "version 1"
)

//go:embed starter.md
var starter []byte

// NewPack writes a pack with one lesson to edit, and gives that lesson's file. It replaces nothing.
func NewPack(folder string) (string, error) {
	lesson := filepath.Join(folder, "1-my-unit", "1-my-lesson.md")
	if err := os.MkdirAll(filepath.Dir(lesson), 0o755); err != nil {
		return "", err
	}
	if err := files.Create(lesson, starter, 0o644); err != nil {
		return "", err
	}
	if _, err := os.Lstat(filepath.Join(folder, versionFile)); err == nil {
		return lesson, nil
	}
	return lesson, files.Create(filepath.Join(folder, versionFile), []byte("# The format of this folder's lessons.\n"+packVersion+"\n"), 0o644)
}

// readPack gives the lessons that can be read. It follows no link out of the folder.
func readPack(folder string) (Course, []Problem) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, []Problem{problemIn(folder, 0, fmt.Errorf(`%v; a pack is a folder, such as "dslab lessons new" writes`, errors.Unwrap(err)))}
	}
	defer root.Close()
	folder = filepath.ToSlash(folder)
	if err := checkVersion(root.FS()); err != nil {
		return nil, []Problem{problemIn(path.Join(folder, versionFile), 0, err)}
	}
	pack, problems := load(root.FS(), folder)
	if pack == nil && problems == nil {
		problems = []Problem{problemIn(folder, 0, errors.New(`it has no lesson; "dslab lessons new" writes one to start from`))}
	}
	return pack, problems
}

func checkVersion(pack fs.FS) error {
	source, err := readPlain(pack, versionFile)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, line := range text.Lines(source) {
		if strings.Join(strings.Fields(strings.ReplaceAll(strings.ToLower(line.Text), ":", " ")), " ") != packVersion {
			return line.Fault(fmt.Errorf("this dslab reads packs of %q, and not of %s; a newer release may", packVersion, text.Quote(line.Text)))
		}
	}
	return err
}

// WithPack gives the course with a teacher's lessons. One with the id of a lesson takes that one's
// place, one in a unit of the course goes to that unit's end, and new units come first.
func (c Course) WithPack(folder string) (Course, error) {
	pack, problems := readPack(folder)
	var first Course
	c = slices.Clone(c)
	for _, lesson := range pack {
		if i, err := c.Find(lesson.ID); err == nil {
			lesson.ID, lesson.Unit = c[i].ID, c[i].Unit
			c[i] = lesson
		} else if slices.ContainsFunc(c, func(l Lesson) bool { return l.Unit == lesson.Unit }) {
			c = append(c, lesson)
		} else {
			first = append(first, lesson)
		}
	}
	return slices.Concat(append(first, c...).Units()...), joined(problems)
}
