package exercises

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dslab/algo/protocol"
	"dslab/algo/scenario"
	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// setForWorld reads the settings that are about a scenario.
func (s *setup) setForWorld(key, value string) (err error) {
	known := []string{"process", "message", "script", "sends", "crashes", "break", "keep", "deliver", "finish", "starters", "snapshot"}
	if !slices.Contains(known, key) {
		others := []string{"events", "cut", "page", "step", "numbers", "vectors", "stamps", "values", "condition", "trace", "about", "times", "level", "seed"}
		if key == "level" {
			return errors.New(`a generated question needs a seed too, as in "seed: 7"`)
		}
		return fmt.Errorf("there is no such setting%s; docs/authoring.md lists them", text.Suggest(key, append(others, known...)))
	}
	if s.world == nil {
		return errors.New("there is no scenario to take it from")
	}
	switch key {
	case "process":
		s.at, err = s.world.FindProcess(value)
	case "message":
		if s.message = value; !slices.Contains(sentNames(s.world.Messages()), value) {
			return errors.New("the scenario does not send it")
		}
	case "script":
		steps, err := scenario.ParseSteps(s.world.System, value)
		if err != nil {
			return err
		}
		return s.setScript(steps)
	case "sends":
		s.plan.Sends, err = text.Numbers(value)
	case "crashes":
		s.plan.Crashes, err = strconv.Atoi(value)
	case "break":
		s.goal.BreakAll, err = parseProperties(value)
	case "keep":
		s.goal.Keep, err = parseProperties(value)
	case "deliver":
		s.goal.Deliver = map[int][]string{}
		for part := range strings.SplitSeq(value, ";") {
			name, order, _ := strings.Cut(part, "=")
			p, err := s.world.FindProcess(strings.TrimSpace(name))
			if err != nil {
				return err
			}
			s.goal.Deliver[p] = text.Words(order)
		}
	case "starters":
		for _, name := range text.Words(value) {
			p, err := s.world.FindProcess(name)
			if err != nil {
				return err
			}
			s.plan.Starters = append(s.plan.Starters, p)
		}
	case "snapshot":
		flaws := map[string]sim.Flaw{"short": sim.Missed, "over": sim.Orphaned, "never-occurred": sim.NeverOccurred}
		if s.goal.Snapshot = flaws[value]; s.goal.Snapshot == sim.Flawless {
			return errors.New("it must be short, over or never-occurred")
		}
	case "finish":
		s.goal.Finish = value == "yes"
	}
	return err
}

// setScript plans what the scenario's application has done already, and then the steps.
func (s *setup) setScript(steps []sim.Step) error {
	done := each(s.world.History(), func(r *sim.Record) sim.Step { return r.Step })
	s.plan.Script = make([][]sim.Step, len(s.world.Processes))
	for _, step := range append(keep(done, sim.Step.IsPlanned), steps...) {
		if !step.IsPlanned() {
			return fmt.Errorf("a script has only the application's steps, and no %s", step.Verb)
		}
		s.plan.Script[step.Process] = append(s.plan.Script[step.Process], step)
	}
	for _, step := range steps {
		if _, err := s.world.Apply(step); err != nil {
			return err
		}
	}
	return nil
}

func parseProperties(names string) ([]sim.Property, error) {
	var properties []sim.Property
	for _, name := range text.Words(names) {
		property, err := sim.ParseProperty(name)
		if err != nil {
			return nil, err
		}
		properties = append(properties, property)
	}
	return properties, nil
}

func sentNames(sent []sim.Sent) []string {
	return each(sent, func(s sim.Sent) string { return s.Name })
}

// A director draws a scenario step by step. It only takes steps that are enabled.
type director struct {
	*dice.Dice
	*sim.World
}

func direct(d *dice.Dice, algorithm string, processes int) *director {
	a, _ := protocol.Find(algorithm, "")
	return &director{d, sim.NewSystem(a, processes).Start()}
}

func (d *director) take(step sim.Step) {
	if next, err := d.Apply(step); err == nil {
		d.World = next
	}
}

func (d *director) send(step sim.Step) {
	step.Name = d.FreshName()
	d.take(step)
}

// arrive lets up to most of the packets that are on their way to p arrive, in a random order.
func (d *director) arrive(p, most int) {
	for range most {
		if steps := keep(d.Enabled(), func(s sim.Step) bool { return s.Verb == sim.Arrive && s.Process == p }); len(steps) > 0 {
			d.take(dice.Pick(d.Dice, steps))
		}
	}
}

const everything = 20

// towards has the others send messages, hearing from each other in between, while the target hears nothing.
func (d *director) towards(target, messages int) {
	related := slices.Contains(d.Algorithm.Promises, sim.Causal)
	sender := (target + 1) % len(d.Processes)
	for range messages {
		if !d.Algorithm.Typed {
			sender = (target + d.Between(1, len(d.Processes)-1)) % len(d.Processes)
		}
		if related {
			d.arrive(sender, d.Between(0, 2))
		}
		steps := d.Sends(sender)
		if direct := keep(steps, func(s sim.Step) bool { return s.Peer == target }); len(direct) > 0 && (!related || d.Below(3) == 0) {
			steps = direct
		}
		d.send(dice.Pick(d.Dice, steps))
	}
	if d.Algorithm.ID == "sequencer" {
		d.arrive(0, everything)
	}
}

// deliveryScenario draws messages on their way to one process, which has received none of them yet.
func deliveryScenario(d *dice.Dice, algorithm string, level int) (*director, int) {
	processes, messages := 3, 2+level
	switch algorithm {
	case "flush":
		processes, messages = 2, 3+min(level, 2)
	case "ses", "bss":
		processes, messages = max(3, 1+level), min(2+level, 4)
	case "symmetric-total":
		messages = min(1+level, 3)
	case "sequencer", "causal-broadcast", "fifo-broadcast":
		processes, messages = max(3, 1+level), min(2+level, 4)
	}
	stage, target := direct(d, algorithm, processes), d.Between(1, processes-1)
	stage.towards(target, messages)
	return stage, target
}

// small reports whether a world's diagram has so few nodes and wires that it fits the screen.
func small(w *sim.World) bool {
	nodes, wires := 0, 0
	for _, r := range w.History() {
		nodes += max(1, len(r.Delivered))
		if wires += min(1, len(r.Sent)); r.Packet != nil && r.Sent != nil && r.Sent[0].Control != "" {
			nodes++ // an arrival that sends an update is twice as wide
		}
	}
	return nodes <= 11 && wires <= 5
}
