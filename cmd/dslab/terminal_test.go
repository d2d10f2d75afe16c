//go:build unix

package main

import (
	"os"
	"os/exec"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/creack/pty"
)

// A terminal is a real pseudo-terminal that answers no query.
type terminal struct {
	testing.TB
	keyboard, device *os.File
	output           chan string
	seen             string
}

func openTerminal(t testing.TB) *terminal {
	keyboard, device, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	if err := pty.Setsize(keyboard, &pty.Winsize{Cols: 80, Rows: 24}); err != nil {
		t.Fatal(err)
	}
	output := make(chan string, 1000)
	go func() {
		buffer := make([]byte, 1<<16)
		for n, err := keyboard.Read(buffer); err == nil; n, err = keyboard.Read(buffer) {
			output <- string(buffer[:n])
		}
	}()
	t.Cleanup(func() { device.Close(); keyboard.Close() })
	return &terminal{TB: t, keyboard: keyboard, device: device, output: output}
}

func (t *terminal) start(cmd *exec.Cmd) {
	cmd.Stdin, cmd.Stdout, cmd.Stderr = t.device, t.device, t.device
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Process.Kill() }) // it has usually ended
}

func (t *terminal) write(keys string) {
	if _, err := t.keyboard.WriteString(keys); err != nil {
		t.Fatal(err)
	}
}

func (t *terminal) await(want string) {
	t.Helper()
	for hung := time.After(time.Minute); !strings.Contains(t.seen, want); {
		select {
		case chunk := <-t.output:
			t.seen += chunk
		case <-hung:
			t.Fatalf("%q never appeared in %q", want, t.seen)
		}
	}
}

func (t *terminal) mode() *term.State {
	state, err := term.GetState(t.keyboard.Fd())
	if err != nil {
		t.Fatal(err)
	}
	return state
}

func TestOnARealTerminal(t *testing.T) {
	home, tty := t.TempDir(), openTerminal(t)
	before := tty.mode()
	cmd := command(home)
	tty.start(cmd)
	tty.await("Start: Events and runs")
	for _, query := range []string{"\x1b]11;?", "\x1b[6n"} {
		if strings.Contains(tty.seen, query) {
			t.Errorf("it asked the terminal %q", query)
		}
	}
	// All at once: open the lesson, play its walk, and answer its first question.
	tty.write("\ra\rb\rd\re\rf\rc\r\rb g\r")
	tty.await("Right.")
	tty.write("\x03")
	for _, restored := range []string{"\x1b[?1049l", "\x1b[?25h", "\x1b[?1002l"} {
		tty.await(restored)
	}
	if err := cmd.Wait(); err != nil || !reflect.DeepEqual(tty.mode(), before) {
		t.Errorf("it ended with %v, or left the terminal in another mode", err)
	}
	if got := answered(t, home); got != 1 {
		t.Errorf("%d answers were kept", got)
	}
}

func TestTypingAheadIsKept(t *testing.T) {
	tty := openTerminal(t)
	tty.write("no\r")
	tty.start(command(t.TempDir(), "learn", "cuts"))
	tty.await("Right.")
}

func TestInterruptingASearchGivesItsOwnVerdict(t *testing.T) {
	tty, cmd := openTerminal(t), command(t.TempDir(), "explore", "symmetric-total", "--sends", "3,3,3,3")
	tty.start(cmd)
	tty.await("Ctrl+C stops")
	tty.write("\x03")
	tty.await("interrupted")
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != int(exitIncomplete) {
		t.Errorf("it ended with %v", cmd.ProcessState)
	}
}
