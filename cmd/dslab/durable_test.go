package main

import (
	"bufio"
	"encoding/json"
	"strings"
	"sync"
	"testing"

	"dslab/internal/progress"
)

func answered(t *testing.T, home string) int {
	t.Helper()
	output, err := command(home, "progress", "--json").Output()
	var tally progress.Tally
	if err != nil || json.Unmarshal(output, &tally) != nil {
		t.Fatalf("progress: %v: %s", err, output)
	}
	return tally.Answered
}

// answerUntil gives wrong answers, kills the program once it has judged limit of them, and counts its verdicts.
func answerUntil(t *testing.T, home string, answers, limit int) (acknowledged int) {
	cmd := command(home, "learn", "cuts")
	cmd.Stdin = strings.NewReader(strings.Repeat("yes\n", answers))
	output, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Errorf("cannot start dslab: %v", err)
		return 0
	}
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), "Not yet") {
			if acknowledged++; acknowledged == limit {
				_ = cmd.Process.Kill() // it may have ended already
			}
		}
	}
	_ = cmd.Wait() // it may have been killed
	return acknowledged
}

func TestKillingLosesNoAcknowledgedAnswer(t *testing.T) {
	home, stored := t.TempDir(), 0
	for limit := 1; limit < 12; limit++ {
		acknowledged := answerUntil(t, home, 500, limit)
		now := answered(t, home)
		if acknowledged < limit || now-stored < acknowledged {
			t.Fatalf("%d answers were acknowledged, and %d kept", acknowledged, now-stored)
		}
		stored = now
	}
}

func TestCopiesAtOnceAllKeepTheirAnswers(t *testing.T) {
	home := t.TempDir()
	var copies sync.WaitGroup
	for range 4 {
		copies.Go(func() { answerUntil(t, home, 25, -1) })
	}
	copies.Wait()
	if got := answered(t, home); got != 100 {
		t.Errorf("%d answers were kept, want 100", got)
	}
}
