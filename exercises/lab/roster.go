package lab

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"dslab/internal/text"
)

// Limits on a roster. A gradebook's export has a column for each assignment.
const (
	maxRosterLines   = 50_000
	maxRosterColumns = 2000
	maxRosterCells   = 2_000_000
)

// A Roster is the students of a class.
type Roster struct {
	Column   string // the heading of the ids
	Students []Enrolled
	Skipped  []int // the lines that have no id

	byID map[string]int
}

// Enrolled is a student on a roster.
type Enrolled struct {
	ID    string
	Extra time.Duration

	cells      map[string]string // by folded heading
	fromCanvas bool
}

// idHeadings are what a column of ids may be called. In Canvas's and Moodle's exports, the earlier one wins a tie.
var idHeadings = []string{"sis user id", "sis login id", "id number", "idnumber", "student id", "student number", "studentid", "sid", "id", "username", "user name", "login", "netid", "email address", "email", "e mail"}

var withoutMarks = strings.NewReplacer("_", " ", "-", " ", "*", "")

func heading(cell string) string { return Fold(withoutMarks.Replace(cell)) }

func isCanvas(headings []string) bool { return slices.Contains(headings, "sis login id") }

type row struct {
	line  int
	cells []string
}

func (r row) cell(i int) string {
	if i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

func readRows(source string, separator rune) (rows []row, err error) {
	reader := csv.NewReader(strings.NewReader(source))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	for {
		cells, err := reader.Read()
		if err == io.EOF {
			return rows, nil
		} else if err != nil {
			return nil, err
		} else if len(cells) > maxRosterColumns {
			return nil, fmt.Errorf("a roster may have at most %d columns; a quotation mark may be missing", maxRosterColumns)
		}
		for i, cell := range cells {
			// Spreadsheets keep leading zeros by ="007" or '007.
			if cells[i] = strings.TrimPrefix(tidy(cell), "'"); strings.HasPrefix(cells[i], `="`) {
				cells[i] = strings.Trim(cells[i][1:], `"`)
			}
		}
		if line, _ := reader.FieldPos(0); strings.Join(cells, "") != "" && !strings.HasPrefix(cells[0], "# ") {
			rows = append(rows, row{line, cells})
		}
	}
}

const separators = ",;\t|"

func checkSize(source string) error {
	lines, cells := 0, 0
	for line := range strings.Lines(source) {
		columns := 1
		for _, separator := range separators {
			columns = max(columns, 1+strings.Count(line, string(separator)))
		}
		if lines, cells = lines+1, cells+columns; lines > maxRosterLines || columns > maxRosterColumns || cells > maxRosterCells {
			return text.AtLine(lines, fmt.Errorf("a roster may have at most %d lines, %d columns and %d cells; keep only the students and their ids", maxRosterLines, maxRosterColumns, maxRosterCells))
		}
	}
	return nil
}

// table finds the separator, and the header: the first row with a heading for ids.
func table(source string, wanted []string) (header row, rows []row, err error) {
	if err := checkSize(source); err != nil {
		return header, nil, err
	}
	var single []row
	for _, separator := range separators {
		all, err := readRows(source, separator)
		if err != nil {
			return header, nil, err
		}
		i := slices.IndexFunc(all, func(r row) bool {
			return slices.ContainsFunc(r.cells, func(cell string) bool { return slices.Contains(wanted, heading(cell)) })
		})
		if i >= 0 && len(all[i].cells) > len(header.cells) {
			header, rows = all[i], all[i+1:]
		}
		single = all
	}
	if header.cells == nil && len(single) > 0 && len(wanted) > 1 && !strings.ContainsAny(source, separators) {
		if heading(single[0].cells[0]) == "student" {
			single = single[1:]
		}
		return row{cells: []string{"id"}}, single, nil // a bare list of ids
	}
	if header.cells == nil {
		return header, nil, fmt.Errorf("no column has a heading such as %s; name the column of ids with --id-column", text.Quote(wanted[len(wanted)/2]))
	}
	return header, rows, nil
}

// ReadRoster reads a class list. Unless column names the ids' column, the ids that have been handed in help to find it.
func ReadRoster(source, column string, handedIn []string) (*Roster, error) {
	wanted := idHeadings
	if column != "" {
		wanted = []string{heading(column)}
	}
	header, rows, err := table(source, wanted)
	if err != nil {
		return nil, err
	}
	headings := make([]string, len(header.cells))
	for i, cell := range header.cells {
		headings[i] = heading(cell)
	}
	canvas := isCanvas(headings)
	rows = slices.DeleteFunc(rows, func(r row) bool {
		return slices.Equal(r.cells, header.cells) || canvas && slices.Contains([]string{"", "points possible", "student, test", "test student"}, Fold(r.cells[0]))
	})
	ids, err := idColumn(header, headings, rows, wanted, handedIn)
	if err != nil {
		return nil, err
	}
	roster := &Roster{Column: header.cells[ids], byID: map[string]int{}}
	for _, r := range rows {
		if err := roster.add(r, ids, headings); err != nil {
			return nil, text.AtLine(r.line, err)
		}
	}
	if len(roster.Students) == 0 {
		return nil, fmt.Errorf("the column %s has no ids; name another with --id-column", text.Quote(roster.Column))
	}
	return roster, nil
}

func idColumn(header row, headings []string, rows []row, wanted, handedIn []string) (int, error) {
	given := map[string]bool{}
	for _, id := range handedIn {
		given[withoutZeros(id)] = true
	}
	var best []int
	var bestFit [2]int
	for _, name := range wanted {
		for i := range headings {
			if headings[i] != name {
				continue
			}
			var fit [2]int // how many of its cells have been handed in, and whether it has any at all
			for _, r := range rows {
				if given[withoutZeros(r.cell(i))] {
					fit[0]++
				}
				fit[1] = max(fit[1], min(1, len(r.cell(i))))
			}
			switch better := slices.Compare(fit[:], bestFit[:]); {
			case better < 0:
			case better > 0 || best == nil:
				best, bestFit = []int{i}, fit
			case slices.ContainsFunc(rows, func(r row) bool { return Fold(r.cell(i)) != Fold(r.cell(best[0])) }):
				best = append(best, i)
			}
		}
	}
	knownExport := isCanvas(headings) || slices.Contains(headings, "id number") && slices.Contains(headings, "email address")
	if len(best) > 1 && !knownExport {
		var names []string
		for _, i := range best {
			names = append(names, text.Quote(header.cells[i]))
		}
		return 0, fmt.Errorf("the id column is ambiguous: it could be %s; settle it with --id-column %s", text.Or(names), names[0])
	}
	return best[0], nil
}

func (r *Roster) add(line row, ids int, headings []string) error {
	student := Enrolled{ID: line.cell(ids), cells: map[string]string{}, fromCanvas: isCanvas(headings)}
	if student.ID == "" {
		r.Skipped = append(r.Skipped, line.line)
		return nil
	}
	if err := checkID(student.ID); err != nil {
		return err
	}
	if _, repeated := r.byID[Fold(student.ID)]; repeated {
		return fmt.Errorf("%s is on the roster twice; keep one line", text.Quote(student.ID))
	}
	for i, cell := range line.cells[:min(len(line.cells), len(headings))] {
		student.cells[headings[i]] = cell
	}
	if extra := student.cells["extra minutes"]; extra != "" {
		minutes, err := strconv.ParseFloat(extra, 64) // spreadsheets write 15.0, too
		if err != nil || minutes != math.Trunc(minutes) || minutes < 0 || minutes > maxMinutes {
			return fmt.Errorf("extra minutes is a whole number, such as 15, not %s", text.Quote(extra))
		}
		student.Extra = time.Duration(minutes) * time.Minute
	}
	r.byID[Fold(student.ID)], r.Students = len(r.Students), append(r.Students, student)
	return nil
}

func withoutZeros(id string) string { return strings.TrimLeft(Fold(id), "0") }

// Find looks a student up. A spreadsheet may have eaten leading zeros, so those count only where they tell two students apart.
func (r *Roster) Find(id string) (Enrolled, bool) {
	if i, found := r.byID[Fold(id)]; found {
		return r.Students[i], true
	}
	fits := func(s Enrolled) bool { return withoutZeros(s.ID) == withoutZeros(id) }
	i := slices.IndexFunc(r.Students, fits)
	if i < 0 || slices.ContainsFunc(r.Students[i+1:], fits) {
		return Enrolled{}, false
	}
	return r.Students[i], true
}
