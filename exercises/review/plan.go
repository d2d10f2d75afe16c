package review

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"dslab/exercises"
	"dslab/internal/dice"
)

// A Topic is the skills of one lesson.
type Topic struct {
	Unit  string
	Kinds []exercises.Kind
}

// A Plan is one review. It picks each question once the one before is answered.
type Plan struct {
	record *Record
	topics []Topic
	dice   *dice.Dice
	spread bool // the student is new, so every unit comes up once first

	left  time.Duration // when the latest question was picked
	since time.Time
	asked []candidate
}

type candidate struct {
	exercises.Kind
	topic Topic
}

// A Pick is a question, and why it is asked.
type Pick struct {
	*exercises.Question
	Reason Reason
	Rule   string // the wrong rule that it is meant to expose, if any
}

// A Reason is why a skill comes up.
type Reason string

// The reasons.
const (
	IsNew     Reason = "new"
	IsWeak    Reason = "weak"
	IsDue     Reason = "due"
	IsTrap    Reason = "a repeated slip"
	IsRefresh Reason = "refresher"
)

// NewPlan starts a review of some topics. It follows the record as that grows.
func NewPlan(record *Record, topics []Topic, length time.Duration, seed uint64, now time.Time) *Plan {
	p := &Plan{record: record, dice: dice.New("review", seed), left: length, since: now}
	p.topics = dice.Shuffled(p.dice, topics) // so that ties fall differently each time
	p.spread = !slices.ContainsFunc(p.candidates(), p.tried)
	return p
}

// Left is the time that remains.
func (p *Plan) Left(now time.Time) time.Duration { return max(0, p.left-max(0, now.Sub(p.since))) }

// Next gives the next question, or one that is nil once going on would end further from the time than stopping.
func (p *Plan) Next(now time.Time) (Pick, error) {
	const leastTaken = 10 * time.Second // so that skipping gets to the end too
	options := p.candidates()
	if p.asked != nil {
		p.left, p.since = min(p.Left(now), p.left-leastTaken), now
		if fitting := p.where(options, func(c candidate) bool { return p.record.pace(c.ID) <= p.left }); fitting != nil {
			options = fitting
		} else {
			options = p.where(options, func(c candidate) bool { return p.record.pace(c.ID) < 2*p.left })
		}
	}
	if options == nil {
		return Pick{}, nil
	}
	const rest = 3 // questions before a skill may come again
	options = p.preferring(options, func(c candidate) bool { return !slices.ContainsFunc(p.lastAsked(rest), c.is) })
	chosen, rule := p.choose(options, now)
	p.asked = append(p.asked, chosen)
	q, err := p.question(chosen.Kind, rule)
	return Pick{q, p.reason(chosen, rule, now), rule}, err
}

func (c candidate) is(other candidate) bool { return c.ID == other.ID }

func (p *Plan) tried(c candidate) bool { return p.record.Skills[c.ID].Stability > 0 }

func (p *Plan) lastAsked(n int) []candidate { return p.asked[max(0, len(p.asked)-n):] }

func (p *Plan) candidates() (all []candidate) {
	for _, topic := range p.topics {
		for _, k := range topic.Kinds {
			all = append(all, candidate{k, topic})
		}
	}
	return all
}

func (*Plan) where(options []candidate, test func(candidate) bool) (passing []candidate) {
	for _, c := range options {
		if test(c) {
			passing = append(passing, c)
		}
	}
	return passing
}

// preferring gives the options that pass the test, or all if none does.
func (p *Plan) preferring(options []candidate, test func(candidate) bool) []candidate {
	if passing := p.where(options, test); passing != nil {
		return passing
	}
	return options
}

