package tui

import (
	"errors"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"dslab/algo/protocol"
	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/progress"
	"dslab/tui/internal/study"
)

func TestWalkPredictsThenShowsAndUndoes(t *testing.T) {
	d := drive(t, false)
	d.enter("lamport", 0)
	d.write("d\n")
	d.expect("d has to wait: it receives m1")
	d.write("a\n1\nb\n2\nd\n2\n")
	d.expect("you took the maximum, 2, but did not tick")
	d.write("3\n")
	d.expect("(d)3", "» on receiving stamp t: C = max(C, t) 2", "» every event: C = C + 1 3")
	if d.press(tea.KeyCtrlZ); d.shows("(d)3") {
		t.Errorf("undo left the stamp:\n%s", d.screen)
	}
	d.press(tea.KeyCtrlY)
	d.expect("(d)3")
	d.write("e\n")
	d.press(tea.KeyCtrlR)
	d.write("c\n5\n")
	if got := d.student.Record.Standing("lamport", "walk"); got != progress.Seen {
		t.Errorf("a walk with a solution shown stands at %v", got)
	}
}

func TestPickingByArrowsMouseAndNames(t *testing.T) {
	d := drive(t, false)
	d.enter("concurrency", 0)
	d.press(tea.KeySpace, tea.KeyRight, tea.KeySpace)
	d.expect("{a}", "▸{b}", "> a b")
	d.click("{a}")
	d.click("(h)")
	d.write("up")
	d.expect("> b h up")
	d.press(tea.KeyCtrlZ, tea.KeyCtrlZ)
	d.write("c\n")
	d.expect("Right.")
}

func TestMovingACut(t *testing.T) {
	d := drive(t, false)
	d.enter("cuts", 4)
	d.press(tea.KeyRight, tea.KeyDown)
	d.click("[f]")
	d.expect("(a)╣", "[f]╣", "1,3,0")
	d.press(tea.KeyEnter)
	d.expect("m3 is sent outside (h) and received inside (e)")
	d.write("jll\n")
	d.expect("Right.")
}

func TestHintsFollowTheField(t *testing.T) {
	d := drive(t, false)
	d.enter("vector", 2)
	d.press(tea.KeyUp, tea.KeyTab, tea.KeyTab)
	d.expect("The stamp of h comes from g and a alone")
}

func TestResizingLosesNothing(t *testing.T) {
	d := drive(t, false)
	d.enter("vector", 2)
	d.write("2 2 0\n2 3")
	for width := 1; width < 130; width += 7 {
		for height := 1; height < 45; height += 3 {
			d.send(tea.WindowSizeMsg{Width: width, Height: height})
		}
	}
	d.send(tea.WindowSizeMsg{Width: 50, Height: 12})
	d.write("9\n")
	d.expect("too small")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.press(tea.KeyCtrlN, tea.KeyCtrlP)
	d.write(" 1\n2 3 2\n")
	d.expect("Right.")
}

func TestUnreadableAndRepeatedAnswersCostNothing(t *testing.T) {
	d := drive(t, false)
	d.enter("cuts", 0)
	d.press(tea.KeyEnter)
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("\x1b]0;x\a\u202e"), Paste: true})
	d.press(tea.KeyEnter)
	if d.expect("answer yes or no"); strings.ContainsAny(d.View(), "\a\u202e") {
		t.Error("a control character reached the terminal")
	}
	d.fill("yes")
	d.press(tea.KeyEnter, tea.KeyCtrlR)
	d.expect("Solution: no.")
	if s := d.student.Record; s.Answered != 1 || s.Standing("cuts", "audit") != progress.Seen {
		t.Errorf("got %+v", s)
	}
	d.press(tea.KeyEsc)
	d.expect("Continue: Cuts")
	d.press(tea.KeyEnter)
	d.expect("2 of 7")
}

func TestMenusAndHelp(t *testing.T) {
	d := drive(t, true)
	d.click("Quiz on one topic")
	d.write("llk\n")
	if quiz := d.top().(*sessionScreen).session.Quiz; quiz.Level != 2 || len(quiz.Kinds) != 1 {
		t.Errorf("got %+v", quiz)
	}
	d.write("?")
	d.expect("ctrl+r solution", "ctrl+c quit")
	d.press(tea.KeyEsc)
	for range 10 {
		d.press(tea.KeyCtrlN)
	}
	d.expect("0 of 10", "skipped")
	d.press(tea.KeyDown, tea.KeyDown, tea.KeyEnter)
	d.expect("1 of 10")
	d.press(tea.KeyCtrlR, tea.KeyEnter)
	d.expect("solution shown")
}

func TestItRunsWithoutAStoreOrColour(t *testing.T) {
	d := drive(t, false)
	student := study.NewStudent(d.student.Course, func() (*progress.Store, error) { return nil, errors.New("the disk is full") })
	d.app = newApp(student, newTheme(io.Discard, false, true))
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.enter("cuts", 0)
	d.write("no\n")
	d.expect("Progress is not being saved: the disk is full", "Right.")
	if colour := regexp.MustCompile(`\x1b\[[\d;]*[39]\dm`).FindString(d.View()); colour != "" {
		t.Errorf("found the colour %q", colour)
	}
}

