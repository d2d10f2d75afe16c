package exercises

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"dslab/algo/clock"
	"dslab/algo/cut"
	"dslab/algo/exact"
	"dslab/algo/explore"
	"dslab/algo/memory"
	"dslab/algo/run"
	"dslab/algo/sim"
	"dslab/internal/dice"
	"dslab/internal/text"
)

// A setup is what a question is about. A generator draws one, or a lesson writes one.
type setup struct {
	run     *run.Run
	page    []run.Event // the order of the diagram's columns
	events  []run.Event
	cut     cut.Cut
	step    int
	numbers []int
	vectors []clock.Vector
	stamped bool   // show the stamps
	origin  string // where the run is from, if it is a part of something larger

	values    [][]int // each process's variable, from the start and after each event
	condition condition
	lattice   bool // draw the lattice beside the run
	trace     []memory.Access
	topic     string // an algorithm, a property or a proof, by name

	times []exact.Number

	world   *sim.World
	at      int // the process that is asked about
	message string
	plan    explore.Plan
	goal    explore.Goal
}

// needs says what a written setup must hold for a kind to build on it.
type needs struct {
	run, cut, world bool
	at, message     bool
	events, numbers int // at least so many
	vectors, times  int
}

// A Spec is a question or a walk as a lesson writes it.
type Spec struct {
	Kind     string
	Run      *run.Run
	World    *sim.World
	Settings map[string]string
}

// A SettingError is a fault in one of a spec's settings.
type SettingError struct {
	Key string
	Err error
}

func (e *SettingError) Error() string { return e.Key + ": " + e.Err.Error() }

// Question builds what the spec describes. With a seed among its settings it is generated.
func (spec Spec) Question() (*Question, error) {
	k, err := FindKind(spec.Kind)
	if err != nil {
		return nil, err
	}
	if written, generated := spec.Settings["seed"]; generated {
		seed, seedErr := strconv.ParseUint(written, 10, 64)
		level, levelErr := strconv.Atoi(spec.Settings["level"])
		if seedErr != nil || levelErr != nil || len(spec.Settings) != 2 {
			return nil, errors.New(`a generated question takes a level and a seed alone, as in "level: 2" and "seed: 7"`)
		}
		return k.Generate(level, seed)
	}
	s, err := spec.setup(k.needs)
	if err != nil {
		return nil, err
	}
	q, err := k.build(s)
	if err != nil {
		return nil, err
	}
	q.Kind = k.ID
	return q, nil
}

func (spec Spec) setup(n needs) (setup, error) {
	s := setup{run: spec.Run, world: spec.World, step: 1, at: -1}
	if err := spec.checkSize(); err != nil {
		return s, err
	}
	if n.run {
		if s.run == nil {
			return s, fmt.Errorf("%s needs a run; put a run block before it", spec.Kind)
		}
		s.page = pageOrder(s.run)
	}
	if n.world && s.world == nil {
		return s, fmt.Errorf("%s needs a scenario; put a scenario block before it", spec.Kind)
	}
	for _, key := range slices.Sorted(maps.Keys(spec.Settings)) {
		if err := s.set(key, spec.Settings[key]); err != nil {
			return s, &SettingError{key, err}
		}
	}
	lacks := func(count int, noun string) error {
		return fmt.Errorf(`%s needs %s under "%ss:"; "dslab lessons example %[1]s" shows a step`, spec.Kind, text.Count(count, noun), noun)
	}
	switch {
	case len(s.events) < n.events:
		return s, lacks(n.events, "event")
	case len(s.numbers) < n.numbers:
		return s, lacks(n.numbers, "number")
	case len(s.vectors) < n.vectors:
		return s, lacks(n.vectors, "vector")
	case len(s.times) < n.times:
		return s, lacks(n.times, "time")
	case n.at && s.at < 0:
		return s, fmt.Errorf(`%s needs a process, as in "process: P3"`, spec.Kind)
	case n.message && s.message == "":
		return s, fmt.Errorf(`%s needs a message, as in "message: m2"`, spec.Kind)
	case n.cut && s.cut == nil:
		return s, fmt.Errorf(`%s needs a cut, as in "cut: 2,1,3"`, spec.Kind)
	case n.run && (s.condition != nil || s.values != nil):
		return s, s.checkValues()
	}
	return s, nil
}

