// Package scenario reads and writes simulated runs as text: a header, and a line for each step.
//
//	algorithm fifo
//	processes P1 P2
//	P1 send a to P2
//	drain
package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/algo/protocol"
	"dslab/algo/sim"
	"dslab/internal/text"
)

// version is that of the format. A file that states none has version 1.
const version = 1

var headerWords = []string{"version", "algorithm", "variant", "processes", "network", "channels", "initial"}

// Replay reads a scenario and gives the world after its last step.
func Replay(source string) (*sim.World, error) {
	lines := text.Lines(source)
	header := map[string]text.Line{}
	for ; len(lines) > 0; lines = lines[1:] {
		keyword, rest := headerLine(lines[0])
		if keyword == "" {
			break
		}
		if first, repeated := header[keyword]; repeated {
			return nil, lines[0].Fault(fmt.Errorf("line %d has given the %s already; keep one", first.Number, keyword))
		}
		header[keyword] = text.Line{Number: lines[0].Number, Text: rest}
	}
	system, err := parseHeader(header, lines)
	if err != nil {
		return nil, err
	}
	w := system.Start()
	for _, line := range lines {
		if keyword, _ := headerLine(line); keyword != "" {
			return nil, line.Fault(fmt.Errorf("%s belongs to the header; move it above the first step", keyword))
		}
		steps, err := ParseSteps(system, line.Text)
		if err == nil {
			w, err = w.Apply(steps...)
		}
		if err != nil {
			return nil, line.Fault(err)
		}
	}
	return w, nil
}

func headerLine(line text.Line) (keyword, rest string) {
	first := strings.FieldsFunc(line.Text+" .", func(r rune) bool { return r == ' ' || r == ':' })[0]
	if i, found := text.Match(first, headerWords); found {
		return headerWords[i], strings.Trim(strings.TrimPrefix(line.Text, first), ": ")
	}
	return "", ""
}

func parseHeader(header map[string]text.Line, steps []text.Line) (s sim.System, err error) {
	if line, given := header["version"]; given && line.Text != strconv.Itoa(version) {
		return s, line.Fault(fmt.Errorf("this dslab reads version %d, not %s; a newer release may read it", version, text.Quote(line.Text)))
	}
	for _, required := range [][2]string{{"algorithm", "fifo"}, {"processes", "P1 P2 P3"}} {
		if _, given := header[required[0]]; !given {
			err := fmt.Errorf(`the header lacks the %s; put a line such as "%[1]s %s" before the steps`, required[0], required[1])
			if len(steps) > 0 {
				err = steps[0].Fault(fmt.Errorf("%w%s", err, text.Suggest(strings.Fields(steps[0].Text)[0], headerWords)))
			}
			return s, err
		}
	}
	for _, keyword := range headerWords[1:] {
		if line, given := header[keyword]; given {
			if err := set(&s, keyword, line.Text); err != nil {
				return s, line.Fault(err)
			}
		}
	}
	return s, nil
}

func set(s *sim.System, keyword, value string) (err error) {
	switch keyword {
	case "algorithm":
		s.Algorithm, err = protocol.Find(value, "")
		s.Network = s.Algorithm.Network
	case "variant":
		s.Algorithm, err = protocol.Find(s.Algorithm.ID, value)
	case "network":
		s.Network, err = sim.ParseNetwork(value)
	case "processes":
		s.Processes = words(value)
		err = checkProcesses(s.Processes)
	case "channels":
		s.Channels = []sim.Channel{}
		err = eachPair(strings.NewReplacer("->", ">", "→", ">").Replace(value), ">", "P1>P2", func(from, to string) error { return addChannel(s, from, to) })
	case "initial":
		s.Initial = make([]int, len(s.Processes))
		var given []int
		err = eachPair(value, "=", "P1=500", func(name, amount string) error {
			p, err := s.FindProcess(name)
			if err != nil {
				return err
			}
			if slices.Contains(given, p) {
				return fmt.Errorf("%s has two amounts; keep one", s.Processes[p])
			}
			given = append(given, p)
			s.Initial[p], err = parseNumber(amount)
			return err
		})
	}
	return err
}

func words(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || r == ',' || r == ';' })
}

func checkProcesses(names []string) error {
	if len(names) < 2 || len(names) > sim.MaxProcesses {
		return fmt.Errorf(`name from 2 to %d processes, as in "processes P1 P2 P3"`, sim.MaxProcesses)
	}
	for i, name := range names {
		if err := text.CheckName(name); err != nil {
			return err
		}
		if _, isKeyword := text.Match(name, headerWords); isKeyword || slices.Contains(names[:i], name) {
			return fmt.Errorf("the name %s is taken; use another, such as P%d", name, i+1)
		}
	}
	return nil
}

// eachPair reads a list such as "p=1 q = 2".
func eachPair(list, sign, example string, use func(left, right string) error) error {
	parts := words(strings.ReplaceAll(list, sign, " "+sign+" "))
	for pair := range slices.Chunk(parts, 3) {
		if len(pair) < 3 || pair[1] != sign {
			return fmt.Errorf("%s is not written like %s", text.Quote(strings.Join(pair, " ")), example)
		}
		if err := use(pair[0], pair[2]); err != nil {
			return err
		}
	}
	return nil
}

func addChannel(s *sim.System, fromName, toName string) error {
	from, fromErr := s.FindProcess(fromName)
	to, toErr := s.FindProcess(toName)
	switch {
	case fromErr != nil:
		return fromErr
	case toErr != nil:
		return toErr
	case from == to:
		return errors.New("a channel leads to another process, as in P1>P2")
	case !s.Connected(from, to):
		s.Channels = append(s.Channels, sim.Channel{From: from, To: to})
	}
	return nil
}

// Write gives the scenario that leads to a world.
func Write(w *sim.World) string {
	lines := []string{fmt.Sprint("version ", version), "algorithm " + w.Algorithm.ID}
	if w.Algorithm.Variant != "" {
		lines = append(lines, "variant "+w.Algorithm.Variant)
	}
	lines = append(lines, "processes "+strings.Join(w.Processes, " "), "network "+string(w.Network))
	if w.Channels != nil {
		line := "channels"
		for _, c := range w.Channels {
			line += " " + w.ChannelName(c)
		}
		lines = append(lines, line)
	}
	if w.Initial != nil {
		line := "initial"
		for p, amount := range w.Initial {
			line += fmt.Sprintf(" %s=%d", w.Processes[p], amount)
		}
		lines = append(lines, line)
	}
	for _, record := range w.History() {
		lines = append(lines, w.Write(record.Step))
	}
	return strings.Join(lines, "\n") + "\n"
}