func BenchmarkKeyToView(b *testing.B) {
	for _, c := range []struct {
		name, lesson string
		step         int
	}{{"home", "", 0}, {"walk", "vector", 1}, {"fields", "vector", 6}, {"pick", "concurrency", 0}, {"choice", "happens-before", 6}, {"puzzle", "reliable-broadcast", 4}, {"lattice", "latest-cut", 4}, {"snapshot", "chandy-lamport", 2}} {
		b.Run(c.name, func(b *testing.B) {
			d := drive(b, false)
			if c.lesson != "" {
				d.enter(c.lesson, c.step)
			}
			for b.Loop() {
				d.Update(tea.KeyMsg{Type: tea.KeyDown})
				d.View()
			}
		})
	}
	b.Run("answer and save", func(b *testing.B) {
		d := drive(b, false)
		d.enter("happens-before", 2)
		for i := 0; b.Loop(); i++ {
			d.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{rune("ab"[i%2])}})
			d.Update(tea.KeyMsg{Type: tea.KeyEnter})
			d.View()
		}
	})
}

func TestPuzzleHintsAreSearchedFromWhereTheStudentStands(t *testing.T) {
	d := drive(t, false)
	d.click("Puzzles")
	d.click("Overtake")
	d.press(tea.KeyEnter, tea.KeyTab)
	d.expect("the goal is 3 steps away")
	d.write("P2 arrive m1\n")
	d.press(tea.KeyTab)
	d.expect("can no longer be reached")
	d.press(tea.KeyCtrlZ)
	d.write("P1 send\nP2 arrive #2 from P1\n")
	d.press(tea.KeyTab, tea.KeyTab)
	d.expect("A shortest way starts: P2 arrive m1 from P1")
	d.press(tea.KeyEnter)
	d.expect("Right.", "par is 4")
	d.press(tea.KeyEnter)
	d.expect("Overtake ●")
}

func TestKeysWaitForASearch(t *testing.T) {
	d := drive(t, false)
	_, work := d.Update(tea.KeyMsg{Type: tea.KeyEnter})
	d.write("a\n")
	d.expect("Working it out")
	d.send(work())
	d.expect("So far a")
}

func TestSandbox(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t, false)
	d.click("Sandbox")
	d.write("lll")
	d.click("  fifo  ")
	d.write("P1 send a to P3; P1 send b to P2; P2 arrive b; P2 send c to P3\nP3 arrive c\nP3 arrive a\n")
	d.expect("P5", "✗ causal: P3 delivers c before a")
	d.press(tea.KeyCtrlT)
	d.click("ses  ")
	d.expect("~c~", "kept: integrity, no-duplicates, liveness, fifo, causal")
	d.press(tea.KeyCtrlZ)
	d.expect("At P3, c waits for a message from P1")
	d.press(tea.KeyCtrlS, tea.KeyEnter, tea.KeyCtrlY, tea.KeyCtrlL)
	d.write("missing.txt\n")
	d.expect("missing.txt: ")
	d.fill("scenario.txt")
	d.expect("At P3, c waits")

	if err := os.WriteFile("essay.txt", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.press(tea.KeyCtrlS)
	d.write("essay.txt\n")
	d.expect("is there already")
}

func TestEveryAlgorithmFitsTheSandboxWithFourProcesses(t *testing.T) {
	for _, algorithm := range study.Algorithms() {
		d, random := drive(t, true), dice.New(algorithm.Name(), 1)
		d.push(newSandboxScreen(d.app, study.NewSandbox(sim.NewSystem(algorithm, 4).Start(), "")))
		for range 12 {
			d.press(append(slices.Repeat([]tea.KeyType{tea.KeyDown}, random.Below(3)), tea.KeyEnter)...)
			d.expect("Choose")
		}
	}
}

func TestCostsArePlottedForWhatIsPicked(t *testing.T) {
	d := drive(t, true)
	d.click("Costs")
	goTo := func(id string) {
		for range protocol.All() {
			if !d.shows("> [ ] " + id + " ") {
				d.press(tea.KeyUp)
			}
		}
	}
	goTo("barrier-ring")
	d.press(tea.KeySpace)
	goTo("barrier-star")
	d.press(tea.KeyEnter)
	d.expect("at n = 10", "a barrier-ring: 20", "b barrier-star: 27")
	d.press(tea.KeyLeft)
	d.expect("b barrier-star: 3")
	for _, id := range []string{"chandy-lamport", "sequencer", "ses", "bss", "fifo", "unordered"} {
		goTo(id)
		d.press(tea.KeySpace, tea.KeyRight)
	}
	d.expect("a chandy-lamport: ", "f unordered: ")
}

func TestTheErrorFollowsTheDial(t *testing.T) {
	d := drive(t, false)
	d.enter("cristian", 5)
	d.expect("now 0")
	d.press(tea.KeyRight, tea.KeyRight)
	d.expect("now 2")
	d.write("17\n")
	d.expect("Not counted", "goes from 4 to 16 ms")
	d.write("4,5")
	d.expect("now -5.5")
	d.press(tea.KeyLeft, tea.KeyEnter)
	d.expect("Right. The error is -6")
}
