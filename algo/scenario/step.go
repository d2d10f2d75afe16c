package scenario

import (
	"errors"
	"fmt"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/text"
)

// ParseSteps reads steps, one to a line or with semicolons between them.
func ParseSteps(s sim.System, source string) ([]sim.Step, error) {
	var steps []sim.Step
	for _, line := range text.Lines(source) {
		for written := range strings.SplitSeq(line.Text, ";") {
			if parts := words(written); len(parts) > 0 {
				step, err := parseStep(s, parts)
				if err != nil {
					return nil, err
				}
				steps = append(steps, step)
			}
		}
	}
	return steps, nil
}

var forms = []struct {
	verb    sim.Verb
	example string
	options []string
}{
	{sim.Send, "send m1 to %s", []string{"to", "amount", "type"}},
	{sim.Cast, "broadcast m1", nil},
	{sim.Arrive, "arrive m1 from %s", []string{"from"}},
	{sim.Lose, "lose m1 from %s", []string{"from"}},
	{sim.Snap, "snapshot s1", nil},
	{sim.Start, "start", nil},
	{sim.Local, "local", nil},
	{sim.Crash, "crash", nil},
}

func parseStep(s sim.System, parts []string) (step sim.Step, err error) {
	if len(parts) == 1 && strings.EqualFold(parts[0], string(sim.Drain)) {
		return sim.Step{Verb: sim.Drain}, nil
	}
	parts[0] = strings.TrimSuffix(parts[0], ":")
	if step.Process, err = s.FindProcess(parts[0]); err != nil {
		return step, fmt.Errorf("a step starts with its process: %w%s", err, text.Suggest(parts[0], append([]string{string(sim.Drain)}, headerWords...)))
	}
	var verbs []string
	for _, form := range forms {
		verbs = append(verbs, string(form.verb))
	}
	written := append(parts[1:], "")[0]
	for _, form := range forms {
		if verb := strings.ToLower(written); verb == string(form.verb) || verb == string(form.verb)+"s" {
			step.Verb = form.verb
			if err := parseRest(s, &step, parts[2:], form.options); err != nil {
				example := strings.Replace(form.example, "%s", s.Processes[(step.Process+1)%len(s.Processes)], 1)
				return step, fmt.Errorf(`%w; write it like "%s %s"`, err, s.Processes[step.Process], example)
			}
			return step, nil
		}
	}
	return step, fmt.Errorf("there is no step %s%s; after the process comes %s", text.Quote(written), text.Suggest(written, verbs), text.Or(verbs))
}

func parseRest(s sim.System, step *sim.Step, parts, options []string) (err error) {
	takesPacket := step.Verb == sim.Arrive || step.Verb == sim.Lose
	if takesPacket || step.Verb == sim.Send {
		step.Peer = sim.Anyone // other steps have no peer, and must equal those that the simulator offers
	}
	switch {
	case step.Verb == sim.Local || step.Verb == sim.Crash || step.Verb == sim.Start:
	case step.Verb == sim.Snap && len(parts) == 0:
		step.Name = sim.DefaultSnapshot
	case takesPacket && len(parts) == 2 && strings.EqualFold(parts[0], "from"):
		step.Place = 1
	case len(parts) == 0:
		return errors.New("the message is missing")
	case takesPacket && strings.HasPrefix(parts[0], "#"):
		step.Place, err = parseNumber(strings.TrimPrefix(parts[0], "#"))
		parts = parts[1:]
	case strings.EqualFold(parts[0], "none"):
		return fmt.Errorf("a message cannot be named %s", text.Quote(parts[0]))
	default:
		step.Name, err, parts = parts[0], text.CheckName(parts[0]), parts[1:]
	}
	given := map[int]bool{}
	for ; err == nil && len(parts) > 0; parts = parts[2:] {
		i, known := text.Match(parts[0], options)
		if !known || given[i] {
			return fmt.Errorf("%s has no place here", text.Quote(parts[0]))
		}
		if given[i] = true; len(parts) == 1 {
			return fmt.Errorf("nothing follows %s", text.Quote(parts[0]))
		}
		err = setOption(s, step, options[i], parts[1])
	}
	if err == nil && step.Peer == sim.Anyone && (step.Verb == sim.Send || takesPacket && step.Name == "") {
		return errors.New("the other process is missing")
	}
	return err
}

func setOption(s sim.System, step *sim.Step, option, value string) (err error) {
	switch option {
	case "amount":
		step.Amount, err = parseNumber(value)
	case "type":
		i, found := text.Match(value, []string{"OF", "FF", "BF", "TF"})
		if step.Type = sim.FlushType(i); !found {
			return fmt.Errorf("the type is OF, FF, BF or TF, not %s", text.Quote(value))
		}
	default:
		step.Peer, err = s.FindProcess(value)
	}
	return err
}

func parseNumber(word string) (int, error) {
	numbers, err := text.Numbers(word)
	if err != nil || len(numbers) != 1 {
		return 0, fmt.Errorf("%s is not a whole number from 0 to 999999999", text.Quote(word))
	}
	return numbers[0], nil
}
