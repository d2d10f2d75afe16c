package review

import (
	"time"

	"dslab/exercises"
	"dslab/internal/dice"
)

// Fitting is how many questions the student can answer in some time, with a little left to check them.
func (r *Record) Fitting(length time.Duration) int {
	const fewest, most = 3, 100
	const quickest = 45 * time.Second // an exam's questions are harder than most in practice
	return max(fewest, min(int(length/max(quickest, r.pace("")*5/4)), most))
}

// Paper sets a mock exam: questions at even distances through the topics, most at the middle level.
// Unlike a review, it takes no notice of what the student is good at.
func Paper(topics []Topic, count int, seed uint64) ([]*exercises.Question, error) {
	d := dice.New("paper", seed)
	offset, decks := d.Below(len(topics)), make([][]exercises.Kind, len(topics))
	questions := make([]*exercises.Question, count)
	for i := range questions {
		topic := (i*len(topics) + offset) / count
		if len(decks[topic]) == 0 {
			decks[topic] = dice.Shuffled(d, topics[topic].Kinds)
		}
		var err error
		if questions[i], err = decks[topic][0].Generate([]int{2, 1, 2, 3}[i%4], uint64(d.Below(seeds))); err != nil {
			return nil, err
		}
		decks[topic] = decks[topic][1:]
	}
	return questions, nil
}
