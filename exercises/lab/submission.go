package lab

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"dslab/internal/files"
	"dslab/internal/text"
)

// A Submission is what a student hands in: answers, and never marks.
type Submission struct {
	Format    string         `json:"format"`
	Version   int            `json:"version"`
	Title     string         `json:"title"`
	Lab       string         `json:"lab"`
	Questions string         `json:"questions"`
	Edition   string         `json:"edition"`
	Kinds     map[string]int `json:"kinds"`
	Student   string         `json:"student"`
	Started   time.Time      `json:"started"`
	Finished  time.Time      `json:"finished,omitzero"`
	Answers   []Answer       `json:"answers"`
}

// An Answer is one attempt at a question. Questions count from 1.
type Answer struct {
	Question int       `json:"question"`
	Text     string    `json:"text"`
	At       time.Time `json:"at"`
}

// ReadSubmission reads a submission's file.
func ReadSubmission(path string) (Submission, error) {
	const largest = 16 << 20
	source, err := files.Read(path, largest)
	if err != nil {
		return Submission{}, err
	}
	return parseSubmission(source)
}

func parseSubmission(source string) (s Submission, err error) {
	err = readJSON(source, "dslab-submission", &s)
	if err == nil {
		err = checkID(s.Student)
	}
	return s, err
}

// attempts gives the answers to a question that count, up to the lab's limit.
func (s Submission) attempts(question, limit int) (answers []string) {
	for _, a := range s.Answers {
		if a.Question == question+1 && len(answers) < limit {
			answers = append(answers, a.Text)
		}
	}
	return answers
}

// Progress says how far the student has come.
func (s Submission) Progress() string {
	answered := map[int]bool{}
	for _, a := range s.Answers {
		answered[a.Question] = true
	}
	state := "started " + s.Started.Local().Format(time.DateTime)
	if !s.Finished.IsZero() {
		state = "finished " + s.Finished.Local().Format(time.DateTime)
	}
	return fmt.Sprintf("%s, %s answered", state, text.Count(len(answered), "question"))
}

// errEdited is the lab's settings having changed, with its questions the same.
var errEdited = errors.New("the lab was edited after the handout went out, or the handout was: its title, points, minutes, attempts or feedback differ")

func (h Handout) owns(s Submission) error {
	switch lab, questions, edition := h.fingerprints(); {
	case s.Lab != lab:
		return fmt.Errorf("it belongs to another lab, %s, or the secret has been changed", text.Quote(s.Title))
	case s.Questions != questions:
		return errors.New("the lab was edited after the handout went out, or the handout was: its questions differ")
	case s.Edition != edition:
		return errEdited
	}
	return nil
}

// FileName gives a name for a student's file that is safe on every system, whatever the id.
func FileName(student, extension string) string {
	var name strings.Builder
	for _, b := range []byte(Fold(student)) {
		if strings.IndexByte("abcdefghijklmnopqrstuvwxyz0123456789-@.", b) >= 0 {
			name.WriteByte(b)
		} else {
			fmt.Fprintf(&name, "_%02x", b)
		}
	}
	return "s-" + name.String() + extension
}
