package trace

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dslab/internal/runtest"
)

// digest sums a log up as: label hosts messages texts.
func digest(log Log) string {
	var parts []string
	for _, t := range log.Traces {
		var texts []string
		for _, entries := range t.entries {
			for _, entry := range entries {
				texts = append(texts, entry.Text)
			}
		}
		parts = append(parts, strings.TrimSpace(fmt.Sprintf("%s %v %d %s", t.Label, t.Hosts, t.Messages(), strings.Join(texts, "|"))))
	}
	return strings.Join(append(parts, log.Warnings...), "; ")
}

const (
	clockFirst = "a {\"a\":1}\nsend\nb {\"a\":1, \"b\":1}\nreceive\n"
	eventFirst = "send\na {\"a\":1} \nreceive\nb {\"a\":1, \"b\":1}"
	twoEvents  = "[a b] 1 send|receive"
)

var opening = []struct {
	name, source string
	format       Format
	want         string
}{
	{"clock first", clockFirst, Format{}, twoEvents},
	{"event first", eventFirst, Format{}, twoEvents},
	{"blank lines and a comment", "# mine\n\n" + strings.ReplaceAll(clockFirst, "\n", "\n\n  "), Format{}, twoEvents},
	{"a title", "My log\n" + clockFirst, Format{}, twoEvents},
	{"times before the hosts", "17 a\t{\"a\":1}\nsend\n18 b {\"a\":1,\"b\":1}\nreceive", Format{}, twoEvents},
	{"escaped quotes", strings.ReplaceAll(eventFirst, `"`, `\"`), Format{}, twoEvents},
	{"an expression on line 1", usualRecord + "\n\n" + clockFirst, Format{}, twoEvents},
	{"and no line 2", usualRecord + "\n" + clockFirst, Format{}, twoEvents},
	{"and a delimiter on line 2", usualRecord + "\n^-- (?<trace>.*)\n-- x\n" + clockFirst + "-- y\n" + clockFirst, Format{}, "x " + twoEvents + "; y " + twoEvents},
	{"the usual delimiter", "=== x ===\n" + eventFirst + "\n=== y ===\n" + eventFirst, Format{}, "x " + twoEvents + "; y " + twoEvents},
	{"flags", "[a] {\"a\" : 1} send\nnoise\n[b] {\"a\":1,\"b\":1} receive\n%\n[a] {\"a\":1} alone", Format{`^\[(?<host>\w+)\] (?<clock>{.*}) (?<event>.*)`, "^%$"}, twoEvents + "; [a] 0 alone"},
	{"any number of lines", "a\n\n{\"a\":1} send", Format{Record: `(?<host>\w+)\s+(?<clock>{.*}) (?<event>.*)`}, "[a] 0 send"},
	{"JSON as an event's text", "a {\"a\":1}\ngot {\"k\":1}\na {\"a\":2}\na {\"a\":3}", Format{}, `[a] 0 got {"k":1}||`},
	{"and before its clock", "got {\"k\":1}\na {\"a\":1}", Format{}, `[a] 0 got {"k":1}`},
	{"a zero", "a {\"a\":1, \"z\":0}\nx", Format{}, "[a] 0 x"},
	{"odd hosts", "0001 {\"0001\":1}\nx\nx@y[a,5] {\"x@y[a,5]\":1, \"0001\":1}\ny\n1 {\"1\":1}\nz", Format{}, "[0001 x@y[a,5] 1] 1 x|y|z"},
	{"lines out of order, counts skipped", "b {\"b\":4,\"a\":9}\nlate\nb {\"b\":1}\nearly\na {\"a\":2}\nsend", Format{}, "[b a] 1 early|late|send"},
	{"a torn record", clockFirst + "b {\"b\":2, \"a\nlost", Format{}, twoEvents + `; line 5: "b {"b":2, "a" looks like a record, but does not match, and is left out`},
	{"a record that does not match", clockFirst + "b: {\"b\":2}\nx", Format{Record: `^(?<host>\w+) (?<clock>{.*})\n(?<event>.*)`}, twoEvents + `; line 5: "b: {"b":2}" looks like a record, but does not match, and is left out`},
}

