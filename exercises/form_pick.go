package exercises

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/run"
	"dslab/internal/text"
)

// Pick is a set of items, or a sequence of them.
type Pick struct {
	Items   []string
	Ordered bool
	Count   int // how many to pick; 0 leaves it open

	events *run.Run // if the items are events, their run
}

// OnDiagram reports whether the items are events, which are picked on the diagram.
func (p Pick) OnDiagram() bool { return p.events != nil }

// Help implements Form.
func (p Pick) Help() string {
	what := "any of " + text.And(p.Items)
	switch {
	case p.Count > 0:
		what = text.Count(p.Count, "name")
	case p.OnDiagram():
		what = "the events' names"
	}
	return "give " + what + either(p.Ordered, " in order", "") + ", with spaces between" + either(p.MayBeEmpty(), ", or none", "")
}

// MayBeEmpty reports whether "none" could be the answer.
func (p Pick) MayBeEmpty() bool { return p.Count == 0 && !(p.Ordered && p.OnDiagram()) }

// Picked gives the items that a text names so far, and passes over the rest.
func (p Pick) Picked(reply string) []string {
	var picked []string
	for _, word := range p.words(reply) {
		if item, err := p.item(word); err == nil && !slices.Contains(picked, item) {
			picked = append(picked, item)
		}
	}
	return picked
}

func (p Pick) words(reply string) []string {
	words := text.Words(strings.NewReplacer("->", " ", "→", " ").Replace(reply))
	words = keep(words, func(word string) bool { return !strings.EqualFold(word, "and") || slices.Contains(p.Items, word) })
	for i := 0; p.OnDiagram() && i+1 < len(words); i++ {
		// "send m1" is one event.
		if _, err := p.events.Find(words[i] + " " + words[i+1]); err == nil {
			words = slices.Replace(words, i, i+2, words[i]+" "+words[i+1])
		}
	}
	return words
}

func (p Pick) item(word string) (string, error) {
	if p.OnDiagram() {
		e, err := p.events.Find(word)
		if err != nil {
			return "", err
		}
		word = p.events.Name(e)
	}
	i, found := text.Match(word, p.Items)
	if !found {
		return "", fmt.Errorf("%s is not one of %s", text.Quote(word), text.And(p.Items))
	}
	return p.Items[i], nil
}

func (p Pick) read(reply string) (answer, error) {
	words := p.words(reply)
	if len(words) == 1 && !slices.Contains(p.Items, words[0]) && slices.Contains([]string{"none", "nothing", "-", "∅"}, strings.ToLower(words[0])) {
		words = nil
	}
	var given answer
	for _, word := range words {
		item, err := p.item(word)
		if err != nil {
			return nil, err
		}
		if (p.Ordered || p.Count > 0) && slices.Contains(given, item) {
			return nil, fmt.Errorf("%s is there twice; %s", item, p.Help())
		}
		given = append(given, item)
	}
	if p.Count > 0 && len(given) != p.Count {
		return nil, fmt.Errorf("that is %s; %s", text.Count(len(given), "name"), p.Help())
	}
	if !p.Ordered {
		return p.sorted(given), nil
	}
	return given, nil
}

func (p Pick) sorted(items []string) answer {
	return keep(p.Items, func(item string) bool { return slices.Contains(items, item) })
}

// anyEvents is a set of the run's events.
func (s setup) anyEvents() Pick { return Pick{Items: s.run.Names(s.run.Events()), events: s.run} }

// eventsInOrder is a sequence of count events, or of any length if count is 0.
func (s setup) eventsInOrder(count int) Pick {
	p := s.anyEvents()
	p.Ordered, p.Count = true, count
	return p
}

func writeItems(items []string) string {
	if len(items) == 0 {
		return "none"
	}
	return strings.Join(items, " ")
}

// rightSet makes a judge for a question with one right set. It scores by the overlap,
// and has the first item that is wrongly in or out explained.
func (q *Question) rightSet(solution []string, why string, evidence Scene, explain func(item string) (string, Scene)) {
	form := q.Form.(Pick)
	right := form.sorted(solution)
	q.Solution = writeItems(right)
	q.judge = func(given answer) Verdict {
		extra := keep(given, func(item string) bool { return !slices.Contains(right, item) })
		missing := keep(right, func(item string) bool { return !slices.Contains(given, item) })
		faults := slices.Concat(extra, missing)
		if len(faults) == 0 {
			return Verdict{Correct: true, Explanation: why, Evidence: evidence}
		}
		lead := fmt.Sprintf("You left out %s. ", faults[0])
		if len(extra) > 0 {
			lead = fmt.Sprintf("Take out %s. ", faults[0])
		}
		reason, evidence := explain(faults[0])
		if more := len(faults) - 1; more > 0 {
			reason += fmt.Sprintf(" %d more %s wrongly in or out.", more, either(more == 1, "is", "are"))
		}
		score := float64(len(given)-len(extra)) / float64(len(right)+len(extra))
		return Verdict{Score: score, Explanation: lead + reason, Evidence: evidence}
	}
}

// slipSet records the set that a wrong rule gives.
func (q *Question) slipSet(rule, says string, items []string) {
	q.slip(rule, says, q.Form.(Pick).sorted(items)...)
}

// rightSequence makes a judge for a question with one right sequence. It scores the part that is right from the start.
func (q *Question) rightSequence(right []string, explain func(given answer) (string, Scene)) {
	q.Solution = writeItems(right)
	q.judge = func(given answer) Verdict {
		why, evidence := explain(given)
		return Verdict{Correct: slices.Equal(given, right), Score: float64(commonStart(given, right)) / float64(max(len(given), len(right), 1)), Explanation: why, Evidence: evidence}
	}
}

func commonStart(a, b []string) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
