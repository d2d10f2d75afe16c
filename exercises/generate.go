package exercises

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"dslab/internal/dice"
	"dslab/internal/text"
)

// Levels is the number of levels of difficulty. They count from 1.
const Levels = 3

// A Kind is a family of questions.
type Kind struct {
	ID     string
	Title  string
	Lesson string // the lesson that teaches it

	// version is part of every id. To change what generate or build makes of a seed,
	// list the kind again with a higher version, and keep the old one.
	version int
	pin     string
	needs   needs

	// ownDraws, if set, says that it asks about a student's own material, and how often to draw before giving up.
	ownDraws int

	// generate may give up on an unlucky draw; it is then called again.
	generate func(d *dice.Dice, level int) (setup, bool)
	// build fails on a setup that the question does not suit.
	build func(setup) (*Question, error)
}

// Version is the version in the ids of the kind's questions.
func (k Kind) Version() int { return k.version }

// Kinds gives the current version of every kind, in the order of the course.
func Kinds() []Kind { return slices.Clone(currentKinds()) }

var currentKinds = sync.OnceValue(func() []Kind {
	return keep(kinds, func(k Kind) bool {
		return !slices.ContainsFunc(kinds, func(other Kind) bool { return other.ID == k.ID && other.version > k.version })
	})
})

// KindsOf gives the kinds that a lesson teaches.
func KindsOf(lesson string) []Kind { return slices.Clone(kindsByLesson()[lesson]) }

var kindsByLesson = sync.OnceValue(func() map[string][]Kind {
	taught := map[string][]Kind{}
	for _, k := range currentKinds() {
		taught[k.Lesson] = append(taught[k.Lesson], k)
	}
	return taught
})

// FindKind looks a kind up by its id.
func FindKind(id string) (Kind, error) {
	current := currentKinds()
	ids := each(current, func(k Kind) string { return k.ID })
	i, found := text.Match(strings.TrimSpace(text.Clean(id)), ids)
	if !found {
		return Kind{}, fmt.Errorf(`there is no kind of question %s%s; "dslab list kinds" shows them all`, text.Quote(id), text.Suggest(id, ids))
	}
	return current[i], nil
}

// Generate gives the kind's question for a level and a seed.
func (k Kind) Generate(level int, seed uint64) (*Question, error) {
	const candidates, usualDraws = 5, 20000
	draws := cmp.Or(k.ownDraws, usualDraws)
	if level < 1 || level > Levels {
		return nil, fmt.Errorf("there is no level %d; use 1, 2 or 3", level)
	}
	d := dice.New(fmt.Sprintf("%s %d", k.ID, level), seed)

	// Of a few candidates, take the one that exposes the most wrong rules.
	var best *Question
	var most int
	for made, draw := 0, 0; made < candidates && draw < draws; draw++ {
		s, lucky := k.generate(d, level)
		if !lucky {
			continue
		}
		q, err := k.build(s)
		if err != nil {
			continue
		}
		if telling := q.telling(); best == nil || telling > most {
			best, most, q.Origin = q, telling, s.origin
		}
		made++
		if len(q.slips) == 0 {
			break
		}
	}
	if best == nil {
		return nil, fmt.Errorf("seed %d gives no %s question; try another", seed, k.ID)
	}
	if k.ownDraws == 0 {
		best.ID = fmt.Sprintf("%s.v%d.l%d.s%d", k.ID, k.version, level, seed)
	}
	best.Kind, best.Level = k.ID, level
	return best, nil
}

// FromID gives the question that an id names, such as vector.v1.l2.s42.
func FromID(id string) (*Question, error) {
	malformed := fmt.Errorf(`%s is not a question's id; "dslab ask" gives one, such as vector.v1.l2.s42`, text.Quote(id))
	parts := strings.Split(strings.ToLower(strings.TrimSpace(text.Clean(id))), ".")
	if len(parts) != 4 {
		return nil, malformed
	}
	version, versionErr := strconv.Atoi(strings.TrimPrefix(parts[1], "v"))
	level, levelErr := strconv.Atoi(strings.TrimPrefix(parts[2], "l"))
	seed, seedErr := strconv.ParseUint(strings.TrimPrefix(parts[3], "s"), 10, 64)
	if versionErr != nil || levelErr != nil || seedErr != nil {
		return nil, malformed
	}
	if _, err := FindKind(parts[0]); err != nil {
		return nil, err
	}
	i := slices.IndexFunc(kinds, func(k Kind) bool { return k.ID == parts[0] && k.version == version })
	if i < 0 {
		return nil, fmt.Errorf("this dslab has no version %d of %s questions; a newer release may", version, parts[0])
	}
	return kinds[i].Generate(level, seed)
}

// Quiz gives count questions that take the kinds in a shuffled turn.
// At level 0 the quiz climbs through the levels.
func Quiz(kinds []Kind, level int, seed uint64, count int) ([]*Question, error) {
	const seeds = 1_000_000
	d := dice.New("quiz", seed)
	var questions []*Question
	var turn []Kind
	for i := range count {
		if len(turn) == 0 {
			turn = dice.Shuffled(d, kinds)
		}
		questionLevel := level
		if level == 0 {
			questionLevel = 1 + i*Levels/count
		}
		// The first question is the one that "ask" gives for the same seed.
		q, err := turn[0].Generate(questionLevel, seed)
		if err != nil {
			return nil, err
		}
		questions, turn, seed = append(questions, q), turn[1:], uint64(d.Below(seeds))
	}
	return questions, nil
}
