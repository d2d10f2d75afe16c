package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"path/filepath"
	"strings"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"

	"dslab/exercises/lab"
	"dslab/internal/text"
	"dslab/tui/internal/plain"
	"dslab/tui/internal/study"
)

// A Server runs one lab over SSH. A student logs in with their id and access code, and reaches their own lab alone.
type Server struct {
	Lab     lab.Lab
	Roster  *lab.Roster
	Puzzles lab.Puzzles
	Folder  string // for the submissions
	HostKey string // its file is made if it is not there
	Closes  time.Time
	Now     func() time.Time
	Log     func(event string)

	lock     sync.Mutex
	seats    map[string]*seat
	failures map[string]int
}

// A seat is a student's one sitting, which all their connections share.
type seat struct {
	lock    sync.Mutex
	sitting *lab.Sitting
	screens int
}

// Serve takes connections until the context ends.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	s.seats, s.failures = map[string]*seat{}, map[string]int{}
	for _, student := range s.Roster.Students {
		s.seats[student.ID] = &seat{}
	}
	// With no other handlers, there is no shell, subsystem or forwarding.
	server, err := wish.NewServer(
		wish.WithHostKeyPath(s.HostKey), wish.WithIdleTimeout(2*time.Hour), wish.WithPasswordAuth(s.admits),
		wish.WithMiddleware(func(ssh.Handler) ssh.Handler { return s.session }),
	)
	if err != nil {
		return err
	}
	defer context.AfterFunc(ctx, func() { server.Close(); listener.Close() })()
	if err := server.Serve(listener); ctx.Err() == nil && !errors.Is(err, ssh.ErrServerClosed) {
		return err
	}
	return nil
}

// admits slows wrong codes down for each student, not for each address, and never delays a right one.
// So nobody can lock out a classroom behind one address, or a classmate.
func (s *Server) admits(ctx ssh.Context, code string) bool {
	student, enrolled := s.Roster.Find(ctx.User())
	if enrolled && s.Lab.Admits(student.ID, code) {
		return true
	}
	const firstDelay, doublings = 250 * time.Millisecond, 5
	s.lock.Lock()
	delay := firstDelay << min(s.failures[student.ID], doublings)
	s.failures[student.ID]++
	s.lock.Unlock()
	select {
	case <-time.After(delay):
	case <-ctx.Done():
	}
	return false
}

func (s *Server) session(session ssh.Session) {
	student, _ := s.Roster.Find(session.User())
	status := 0
	if err := s.sit(student, session); err != nil {
		fmt.Fprintln(session.Stderr(), text.Safe(err.Error()))
		status = 1
	}
	_ = session.Exit(status) // the connection may be gone
}

func (s *Server) take(student lab.Enrolled) (*seat, error) {
	const mostScreens = 4
	place := s.seats[student.ID]
	place.lock.Lock()
	defer place.lock.Unlock()
	if place.sitting == nil {
		path := filepath.Join(s.Folder, lab.FileName(student.ID, ".json"))
		sitting, err := s.Lab.Sit(student.ID, path, s.Puzzles, lab.Terms{Closes: s.Closes, Extra: student.Extra, Now: s.Now})
		if err != nil {
			s.Log(student.ID + " cannot start: " + err.Error())
			return nil, err
		}
		place.sitting = sitting
	}
	if place.screens == mostScreens {
		return nil, errors.New("your lab is open in too many windows; close one")
	}
	place.screens++
	return place, nil
}

func (s *Server) sit(student lab.Enrolled, session ssh.Session) error {
	mode := strings.TrimSpace(session.RawCommand())
	if mode != "" && mode != "plain" && mode != "ascii" {
		return errors.New("this server runs the lab and nothing else; connect with no command, or with plain or ascii")
	}
	place, err := s.take(student)
	if err != nil {
		return err
	}
	exam := study.NewExam(place.sitting, "Your answers are with the instructor; there is nothing to hand in.")
	s.Log(student.ID + " is working")
	defer func() {
		place.lock.Lock()
		place.screens--
		place.lock.Unlock()
		s.Log(student.ID + " has left: " + place.sitting.Submission().Progress())
	}()

	pty, resizes, hasTerminal := session.Pty()
	if !hasTerminal {
		return plain.New(&study.Student{}, session, session, mode == "ascii", false).Exam(exam)
	}
	ctx, cancel := context.WithCancel(session.Context())
	defer cancel()
	program := tea.NewProgram(newExamApp(exam, newTheme(session, mode == "ascii", false)), tea.WithContext(ctx),
		tea.WithInput(endsWith{session, cancel}), tea.WithOutput(session), tea.WithEnvironment([]string{"TERM=" + pty.Term}),
		tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithoutSignalHandler(), tea.WithFPS(40))
	go func() {
		for size := range resizes {
			program.Send(tea.WindowSizeMsg{Width: min(size.Width, 300), Height: min(size.Height, 100)})
		}
	}()
	if _, err := program.Run(); err != nil {
		return err
	}
	_, err = fmt.Fprintln(session, exam.Farewell())
	return err
}

// endsWith stops a screen whose input has ended, as it does when a session closes on a connection that stays.
type endsWith struct {
	input io.Reader
	stop  func()
}

func (e endsWith) Read(p []byte) (int, error) {
	n, err := e.input.Read(p)
	if err != nil {
		e.stop()
	}
	return n, err
}
