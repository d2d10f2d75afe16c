//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"dslab/exercises"
	"dslab/internal/runtest"
)

func build(b *testing.B, source string) string {
	path := filepath.Join(b.TempDir(), "program")
	cmd := exec.Command("go", "build", "-o", path, source)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return path
}

// longHistory makes a home with 100,000 answers, imported as a user would.
func longHistory(b *testing.B, program string) (home string) {
	var export strings.Builder
	kinds, start := exercises.Kinds(), time.Now().AddDate(-1, 0, 0)
	for i := range 100_000 {
		fmt.Fprintf(&export, `,{"id": "%d", "at": %q, "kind": %q, "question": "q", "level": 1, "outcome": %q, "try": 1, "millis": 30000}`,
			i, start.Add(time.Duration(i)*time.Minute).Format(time.RFC3339), kinds[i%len(kinds)].ID, []string{"wrong", "correct"}[min(1, i%5)])
	}
	home = b.TempDir()
	cmd := command(home, "progress", "import", "-")
	cmd.Path, cmd.Stdin = program, strings.NewReader(`{"format": "dslab-progress", "version": 1, "attempts": [`+export.String()[1:]+"]}")
	if output, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return home
}

// firstFrame times a program from its start until some text is on its terminal.
func firstFrame(home, awaited, program string, args ...string) func(*testing.B) {
	return func(b *testing.B) {
		peak := 0
		for b.Loop() {
			tty, cmd := openTerminal(b), exec.Command(program, args...)
			// With CI set, the empty program does not wait for the terminal's background colour either.
			cmd.Env = append(os.Environ(), "DSLAB_HOME="+home, "TERM=xterm-256color", "CI=1")
			tty.start(cmd)
			tty.await(awaited)
			b.StopTimer()
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid)) // only Linux has it
			var kibibytes int
			if _, rest, found := strings.Cut(string(status), "VmHWM:"); found {
				fmt.Sscan(rest, &kibibytes)
			}
			peak = max(peak, kibibytes)
			tty.write("\x03")
			if err := cmd.Wait(); err != nil {
				b.Fatal(err)
			}
			b.StartTimer()
		}
		b.ReportMetric(float64(peak)/1024, "MB-resident")
	}
}

func BenchmarkFirstFrame(b *testing.B) {
	empty, dslab, home := build(b, "./testdata/empty"), build(b, "."), b.TempDir()
	b.Run("empty", firstFrame(home, "Start", empty))
	b.Run("empty at dslab's frame rate", firstFrame(home, "Start", empty, "-fps", "120"))
	b.Run("dslab", firstFrame(home, "Start", dslab))
	b.Run("100000 answers", firstFrame(longHistory(b, dslab), "due", dslab))
	for _, events := range []int{10_000, 100_000} {
		log := filepath.Join(home, "long.log")
		if err := os.WriteFile(log, []byte(runtest.LongLog(events, 10)), 0o600); err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint("log of ", events), firstFrame(home, "event 1 of", dslab, "log", log))
	}
}
