package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"golang.org/x/crypto/ssh"

	"dslab/exercises/lab"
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

func TestKillingTheServerLosesNoAcknowledgedAnswer(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"lab.yaml": "title: T\nsecret: s\nfeedback: instant\nquestions: [{kind: cut, count: 200}]", "class.csv": "id\nann"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	server := command(folder, "lab", "serve", "lab.yaml", "--roster", "class.csv", "--listen", "127.0.0.1:0", "--json")
	server.Dir = folder
	announcement, err := server.StdoutPipe()
	if err = cmp.Or(err, server.Start()); err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = server.Process.Kill(), server.Wait() }() // it has usually been killed already
	var serving servingJSON
	if err := json.NewDecoder(announcement).Decode(&serving); err != nil {
		t.Fatal(err)
	}
	client, err := ssh.Dial("tcp", serving.Listen, &ssh.ClientConfig{User: "ann", Auth: []ssh.AuthMethod{ssh.Password(serving.Codes["ann"])}, HostKeyCallback: ssh.InsecureIgnoreHostKey()})
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close()
	session, err := client.NewSession()
	if err != nil {
		t.Fatal(err)
	}
	session.Stdin = strings.NewReader(strings.Repeat("yes\n", 200))
	output, err := session.StdoutPipe()
	if err = cmp.Or(err, session.Shell()); err != nil {
		t.Fatal(err)
	}
	acknowledged := 0
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), `"yes" is `) {
			if acknowledged++; acknowledged == 10 {
				_ = server.Process.Kill() // it is running, so this cannot fail
			}
		}
	}
	kept, err := lab.ReadSubmission(filepath.Join(folder, serving.Folder, "s-ann.json"))
	if err != nil || acknowledged < 10 || len(kept.Answers) < acknowledged {
		t.Errorf("%d answers were acknowledged, and %d kept (%v)", acknowledged, len(kept.Answers), err)
	}
}
