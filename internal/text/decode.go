// Package text reads text as people save and type it, and makes it fit to print.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// Read decodes all of r, and refuses more than limit bytes.
func Read(r io.Reader, limit int) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit {
		return "", fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)
	}
	return Decode(data)
}

// Decode turns UTF-8, UTF-16 or Windows-1252 into UTF-8 with plain line ends.
func Decode(data []byte) (string, error) {
	decoded, err := bytes.TrimPrefix(data, []byte("\ufeff")), error(nil)
	if bytes.IndexByte(data, 0) >= 0 || !utf8.Valid(data) {
		detected := encodingOf(data)
		if at := notWestern(data); detected == charmap.Windows1252 && at >= 0 {
			return "", AtLine(1+bytes.Count(data[:at], []byte("\n")), errors.New("this is neither UTF-8 nor Windows-1252; save the file as UTF-8"))
		}
		decoded, err = detected.NewDecoder().Bytes(data)
	}
	if err != nil || bytes.IndexByte(decoded, 0) >= 0 {
		return "", errors.New("it is not text in UTF-8, UTF-16 or Windows-1252; save it as plain UTF-8 text")
	}
	// Some DOS editors end a file with Ctrl+Z.
	return plainLineEnds(strings.TrimSuffix(string(decoded), "\x1a")), nil
}

func plainLineEnds(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

func encodingOf(data []byte) encoding.Encoding {
	// Without a byte-order mark, UTF-16 shows by the zero half of its ASCII characters.
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	wide := len(data)%2 == 0 && (zeros[0]+zeros[1])*8 > len(data)
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), bytes.HasPrefix(data, []byte{0xFE, 0xFF}), wide && zeros[0] > zeros[1]:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	case wide:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case utf8.Valid(data):
		return utf16.UTF8BOM
	}
	return charmap.Windows1252
}

// notWestern gives the place of the first sign that data is not Windows-1252, or -1: a whole word of
// accented letters, as another code page would give, or an accented letter in UTF-8.
func notWestern(data []byte) int {
	const word = 4
	run := 0
	for i, b := range data {
		if run++; b < 0x80 || b == 0xA0 {
			run = 0
		}
		if _, size := utf8.DecodeRune(data[i:]); run == word || b == 0xC3 && size == 2 {
			return i
		}
	}
	return -1
}

// Clean undoes what keyboards and word processors do to plain characters.
func Clean(s string) string {
	return norm.NFC.String(strings.Map(plainRune, plainLineEnds(s)))
}

func plainRune(r rune) rune {
	const fullWidthOffset = '！' - '!'
	switch {
	case r == '\n', r == '\u2028', r == '\u2029':
		return '\n'
	case unicode.IsSpace(r):
		return ' '
	case strings.ContainsRune("\ufeff\u200b\u200e\u200f\u2060\u00ad", r):
		return -1
	case '！' <= r && r <= '～':
		return r - fullWidthOffset
	case strings.ContainsRune("−–—‐‑", r):
		return '-'
	case r == '、', r == '،':
		return ','
	case r == '‘', r == '’':
		return '\''
	case r == '“', r == '”':
		return '"'
	}
	return r
}

// A Line is a line that says something, with its number in the file.
type Line struct {
	Number int
	Text   string
}

// Lines cleans s and drops its blank lines and # comments.
func Lines(s string) []Line {
	var lines []Line
	for i, line := range strings.Split(Clean(s), "\n") {
		if line = strings.TrimSpace(withoutComment(line)); line != "" {
			lines = append(lines, Line{i + 1, line})
		}
	}
	return lines
}

// withoutComment cuts at the first #, except that of "arrive #2" or "lose #2", which numbers a packet.
func withoutComment(line string) string {
	for i, r := range line {
		if r != '#' {
			continue
		}
		before := strings.TrimRight(line[:i], " ")
		verb := strings.ToLower(before[strings.LastIndex(before, " ")+1:])
		numbered := i+1 < len(line) && '0' <= line[i+1] && line[i+1] <= '9'
		if !numbered || !slices.Contains([]string{"arrive", "arrives", "lose", "loses"}, verb) {
			return line[:i]
		}
	}
	return line
}

// A LineError is a fault on one line of a file.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// AtLine places err on a line.
func AtLine(number int, err error) error { return &LineError{number, err} }

// Fault places err on this line.
func (l Line) Fault(err error) error { return AtLine(l.Number, err) }