func TestLogsOpen(t *testing.T) {
	for _, c := range opening {
		if log, err := Read(c.source, c.format); err != nil || digest(log) != c.want || !IsLog(c.source) {
			t.Errorf("%s: got %q and %v, want %q", c.name, digest(log), err, c.want)
		}
	}
}

func TestImpossibleLogsNameTheLine(t *testing.T) {
	var crowd strings.Builder
	for p := range maxHosts + 1 {
		fmt.Fprintf(&crowd, "h%d {\"h%[1]d\":1}|", p)
	}
	for records, want := range map[string]string{
		`a {"a":1,"b":1}|b {"a":1,"b":1}`:             "line 1: a causal cycle",
		`b {"b":2}|a {"a":1,"b":2}|a {"a":2,"b":1}`:   `line 5: at "a", the entry for "b" falls to 1, from 2 on line 3`,
		`a {"a":1}|b {"a":1,"b":1}|c {"b":1,"c":1}`:   "line 5: knowledge is not transitive",
		`a {"a":1}|a {"a":2,"ghost":1}`:               `line 3: the clock names the host "ghost", which never appears`,
		`a {"a":1}|b {"a":1}`:                         `line 3: the host "b" is missing from its own clock`,
		`a {"a":1}|a {"a":1}`:                         `line 3: "a" has its own count 1 here and on line 1`,
		`a {"a":-1}`:                                  `line 1: the count for "a" is "-1"`,
		`a {"a":1,"a":2}`:                             "line 1: the clock has two entries",
		`a {a:1}`:                                     "line 1: the clock \"{a:1}\" is not a JSON object",
		"nothing":                                     "it has no records",
		"(?<host>.*) (?<clock>.*)":                    "line 1: the expression has no group event",
		"(?<host>.*)(?=x)":                            "line 1: error parsing regexp",
		"(?<host>x*)(?<clock>y*)(?<event>z*)\n\nnone": "line 3: the expression matches here with an empty clock",
		crowd.String():                                "line 2001: the log is past the limit",
	} {
		if _, err := Read(strings.ReplaceAll(records, "|", "\ntext\n")+"\ntext", Format{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.60s: got %v, want %q", records, err, want)
		}
	}
}

func TestSearchingByLinesFindsWhatOneSearchDoes(t *testing.T) {
	source := strings.ReplaceAll(runtest.LongLog(200, 3), "7\n", "7\nsome\nmore\nlines\n")
	for _, expression := range []string{usualRecord, "^" + usualRecord + "$", `(?<event>.*)\n(?<host>\S*) (?<clock>{.*})`, `(?<host>\S+)\s+(?<clock>{.*})\n(?<event>.*(\n[a-z]+$)*)`} {
		var got []string
		want := regexp.MustCompile(multiLine+expression).FindAllString(source, -1)
		var r reader
		scan, err := scannerFor(expression)
		if err == nil {
			err = scan(&r, section{text: source})
		}
		for _, found := range r.records {
			got = append(got, found.whole)
		}
		if err != nil || len(got) < 199 || !slices.Equal(got, want) {
			t.Errorf("%s: %d records, want %d (%v)", expression, len(got), len(want), err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range opening {
		f.Add(c.source, c.format.Record, c.format.Delimiter)
	}
	f.Fuzz(func(t *testing.T, source, record, delimiter string) {
		log, _ := Read(source, Format{record, delimiter})
		for _, trace := range log.Traces {
			for i, a := range trace.Order() {
				for _, b := range trace.Order()[:i] {
					before := trace.Entry(b).Clock.AtMost(trace.Entry(a).Clock)
					if trace.Chain(a, b) != nil || (trace.Chain(b, a) != nil) != before {
						t.Fatalf("wrong about %v and %v", a, b)
					}
				}
			}
		}
	})
}
