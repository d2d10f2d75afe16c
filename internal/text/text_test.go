package text

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":              "é: a\n",
		"UTF-8 with BOM":     "\xef\xbb\xbfé: a\r\n",
		"Windows-1252":       "\xe9: a\r\n\x1a",
		"UTF-16LE":           "\xff\xfe\xe9\x00:\x00 \x00a\x00\n\x00",
		"UTF-16BE":           "\xfe\xff\x00\xe9\x00:\x00 \x00a\x00\r",
		"UTF-16LE, unmarked": "\xe9\x00:\x00 \x00a\x00\n\x00",
		"UTF-16BE, unmarked": "\x00\xe9\x00:\x00 \x00a\x00\n",
	} {
		if got, err := Decode([]byte(data)); got != "é: a\n" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if _, err := Decode([]byte("PK\x03\x04\x00\x00\x00\x00zip")); err == nil {
		t.Error("binary data was taken for text")
	}
	for _, otherPage := range []string{"a\n\xc1\xe0\xe2\xe8", "a\n\xc3\xa9 \xe9"} {
		if _, err := Decode([]byte(otherPage)); err == nil || !strings.HasPrefix(err.Error(), "line 2") {
			t.Errorf("%q: %v", otherPage, err)
		}
	}
	if _, err := Read(strings.NewReader(strings.Repeat("a", 1<<20+1)), 1<<20); err == nil {
		t.Error("the limit was not enforced")
	}
}

func TestNumbers(t *testing.T) {
	for _, s := range []string{"[1,0,2]", "(1, 0, 2)", "<1 0 2>", "1\u00a00\t2", "⟨１；０；２⟩"} {
		if got, err := Numbers(s); !slices.Equal(got, []int{1, 0, 2}) {
			t.Errorf("Numbers(%q) = %v, %v", s, got, err)
		}
	}
	for _, s := range []string{"1.5", "−1", "x", "99999999999999999999"} {
		if got, err := Numbers(s); err == nil {
			t.Errorf("Numbers(%q) = %v", s, got)
		}
	}
}

func TestPrinting(t *testing.T) {
	for _, c := range [][2]string{
		{Safe("a\x1b\u009b\u202eb\n"), "a<U+001B><U+009B><U+202E>b\n"},
		{strings.Join(Wrap("a -> b happens-before 東京", 14), "|"), "a -> b|happens-before|東京"},
		{strings.Join(Table([][]string{{"東京", "1"}, {"a", "2"}}), "|"), "東京  1|a     2"},
		{Suggest("vectr", []string{"cut", "vector"}), ` (did you mean "vector"?)`},
		{Suggest("zebra", []string{"cut", "vector"}), ""},
		{And([]string{"a", "b", "c"}), "a, b and c"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"\xff\xfe\xe9\x00:\x00", "\xe9: a\r\n\x1a", "ａ\u202e→\x1b[2J # b"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		decoded, err := Decode(data)
		if err != nil {
			return
		}
		if !utf8.ValidString(decoded) {
			t.Fatalf("%q is not UTF-8", decoded)
		}
		for _, line := range Lines(decoded) {
			for _, shown := range Wrap(Safe(line.Text), 20) {
				if strings.ContainsFunc(shown, isControl) {
					t.Fatalf("%q holds a control character", shown)
				}
			}
		}
	})
}