// choose takes turns. One question in four goes to a wrong rule, if there is one, and one to
// whatever has waited longest, so that no skill starves. The rest go by need.
func (p *Plan) choose(options []candidate, now time.Time) (chosen candidate, rule string) {
	best := func(options []candidate, score func(candidate) float64) candidate {
		return slices.MaxFunc(options, func(a, b candidate) int { return cmp.Compare(score(a), score(b)) })
	}
	unitIsNew := func(c candidate) bool {
		return !slices.ContainsFunc(p.asked, func(old candidate) bool { return old.topic.Unit == c.topic.Unit })
	}
	if fresh := p.where(options, unitIsNew); p.spread && fresh != nil {
		return fresh[0], ""
	}
	// The turn for waiting is counted over all reviews, so that short ones get it too.
	const turns = 4
	if p.record.Tests%turns == turns-1 && (p.asked != nil || p.left < turns*p.record.pace("")) {
		return best(options, func(c candidate) float64 { return p.waiting(c, now) }), ""
	}
	if chosen, rule = p.trap(options); rule != "" && !slices.ContainsFunc(p.lastAsked(turns-1), p.isTrapped) {
		return chosen, rule
	}
	return best(options, func(c candidate) float64 { return p.need(c, now) }), ""
}

func (p *Plan) isTrapped(c candidate) bool {
	_, rule := p.trap([]candidate{c})
	return rule != ""
}

// trap finds the heaviest wrong rule that one of the options can expose.
func (p *Plan) trap(options []candidate) (chosen candidate, heaviest string) {
	traps := p.record.Traps
	for _, rule := range slices.Sorted(maps.Keys(traps)) {
		for _, kind := range slices.Backward(traps[rule].Kinds) {
			i := slices.IndexFunc(options, func(c candidate) bool { return c.ID == kind })
			if i >= 0 && p.record.KeepsComingBack(rule) && traps[rule].Weight > traps[heaviest].Weight {
				chosen, heaviest = options[i], rule
			}
		}
	}
	return chosen, heaviest
}

// breadth is larger the less of a candidate's lesson has been tried.
func (p *Plan) breadth(c candidate) float64 {
	tried := 1
	for _, k := range c.topic.Kinds {
		if p.tried(candidate{Kind: k}) {
			tried++
		}
	}
	return 1 / float64(tried)
}

// waiting ranks skills by how long they have gone untested, and the untried above all.
func (p *Plan) waiting(c candidate, now time.Time) float64 {
	const ages = 1e6
	switch {
	case slices.ContainsFunc(p.asked, c.is) && !p.tried(c):
		return 0 // it was skipped
	case !p.tried(c):
		return ages + p.breadth(c)
	}
	return p.record.Skills[c.ID].waited(now)
}

// need grows with weakness and with being overdue. Repeats, and staying in one unit, count against it.
func (p *Plan) need(c candidate, now time.Time) float64 {
	need := 0.6 + 0.1*p.breadth(c) // below what is weak or due, and above what is neither
	if s := p.record.Skills[c.ID]; p.tried(c) {
		need = 2*(1-s.Accuracy) + 0.7*math.Log2(1+min(s.waited(now)/s.Stability, 3))
	}
	need *= math.Pow(0.75, float64(len(p.where(p.asked, c.is))))
	if last := p.lastAsked(1); len(last) == 1 && last[0].topic.Unit == c.topic.Unit {
		need *= 0.7
	}
	return need
}

func (p *Plan) reason(c candidate, rule string, now time.Time) Reason {
	switch kinds := []exercises.Kind{c.Kind}; {
	case rule != "":
		return IsTrap
	case !p.tried(c):
		return IsNew
	case p.record.Mastery(kinds, now) == Weak:
		return IsWeak
	case p.record.Due(kinds, now) > 0:
		return IsDue
	}
	return IsRefresh
}

const seeds = 1_000_000

// question draws at the skill's level. For a wrong rule it draws until one shows, at other levels too if need be.
func (p *Plan) question(k exercises.Kind, rule string) (*exercises.Question, error) {
	const drawsAtALevel = 8
	level := max(1, p.record.Skills[k.ID].Level)
	for draw := 0; rule != "" && draw < drawsAtALevel*exercises.Levels; draw++ {
		q, err := k.Generate(1+(level-1+draw/drawsAtALevel)%exercises.Levels, uint64(p.dice.Below(seeds)))
		if err != nil || q.Exposes(rule) {
			return q, err
		}
	}
	return k.Generate(level, uint64(p.dice.Below(seeds)))
}
