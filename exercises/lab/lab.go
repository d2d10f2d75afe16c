// Package lab sets graded labs, keeps students' answers, and marks them.
//
// An instructor's lab holds a secret. The handout holds only its hash, from which each student's
// questions follow. A submission holds answers and no marks: grading generates the questions again.
package lab

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base32"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"dslab/exercises"
	"dslab/internal/text"
)

// The version of the lab file, the handout and the submission.
const version = 1

// Limits, far above any real lab.
const (
	maxQuestions = 200
	maxAttempts  = 100
	maxMinutes   = 525_600
	maxPoints    = 1000
)

// An Item is a line of a lab: some questions of one kind, or a puzzle.
type Item struct {
	Kind   string  `json:"kind"` // a puzzle's id has a slash
	Level  int     `json:"level"`
	Count  int     `json:"count"`
	Points float64 `json:"points"` // for each question
}

func (i Item) isPuzzle() bool { return strings.Contains(i.Kind, "/") }

// A Handout is all of a lab that students may have.
type Handout struct {
	Format   string `json:"format"`
	Version  int    `json:"version"`
	Title    string `json:"title"`
	Seed     string `json:"seed"` // the hash of the secret
	Minutes  int    `json:"minutes"`
	Attempts int    `json:"attempts"`
	Feedback string `json:"feedback"`
	Items    []Item `json:"questions"`

	// Kinds pins each kind's version, so that a later release asks the same questions.
	Kinds map[string]int `json:"kinds"`
}

// A Lab is the instructor's file.
type Lab struct {
	Handout
	secret string
}

// Puzzles looks a puzzle up by its id. Puzzles live in lessons, which this package does not know.
type Puzzles func(id string) (*exercises.Question, error)

// A Question is one of a student's questions, and what it is worth.
type Question struct {
	*exercises.Question
	Name   string // of its kind or puzzle
	Points float64
}

func digest(parts ...string) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(parts, "\x00"))))
}

// fingerprints tell labs apart: by their secret, by their questions, and by all their settings.
func (h Handout) fingerprints() (lab, questions, edition string) {
	var asked, points []string
	for _, item := range h.Items {
		asked, points = append(asked, fmt.Sprint(item.Kind, " ", item.Level, " ", item.Count)), append(points, fmt.Sprint(item.Points))
	}
	settings := fmt.Sprintf("%q %d %d %s %v", h.Title, h.Minutes, h.Attempts, h.Feedback, points)
	return digest("lab", h.Seed)[:16], digest(asked...)[:16], digest(settings)[:16]
}

// Questions gives a student's own questions. Their seeds are never shown, since "dslab ask" would solve them.
func (h Handout) Questions(student string, puzzles Puzzles) ([]Question, error) {
	var questions []Question
	for _, item := range h.Items {
		for range item.Count {
			q, err := h.question(item, student, len(questions), puzzles)
			if err != nil {
				return nil, err
			}
			questions = append(questions, Question{q, item.Kind, item.Points})
		}
	}
	return questions, nil
}

func (h Handout) question(item Item, student string, place int, puzzles Puzzles) (*exercises.Question, error) {
	if item.isPuzzle() {
		return puzzles(item.Kind)
	}
	hash := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%d", h.Seed, Fold(student), place))
	q, err := exercises.FromID(fmt.Sprintf("%s.v%d.l%d.s%d", item.Kind, h.Kinds[item.Kind], item.Level, binary.BigEndian.Uint64(hash[:])))
	if err == nil {
		q.ID = ""
	}
	return q, err
}

// Max is the points of the whole lab.
func (h Handout) Max() (points float64) {
	for _, item := range h.Items {
		points += item.Points * float64(item.Count)
	}
	return rounded(points)
}

// Write writes the handout, which has nothing of the secret but its hash.
func (h Handout) Write(w io.Writer) error { return text.WriteJSON(w, h) }

// ReadHandout reads what Write wrote.
func ReadHandout(source string) (h Handout, err error) {
	if err := readJSON(source, "dslab-handout", &h); err != nil {
		return h, fmt.Errorf(`%w; "dslab lab handout LAB" prints a handout`, err)
	}
	questions := 0
	for _, item := range h.Items {
		if questions += min(item.Count, maxQuestions+1); item.Count < 1 {
			questions = maxQuestions + 1
		}
	}
	if questions < 1 || questions > maxQuestions || h.Attempts < 1 || h.Minutes < 0 || h.Minutes > maxMinutes || text.Safe(h.Title) != h.Title {
		return h, errors.New("the handout has been changed, and makes no sense now; get a fresh copy")
	}
	return h, nil
}

func readJSON[T any](source, format string, into *T) error {
	var header struct {
		Format  string
		Version int
		Answers []struct{} // counts them, in no memory
	}
	noun := strings.TrimPrefix(format, "dslab-")
	switch err := json.Unmarshal([]byte(source), &header); {
	case err != nil && strings.Contains(source, format), strings.TrimSpace(source) == "":
		return fmt.Errorf("the %s is torn: it is cut short or damaged", noun)
	case err != nil || header.Format != format:
		return fmt.Errorf("this is not a %s", noun)
	case header.Version != version:
		return fmt.Errorf("the %s has format %d, and this dslab reads format %d", noun, header.Version, version)
	case len(header.Answers) > maxQuestions*maxAttempts:
		return fmt.Errorf("the %s has more than the %d answers that any lab allows", noun, maxQuestions*maxAttempts)
	}
	if err := json.Unmarshal([]byte(source), into); err != nil {
		return fmt.Errorf("the %s is damaged: %w", noun, err)
	}
	return nil
}

// Fold gives the form in which students' ids are compared: stray case and spaces do not count.
func Fold(id string) string { return strings.ToLower(tidy(id)) }

func tidy(s string) string { return strings.Join(strings.Fields(text.Clean(s)), " ") }

func checkID(id string) error {
	const longest = 80
	if id = tidy(id); id == "" || len(id) > longest || text.Safe(id) != id {
		return fmt.Errorf("the student's id %s must have 1 to %d bytes, and no control character", text.Quote(id), longest)
	}
	return nil
}

// Code gives a student's private access code. It takes the secret itself, so a handout does not help to guess it.
func (l Lab) Code(student string) string {
	mac := hmac.New(sha256.New, []byte(l.secret))
	mac.Write([]byte(Fold(student)))
	code := base32.NewEncoding("abcdefghjkmnpqrstuvwxyz234567890").EncodeToString(mac.Sum(nil))
	return code[:4] + "-" + code[4:8] + "-" + code[8:12]
}

// Admits reports whether a typed code is the student's.
func (l Lab) Admits(student, code string) bool {
	bare := strings.NewReplacer("-", "", " ", "", "o", "0")
	return hmac.Equal([]byte(bare.Replace(Fold(code))), []byte(bare.Replace(l.Code(student))))
}
