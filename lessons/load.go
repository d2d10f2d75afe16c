package lessons

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"dslab/internal/text"
)

//go:embed */*.md
var builtIn embed.FS

// Limits, far above any real course.
const (
	maxLessons    = 500
	maxSteps      = 100
	largestLesson = 256 << 10
)

// BuiltIn gives the course that comes with the program.
func BuiltIn() (Course, error) {
	course, problems := load(builtIn, "")
	return course, joined(problems)
}

// A Problem is something wrong in a lesson's file.
type Problem struct {
	File    string `json:"file"`
	Line    int    `json:"line"` // 0 if it is about the whole file
	Message string `json:"message"`
}

func (p Problem) Error() string {
	if p.Line == 0 {
		return p.File + ": " + p.Message
	}
	return fmt.Sprintf("%s: line %d: %s", p.File, p.Line, p.Message)
}

// problemIn places err on a line of a file, unless it has a place already.
func problemIn(file string, line int, err error) Problem {
	if problem, placed := errors.AsType[Problem](err); placed {
		return problem
	}
	if at, placed := errors.AsType[*text.LineError](err); placed {
		line, err = at.Line, at.Err
	}
	if pathErr, fromSystem := errors.AsType[*fs.PathError](err); fromSystem {
		err = pathErr.Err
	}
	return Problem{text.OneLine(file), line, err.Error()}
}

func joined(problems []Problem) (err error) {
	for _, problem := range problems {
		err = errors.Join(err, problem)
	}
	return err
}

// load reads N-unit/N-lesson.md files, and those beside the units' folders. The numbers give the order,
// and are no part of the names. folder is where the files are, for messages.
func load(files fs.FS, folder string) (Course, []Problem) {
	paths, problems := lessonFiles(files, folder, ".")
	if len(paths) > maxLessons {
		return nil, []Problem{problemIn(folder, 0, fmt.Errorf("it has more than the limit of %d lessons", maxLessons))}
	}
	// Side by side, since the first frame waits for all of them.
	read, faults := make(Course, len(paths)), make([]error, len(paths))
	var reading sync.WaitGroup
	for i, file := range paths {
		reading.Go(func() { read[i], faults[i] = loadLesson(files, folder, file) })
	}
	reading.Wait()
	var course Course
	for i, lesson := range read {
		if faults[i] == nil && slices.ContainsFunc(course, func(l Lesson) bool { return strings.EqualFold(l.ID, lesson.ID) }) {
			faults[i] = fmt.Errorf("another lesson is named %s too; rename one of the files", lesson.ID)
		}
		if faults[i] == nil {
			course = append(course, lesson)
		} else {
			problems = append(problems, problemIn(path.Join(folder, paths[i]), 0, faults[i]))
		}
	}
	return course, problems
}

// lessonFiles lists the Markdown files in a place, and at the top also those one folder down.
func lessonFiles(files fs.FS, folder, place string) (paths []string, problems []Problem) {
	entries, err := fs.ReadDir(files, place)
	if err != nil {
		return nil, []Problem{problemIn(path.Join(folder, place), 0, err)}
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return cmp.Compare(numberOf(a.Name()), numberOf(b.Name())) })
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		switch {
		case strings.HasPrefix(name, "."), strings.HasPrefix(name, "_"), name == "readme.md":
		case entry.IsDir() && place == ".":
			inner, innerProblems := lessonFiles(files, folder, entry.Name())
			paths, problems = append(paths, inner...), append(problems, innerProblems...)
		case !entry.IsDir() && strings.HasSuffix(name, ".md"):
			paths = append(paths, path.Join(place, entry.Name()))
		}
	}
	return paths, problems
}

// readPlain reads a file, but no device or pipe, which might never end.
func readPlain(files fs.FS, name string) (string, error) {
	info, err := fs.Stat(files, name)
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() || info.Size() > largestLesson {
		return "", fmt.Errorf("it is not a plain file of up to %d KiB", largestLesson>>10)
	}
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return "", err
	}
	return text.Decode(data)
}

func loadLesson(files fs.FS, folder, file string) (Lesson, error) {
	source, err := readPlain(files, file)
	if err != nil {
		return Lesson{}, err
	}
	shown := path.Join(folder, file)
	lesson, err := parse(shown, source)
	if err != nil {
		return Lesson{}, err
	}
	lesson.ID = strings.Join(strings.Fields(withoutNumber(strings.TrimSuffix(path.Base(file), path.Ext(file)))), "-")
	lesson.Unit = text.Capital(text.OneLine(strings.ReplaceAll(withoutNumber(path.Base(path.Dir(shown))), "-", " ")))
	if lesson.Unit == "." || lesson.Unit == ".." {
		lesson.Unit = "Your course"
	}
	return lesson, checkID(lesson.ID)
}

func checkID(id string) error {
	if strings.Contains(id, "/") {
		return fmt.Errorf("the name %s holds a slash; use letters, digits, _ and -", text.Quote(id))
	}
	return text.CheckName(id)
}

const digits = "0123456789"

func numberOf(name string) int {
	number, _ := strconv.Atoi(name[:len(name)-len(strings.TrimLeft(name, digits))])
	return number
}

// withoutNumber leaves a name such as 2pc whole.
func withoutNumber(name string) string {
	name = text.Clean(name)
	if rest := strings.TrimLeft(name, digits); rest != name && strings.TrimLeft(rest, "-_. ") != rest {
		return cmp.Or(strings.TrimLeft(rest, "-_. "), name)
	}
	return name
}
