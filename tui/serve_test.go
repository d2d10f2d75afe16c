package tui

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"dslab/exercises/lab"
)

func newServer(t testing.TB, students int) *Server {
	l, puzzles := newLab(lab.Item{Kind: "cut", Level: 2, Count: 5, Points: 1})
	roster, folder := "id\n", t.TempDir()
	for i := range students {
		roster += fmt.Sprintf("s%d\n", i)
	}
	return &Server{Lab: l, Puzzles: puzzles, Roster: must(lab.ReadRoster(roster, "", nil)), Folder: folder, HostKey: filepath.Join(folder, ".key"), Now: time.Now, Log: func(string) {}}
}

func serve(t testing.TB, s *Server) (address string, stop func()) {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	ctx, cancel := context.WithCancel(t.Context())
	var serving sync.WaitGroup
	serving.Go(func() {
		if err := s.Serve(ctx, listener); err != nil {
			t.Error(err)
		}
	})
	stop = func() { cancel(); serving.Wait() }
	t.Cleanup(stop)
	return listener.Addr().String(), stop
}

func dial(address, student, code string, seeKey func(ssh.PublicKey)) (*ssh.Client, error) {
	return ssh.Dial("tcp", address, &ssh.ClientConfig{
		User: student, Auth: []ssh.AuthMethod{ssh.Password(code)},
		HostKeyCallback: func(_ string, _ net.Addr, key ssh.PublicKey) error { seeKey(key); return nil },
	})
}

func anyKey(ssh.PublicKey) {}

// A remote is a student's screen over SSH.
type remote struct {
	keys   io.Writer
	screen io.Reader
}

func connect(client *ssh.Client) remote {
	session := must(client.NewSession())
	r := remote{must(session.StdinPipe()), must(session.StdoutPipe())}
	must(0, session.RequestPty("xterm", 24, 80, nil))
	must(0, session.Shell())
	r.press("", "Finish")
	return r
}

// press types, and waits until some words are drawn.
func (r remote) press(keys, want string) {
	must(io.WriteString(r.keys, keys))
	for seen, buffer := "", make([]byte, 8192); !strings.Contains(seen, want); {
		seen += string(buffer[:must(r.screen.Read(buffer))])
	}
}

func run(client *ssh.Client, command, input string) (string, error) {
	session := must(client.NewSession())
	session.Stdin = strings.NewReader(input)
	output, err := session.CombinedOutput(command)
	return string(output), err
}

func TestAStudentReachesTheirOwnLabAlone(t *testing.T) {
	s := newServer(t, 2)
	address, _ := serve(t, s)
	for _, student := range []string{"s0", "s0", "nobody"} {
		if _, err := dial(address, student, s.Lab.Code("s1"), anyKey); err == nil {
			t.Fatalf("%s got in with another's code", student)
		}
	}
	s.lock.Lock()
	if s.failures["s0"] != 2 || s.failures["s1"] != 0 {
		t.Errorf("failures are counted as %v", s.failures)
	}
	s.lock.Unlock()
	client := must(dial(address, "S0", strings.ToUpper(s.Lab.Code("s0")), anyKey))
	defer client.Close()
	if output, err := run(client, "ls", ""); err == nil || !strings.Contains(output, "nothing else") {
		t.Errorf("a command gives %q", output)
	}
	_, localErr := client.Dial("tcp", address)
	_, remoteErr := client.Listen("tcp", "127.0.0.1:0")
	if subsystemErr := must(client.NewSession()).RequestSubsystem("sftp"); localErr == nil || remoteErr == nil || subsystemErr == nil {
		t.Errorf("forwarding and file transfer give %v, %v and %v", localErr, remoteErr, subsystemErr)
	}
}

func TestConnectionsShareAttemptsAndOutliveTheServer(t *testing.T) {
	s := newServer(t, 1)
	address, stop := serve(t, s)
	var keys []string
	login := func() *ssh.Client {
		return must(dial(address, "s0", s.Lab.Code("s0"), func(key ssh.PublicKey) { keys = append(keys, ssh.FingerprintSHA256(key)) }))
	}
	first, second := connect(login()), connect(login())
	first.press("\ryes\r", "2 attempts left")
	second.press("\rno\r", "1 attempt left")
	first.press("no\r", "closed")
	second.press("yes\r", "2 of 5") // too late, so enter goes on
	stop()

	s = &Server{Lab: s.Lab, Puzzles: s.Puzzles, Roster: s.Roster, Folder: s.Folder, HostKey: s.HostKey, Log: s.Log, Now: time.Now}
	address, _ = serve(t, s)
	output, _ := run(login(), "plain", "no\nback\nback\nyes\n")
	answers := must(lab.ReadSubmission(filepath.Join(s.Folder, "s-s0.json"))).Answers
	if len(answers) != 4 || !strings.Contains(output, "no more answers") || len(slices.Compact(keys)) != 1 {
		t.Errorf("answers %v, host keys %v, and the output\n%s", answers, keys, output)
	}
}

// The students share the server's process and cores, so its figures are on the safe side.
func BenchmarkAClassOf200(b *testing.B) {
	for b.Loop() {
		s := newServer(b, 200)
		address, stop := serve(b, s)
		var screens []remote
		for _, student := range s.Roster.Students {
			screens = append(screens, connect(must(dial(address, student.ID, s.Lab.Code(student.ID), anyKey))))
		}
		delays := make([][]time.Duration, len(screens))
		var class sync.WaitGroup
		for i, screen := range screens {
			class.Go(func() {
				press := func(key, want string) {
					time.Sleep(rand.N(time.Second)) // two keys a second each
					start := time.Now()
					screen.press(key, want)
					delays[i] = append(delays[i], time.Since(start))
				}
				for question := range 5 {
					press("\r", fmt.Sprint(question+1, " of 5"))
					press("\x1b[B", "▸ yes")
					press("\x1b[B", "▸ no")
					press("\r", "is saved")
				}
			})
		}
		class.Wait()
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		stop()
		for _, student := range s.Roster.Students {
			if n := len(must(lab.ReadSubmission(filepath.Join(s.Folder, lab.FileName(student.ID, ".json")))).Answers); n != 5 {
				b.Fatalf("%s has %d answers", student.ID, n)
			}
		}
		all := slices.Sorted(slices.Values(slices.Concat(delays...)))
		b.ReportMetric(float64(all[len(all)*95/100].Milliseconds()), "ms-p95")
		b.ReportMetric(float64(memory.Sys>>20), "MB")
	}
}
