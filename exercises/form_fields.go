package exercises

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/algo/clock"
	"dslab/internal/text"
)

// Fields is several values in a fixed order, each judged by itself.
type Fields struct {
	Fields []Field
}

// A Field is one value to fill in.
type Field struct {
	Label string
	Event string   // the event that it is about, if any
	Takes string   // what it takes, as in "a number"
	Hints []string // if set, they suit this field better than the question's

	words int // how many words the value has; 0 for a quantity, which may have a unit
	read  func(string) (string, error)
}

// A FieldMark is the verdict on one field.
type FieldMark int

// The marks. A field that follows is wrong only through an earlier slip, and earns its share.
const (
	FieldWrong FieldMark = iota
	FieldFollows
	FieldRight
)

func rightIf(right bool) FieldMark {
	if right {
		return FieldRight
	}
	return FieldWrong
}

// Accepts says why the field cannot read a value, or gives nil.
func (f Field) Accepts(value string) error {
	_, err := f.value(value)
	return err
}

func (f Field) value(written string) (string, error) {
	if n := len(text.Words(written)); n != f.words && f.words > 0 {
		return "", fmt.Errorf("%q takes %s, but %s has %s", f.Label, f.Takes, text.Quote(strings.TrimSpace(written)), text.Count(n, "value"))
	}
	value, err := f.read(written)
	if err != nil {
		return "", fmt.Errorf("%q takes %s, but %w", f.Label, f.Takes, err)
	}
	return value, nil
}

// Help implements Form.
func (f Fields) Help() string {
	if len(f.Fields) == 1 {
		return "give " + f.Fields[0].Takes
	}
	if slices.ContainsFunc(f.Fields, func(field Field) bool { return field.Takes != f.Fields[0].Takes }) {
		return "give " + text.And(each(f.Fields, func(field Field) string { return field.Label + " (" + field.Takes + ")" })) + ", separated by ;"
	}
	labels := each(f.Fields, func(field Field) string { return field.Label })
	return fmt.Sprintf("answer for %s in that order, separated by ; (each takes %s)", text.And(labels), f.Fields[0].Takes)
}

func (f Fields) read(reply string) (answer, error) {
	values := keep(strings.FieldsFunc(reply, func(r rune) bool { return strings.ContainsRune(";\n])>⟩", r) }),
		func(group string) bool { return len(text.Words(group)) > 0 })
	values = each(values, func(group string) string { return strings.Trim(group, " ,[(<⟨") })
	if f.Fields[0].words == 0 {
		if values = splitQuantities(reply, len(f.Fields)); len(values) != len(f.Fields) {
			return nil, fmt.Errorf("that is %s; %s", text.Count(len(values), "value"), f.Help())
		}
	}
	if len(values) != len(f.Fields) {
		// Nothing marks off the values, so each field takes as many words as it needs.
		words := text.Words(reply)
		values = nil
		for _, field := range f.Fields {
			if len(words) < field.words {
				return nil, fmt.Errorf("the answer is too short; %s", f.Help())
			}
			values, words = append(values, strings.Join(words[:field.words], " ")), words[field.words:]
		}
		if len(words) > 0 {
			return nil, fmt.Errorf("the answer is too long; %s", f.Help())
		}
	}
	given := make(answer, len(values))
	for i, field := range f.Fields {
		var err error
		if given[i], err = field.value(values[i]); err != nil {
			return nil, err
		}
	}
	return given, nil
}

func numberField(label string) Field { return numbersField(label, 1, "a number", writeNumber) }

func vectorField(label string, size int) Field {
	return numbersField(label, size, text.Count(size, "number")+" with spaces between", clock.Vector.String)
}

func numbersField(label string, size int, takes string, write func(clock.Vector) string) Field {
	return Field{Label: label, Takes: takes, words: size, read: func(written string) (string, error) {
		numbers, err := text.Numbers(written)
		if err != nil {
			return "", err
		}
		return write(numbers), nil
	}}
}

func writeNumber(v clock.Vector) string { return strconv.Itoa(v[0]) }

// share is the part of the fields that earned their mark.
func share(marks []FieldMark) float64 {
	return float64(len(keep(marks, func(m FieldMark) bool { return m != FieldWrong }))) / float64(len(marks))
}

// judgeFields marks fields that do not depend on each other, and gives the reasons of the wrong ones.
func judgeFields(given, right answer, reasons []string) Verdict {
	verdict := Verdict{Correct: slices.Equal(given, right)}
	var told []string
	for i := range right {
		if verdict.Fields = append(verdict.Fields, rightIf(given[i] == right[i])); verdict.Correct || given[i] != right[i] {
			told = append(told, reasons[i])
		}
	}
	verdict.Score, verdict.Explanation = share(verdict.Fields), strings.Join(told, " ")
	return verdict
}