// checkSize keeps a lesson to what a student can take in, and the engine can work out at once.
func (spec Spec) checkSize() error {
	const mostProcesses, mostEvents, mostSteps, longestSetting = 8, 40, 100, 1000
	tooLarge := spec.Run != nil && (spec.Run.Size() > mostProcesses || len(spec.Run.Events()) > mostEvents) ||
		spec.World != nil && (len(spec.World.Processes) > mostProcesses || len(spec.World.History()) > mostSteps)
	for _, value := range spec.Settings {
		tooLarge = tooLarge || len(value) > longestSetting
	}
	if tooLarge {
		return fmt.Errorf("a step is limited to %d processes, %d events of a run or %d steps of a scenario, and %d bytes in a setting", mostProcesses, mostEvents, mostSteps, longestSetting)
	}
	const mostCuts = 20_000
	if spec.Run == nil {
		return nil
	} else if _, complete := cut.Count(spec.Run, mostCuts); !complete {
		return fmt.Errorf("the run has more than the limit of %d consistent cuts; give it fewer events, or more messages", mostCuts)
	}
	return nil
}

// pageOrder gives a written run its columns. The run is its own seed, so it always looks the same.
func pageOrder(r *run.Run) []run.Event { return r.Shuffle(dice.New(r.String(), 0).Below) }

func (s *setup) set(key, value string) (err error) {
	if s.run == nil && slices.Contains([]string{"events", "page", "cut"}, key) {
		return errors.New("there is no run to take it from")
	}
	switch key {
	case "events":
		s.events, err = findEvents(s.run, value)
	case "page":
		if s.page, err = findEvents(s.run, value); err == nil {
			if _, _, misplaced := s.run.Misplaced(s.page); misplaced || len(s.page) != len(s.run.Events()) {
				return errors.New("it must list every event, each after its causes")
			}
		}
	case "cut":
		s.cut, err = cut.Parse(s.run, value)
	case "step":
		if s.step, err = strconv.Atoi(value); err != nil || s.step < 1 || s.step > 1000 {
			return errors.New("it must be a whole number from 1 to 1000")
		}
	case "numbers":
		s.numbers, err = text.Numbers(value)
	case "vectors":
		for written := range strings.SplitSeq(value, ";") {
			v, err := text.Numbers(written)
			if err != nil {
				return err
			}
			if s.vectors = append(s.vectors, v); len(v) == 0 || len(v) != len(s.vectors[0]) {
				return errors.New("they must all have the same number of entries")
			}
		}
	case "values":
		for written := range strings.SplitSeq(value, ";") {
			values, err := text.Numbers(written)
			if s.values = append(s.values, values); err != nil {
				return err
			}
		}
	case "condition":
		s.condition, err = parseCondition(value)
	case "trace":
		s.trace, err = parseTrace(value)
	case "times":
		s.times, err = parseTimes(value)
	case "about":
		s.topic = value
	case "stamps":
		if s.stamped = value == "shown"; !s.stamped && value != "hidden" {
			return errors.New("it must be shown or hidden")
		}
	default:
		return s.setForWorld(key, value)
	}
	return err
}

func findEvents(r *run.Run, names string) ([]run.Event, error) {
	var events []run.Event
	for _, name := range text.Words(names) {
		e, err := r.Find(name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(events, e) {
			return nil, fmt.Errorf("%s is listed twice", name)
		}
		events = append(events, e)
	}
	return events, nil
}

func (s setup) name(e run.Event) string { return s.run.Name(e) }

func (s setup) list(events []run.Event) string { return text.And(s.run.Names(events)) }

func (s setup) process(p int) string { return s.run.ProcessName(p) }

// leftOf reports whether a is drawn to the left of b.
func (s setup) leftOf(a, b run.Event) bool { return slices.Index(s.page, a) < slices.Index(s.page, b) }

// inPageOrder gives the events from left to right.
func (s setup) inPageOrder(events []run.Event) []run.Event {
	return keep(s.page, func(e run.Event) bool { return slices.Contains(events, e) })
}

// eventsOf gives the events of an answer that a form has read.
func (s setup) eventsOf(given answer) []run.Event {
	return each(given, func(name string) run.Event {
		e, _ := s.run.Find(name)
		return e
	})
}

// about starts a question on the setup's run, with its events marked.
func (s setup) about(prompt string, form Form) *Question {
	return &Question{Prompt: prompt, Form: form, Scene: s.sketch().Scene, Run: s.run, Events: s.events, Cut: s.cut}
}
