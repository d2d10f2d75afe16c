package tui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/algo/trace"
	"dslab/internal/dice"
	"dslab/internal/runtest"
)

func openLog(t testing.TB, ascii bool, source string) *driver {
	d := drive(t, ascii)
	d.screens = []screen{newLogScreen(d.app, "a.log", must(trace.Read(source, trace.Format{})))}
	d.send(nil)
	return d
}

const postAndReply = `=== first ===
ann {"ann":1}
Post
bob {"ann":1, "bob":1}
Read the post
bob {"ann":1, "bob":2}
Reply
cy {"ann":1, "bob":2, "cy":1}
Read the reply
ann {"ann":2}
Log out
=== second ===
ann {"ann":1}
Alone
`

func TestReadingALog(t *testing.T) {
	d := openLog(t, false, postAndReply)
	d.expect("first 3 processes, 5 events, 2 messages", "second 1 process")
	d.write("\n")
	d.expect("ann.1, sends to bob.1 (line 2)", "Post")
	d.write("m/READ\nn")
	d.expect("Match 2 of 2", "ann.1 happens before cy.1: ann.1 → bob.1 → bob.2 → cy.1", "━")
	d.write("/ann.2\nmm[")
	d.write("/cy.1\n")
	d.expect("ann.2 and cy.1 are concurrent")
	d.write("[p")
	d.expect("bob.2 has 2 events in its past, 1 in its future, and 1 concurrent with it")
	d.write("c")
	d.expect("consistent, with 1 message in transit: 2,2,0")
	d.write("g  ")
	d.expect("not consistent", "bob.1 is inside, but receives from ann.1")
	d.write("r")
	d.expect("0,0,0")
	d.press(tea.KeyEsc)
	d.expect("3 processes, 5 events", "Post")
	d.write("\n")
	d.expect(`ann {"ann":1}`, "bob 0")
	d.press(tea.KeyEsc)
	d.write("z")
	d.expect("1 of 10", "P1 is ann")
}

func TestAnyKeysKeepTheCursorOnALongLogsPage(t *testing.T) {
	source := strings.ReplaceAll(runtest.LongLog(3000, 12), "node-", "a-host-with-a-long-name[,]")
	for _, ascii := range []bool{false, true} {
		d, random := openLog(t, ascii, source), dice.New("keys", 1)
		for range 300 {
			d.write(dice.Pick(random, strings.Split("h|j|k|l|l|l|[|]|]|,|.|p|m|c| |r|G|n|/request 12\n", "|")))
			if r := d.top().(*logScreen).reading; !d.shows("▸") || !d.shows(r.Entry(r.Cursor).Text) {
				t.Fatalf("the cursor or its text is not shown:\n%s", d.screen)
			}
		}
	}
}

func TestALogsTextStaysText(t *testing.T) {
	d := openLog(t, false, "h\x1b]0;x\a {\"h\\u001b]0;x\\u0007\":1}\n\x1b[2J\u202e\t"+strings.Repeat("長", 500)+"\nb {\"b\":1}\nx")
	for _, keys := range []string{"p", "\n", "qz"} {
		if d.write(keys); strings.ContainsAny(d.View(), "\a\u202e\t") || strings.Contains(d.View(), "\x1b[2J") {
			t.Errorf("a control character reached the terminal: %q", d.View())
		}
	}
}

func BenchmarkKeyToViewInALog(b *testing.B) {
	source := runtest.LongLog(100_000, 10)
	for _, c := range [][3]string{{"move", "", "."}, {"past and future", "p", "."}, {"chain", "mG", ","}, {"cut", "/node-5.5000\nc", " "}, {"search", "", "/request 7\n"}} {
		b.Run(c[0], func(b *testing.B) {
			d := openLog(b, false, source)
			d.write(c[1])
			for b.Loop() {
				for _, r := range c[2] {
					d.Update(map[bool]tea.KeyMsg{false: {Type: tea.KeyRunes, Runes: []rune{r}}, true: {Type: tea.KeyEnter}}[r == '\n'])
				}
				d.View()
			}
		})
	}
}
