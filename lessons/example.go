package lessons

import (
	"fmt"
	"slices"
	"strings"

	"dslab/exercises"
)

// Examples gives blocks to paste into a step: the course's first question, walk and puzzle of a name.
// For a kind that the course only generates, it gives that form.
func (c Course) Examples(name string) ([]string, error) {
	var examples, verbs []string
	for _, lesson := range c {
		for _, s := range lesson.Steps {
			if strings.EqualFold(s.activity.kind, name) && !strings.Contains(s.activity.body, "seed:") && !slices.Contains(verbs, s.activity.verb) {
				examples, verbs = append(examples, s.blocks()), append(verbs, s.activity.verb)
			}
		}
	}
	if examples != nil {
		return examples, nil
	}
	kind, err := exercises.FindKind(name)
	return []string{block{verb: "ask", kind: kind.ID, body: "level: 1\nseed: 1\n"}.String()}, err
}

// blocks writes the step's activity, after its run or scenario if it needs that.
func (s Step) blocks() string {
	stage := s.run
	if stage.verb == "" {
		stage = s.scenario
	}
	if _, err := (Step{activity: s.activity}).build(); err == nil {
		return s.activity.String()
	}
	return stage.String() + "\n" + s.activity.String()
}

func (b block) String() string {
	return fmt.Sprintf("```%s\n%s```\n", strings.TrimSpace(b.verb+" "+b.kind), b.body)
}
