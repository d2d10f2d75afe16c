package progress

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"dslab/internal/text"
)

const (
	exportFormat  = "dslab-progress"
	exportVersion = 1
	maxImported   = 500_000
)

type export struct {
	Format   string    `json:"format"`
	Version  int       `json:"version"`
	Attempts []Attempt `json:"attempts"`
}

// Export writes every attempt as JSON.
func (s *Store) Export(w io.Writer) error {
	attempts, err := s.Attempts()
	if err != nil {
		return err
	}
	return text.WriteJSON(w, export{exportFormat, exportVersion, attempts})
}

// ReadExport reads what Export wrote. One bad attempt fails the whole of it.
func ReadExport(source string) ([]Attempt, error) {
	const remedy = `"dslab progress export" writes a file that will do`
	var file export
	var counted struct{ Attempts []struct{} } // they take no memory
	data := []byte(source)
	if _ = json.Unmarshal(data, &counted); len(counted.Attempts) > maxImported { // any fault comes up again below
		return nil, fmt.Errorf("an export may have at most %d attempts", maxImported)
	}
	err := json.Unmarshal(data, &file)
	syntax, malformed := errors.AsType[*json.SyntaxError](err)
	switch {
	case malformed:
		line := 1 + strings.Count(source[:syntax.Offset], "\n")
		return nil, text.AtLine(line, fmt.Errorf("this is not JSON (%w); %s", err, remedy))
	case file.Format == exportFormat && file.Version > exportVersion:
		return nil, fmt.Errorf("this progress is from a newer dslab, in format %d; import it with that release", file.Version)
	case file.Format != exportFormat || file.Version < 1:
		return nil, fmt.Errorf("this is not exported progress; %s", remedy)
	case err != nil:
		if moment, badTime := errors.AsType[*time.ParseError](err); badTime {
			err = fmt.Errorf("the time %s is not written like 2026-12-21T16:01:40Z", text.Quote(moment.Value))
		}
		return nil, fmt.Errorf("%w; %s", err, remedy)
	}
	for i, a := range file.Attempts {
		if err := a.check(); err != nil {
			return nil, fmt.Errorf("attempt %d: %w", i+1, err)
		}
	}
	return file.Attempts, nil
}

func (a Attempt) check() error {
	names := a.Lesson + a.Step + a.Kind + a.Question + a.Mistake
	switch {
	case a.ID == "" || a.At.IsZero():
		return errors.New(`it needs an "id" and a time "at"`)
	case !slices.Contains([]Outcome{Correct, Wrong, Shown, Finished}, a.Outcome):
		return fmt.Errorf("the outcome %s is none of correct, wrong, shown and finished", text.Quote(string(a.Outcome)))
	case (a.Kind == "" && a.Outcome != Finished && a.Outcome != Shown) || strings.Trim(a.Kind, "abcdefghijklmnopqrstuvwxyz0123456789-") != "":
		return fmt.Errorf(`the kind %s is not written like one, such as "happens-before"`, text.Quote(a.Kind))
	case a.Score < 0 || a.Score > 1:
		return fmt.Errorf("the score %v is not from 0 to 1", a.Score)
	case text.Safe(names) != names:
		return errors.New("a name in it holds a control character")
	}
	return nil
}
