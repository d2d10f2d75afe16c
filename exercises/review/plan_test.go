package review

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"dslab/exercises"
	"dslab/internal/dice"
	"dslab/internal/progress"
)

// A pupil is a simulated student, on a simulated clock.
type pupil struct {
	*testing.T
	Record
	topics  []Topic
	now     time.Time
	dice    *dice.Dice
	seconds int                   // that a question takes, on average
	percent func(kind string) int // the chance of a right answer
}

// newPupil studies some quickly generated skills in three units.
func newPupil(t *testing.T, percent func(string) int) *pupil {
	t.Parallel()
	p := &pupil{T: t, now: time.Date(2026, 1, 1, 20, 0, 0, 0, time.UTC), dice: dice.New("pupil", 1), seconds: 40, percent: percent}
	for i, lesson := range []string{"happens-before", "cuts", "drift", "ntp", "berkeley", "latest-cut", "shared-memory"} {
		p.topics = append(p.topics, Topic{fmt.Sprint("unit ", i%3), exercises.KindsOf(lesson)})
	}
	return p
}

func (p *pupil) answer(kind string, right bool, mistake string, taken time.Duration) {
	a := progress.Attempt{At: p.now, Kind: kind, Question: "generated", Level: p.Skills[kind].Level, Outcome: progress.Wrong, Mistake: mistake, Try: 1, Millis: taken.Milliseconds()}
	if right {
		a.Outcome = progress.Correct
	}
	p.Count(a)
}

func (p *pupil) review(minutes int) (picks []Pick, took time.Duration) {
	start := p.now
	plan := NewPlan(&p.Record, p.topics, time.Duration(minutes)*time.Minute, uint64(p.dice.Below(1000)), p.now)
	for {
		pick, err := plan.Next(p.now)
		if err != nil {
			p.Fatal(err)
		} else if pick.Question == nil {
			return picks, p.now.Sub(start)
		}
		taken := time.Duration(p.dice.Between(p.seconds*3/4, p.seconds*5/4)) * time.Second
		p.now, picks = p.now.Add(taken), append(picks, pick)
		p.answer(pick.Kind, p.dice.Below(100) < p.percent(pick.Kind), "", taken)
		p.now = p.now.Add(5 * time.Second)
	}
}

// study reviews once a day, and counts the questions of each kind and the longest wait for any.
func (p *pupil) study(days, minutes int) (counts map[string]int, longestWait int) {
	counts, lastDay := map[string]int{}, map[string]int{}
	for day := range days {
		picks, _ := p.review(minutes)
		for _, pick := range picks {
			counts[pick.Kind], lastDay[pick.Kind] = counts[pick.Kind]+1, day
		}
		for _, topic := range p.topics {
			for _, k := range topic.Kinds {
				longestWait = max(longestWait, day-lastDay[k.ID])
			}
		}
		p.now = p.now.Add(24 * time.Hour)
	}
	return counts, longestWait
}

func weakAt(kinds ...string) func(string) int {
	return func(kind string) int { return map[bool]int{true: 25, false: 95}[slices.Contains(kinds, kind)] }
}

func TestAWeakSkillComesUpMoreOften(t *testing.T) {
	p := newPupil(t, weakAt("cut", "ntp"))
	counts, _ := p.study(25, 8)
	for kind, count := range counts {
		if weak := min(counts["cut"], counts["ntp"]); p.percent(kind) > 50 && count*3 > weak*2 {
			t.Errorf("%s came up %d times, and a weak skill %d", kind, count, weak)
		}
	}
	if weak, strong := p.Mastery(exercises.KindsOf("ntp")[:1], p.now), p.Mastery(exercises.KindsOf("drift"), p.now); weak != Weak || strong != Strong {
		t.Errorf("the masteries are %s and %s", weak, strong)
	}
}

func TestNoSkillStarves(t *testing.T) {
	for minutes, mostDays := range map[int]int{1: 110, 8: 14} {
		t.Run(fmt.Sprint(minutes, " minutes a day"), func(t *testing.T) {
			p := newPupil(t, weakAt("cut", "orphans", "in-transit", "ntp", "skew", "resync", "past", "future", "chain", "berkeley"))
			if _, wait := p.study(mostDays*3/2, minutes); wait > mostDays {
				t.Errorf("a skill waited %d days", wait)
			}
		})
	}
}

func TestIntervalsGrowWithSuccessAndShrinkAfterALapse(t *testing.T) {
	p, kinds, interval := newPupil(t, nil), exercises.KindsOf("cuts")[:1], 0.0
	for _, right := range []bool{true, true, true, true, false, true, true} {
		p.answer("cut", right, "", time.Minute)
		next := p.Skills["cut"].Stability
		if right != (next > interval) || p.Due(kinds, p.now) != 0 {
			t.Fatalf("right: %t, and the interval went from %v to %v", right, interval, next)
		}
		if interval, p.now = next, p.now.Add(time.Duration(next*24+1)*time.Hour); p.Due(kinds, p.now) != 1 {
			t.Fatal("it is not due after its interval")
		}
	}
}

func TestASessionEndsNearItsMinutes(t *testing.T) {
	p := newPupil(t, weakAt())
	for _, p.seconds = range []int{15, 45, 120} {
		for _, minutes := range []int{20, 5, 10} {
			picks, took := p.review(minutes)
			if off := (took - time.Duration(minutes)*time.Minute).Abs(); off > time.Duration(p.seconds+5)*time.Second {
				t.Errorf("at %d s each, %d minutes took %v for %d questions", p.seconds, minutes, took, len(picks))
			}
		}
	}
	if fitting := p.Fitting(30 * time.Minute); fitting < 10 || fitting > 13 {
		t.Errorf("at 120 s each, a mock exam of 30 minutes has %d questions", fitting)
	}
}

func TestANewStudentStartsWithEveryUnitAtLevelOne(t *testing.T) {
	p := newPupil(t, weakAt())
	picks, _ := p.review(5)
	units := map[string]bool{}
	for _, pick := range picks[:3] {
		i := slices.IndexFunc(p.topics, func(topic Topic) bool { return topic.Kinds[0].ID == pick.Kind })
		if i < 0 || pick.Level != 1 || pick.Reason != IsNew {
			t.Fatalf("it starts with %s, as %s", pick.ID, pick.Reason)
		}
		units[p.topics[i].Unit] = true
	}
	if len(units) != 3 {
		t.Errorf("it starts with %v", units)
	}
}

func TestARepeatedWrongRuleIsExposedUntilItFades(t *testing.T) {
	const rule = "arrow-backwards"
	p := newPupil(t, weakAt())
	for times, kind := range []string{"past", "happens-before"} {
		if p.answer(kind, false, rule, time.Minute); p.KeepsComingBack(rule) != (times == 1) {
			t.Fatalf("after %d times it weighs %v", times+1, p.Traps[rule])
		}
	}
	picks, _ := p.review(15)
	if picks[0].Rule != rule || !picks[0].Exposes(rule) || p.KeepsComingBack(rule) {
		t.Errorf("it starts with %s for %q, and ends at %v", picks[0].ID, picks[0].Rule, p.Traps[rule])
	}
}

func TestAClockSetBackwardsBreaksNothing(t *testing.T) {
	p := newPupil(t, weakAt("cut"))
	p.study(5, 8)
	plan := NewPlan(&p.Record, p.topics, time.Minute, 1, p.now)
	for asked := 0; ; asked++ {
		p.now = p.now.AddDate(-1, 0, 0)
		if pick, err := plan.Next(p.now); err != nil || asked > 6 || plan.Left(p.now) > time.Minute {
			t.Fatalf("after %d questions, %v is left (%v)", asked, plan.Left(p.now), err)
		} else if pick.Question == nil {
			break
		}
	}
	if _, wait := p.study(20, 8); wait > 14 {
		t.Errorf("a skill waited %d days", wait)
	}
	for kind, s := range p.Skills {
		if !(s.Stability > 0 && s.Stability < 1e4 && s.Difficulty >= 1) || s.Last.After(p.now) {
			t.Errorf("%s is %+v", kind, s)
		}
	}
}

func TestAPaperGoesThroughAllTopics(t *testing.T) {
	p := newPupil(t, nil)
	questions, err := Paper(p.topics, 2*len(p.topics), 7)
	if err != nil {
		t.Fatal(err)
	}
	for i, q := range questions {
		if !slices.ContainsFunc(p.topics[i/2].Kinds, func(k exercises.Kind) bool { return k.ID == q.Kind }) || i%2 == 1 && q.Kind == questions[i-1].Kind {
			t.Errorf("question %d is %s", i+1, q.ID)
		}
	}
}

func FuzzImportedProgress(f *testing.F) {
	f.Add(`{"format": "dslab-progress", "version": 1, "attempts": [
		{"id": "1", "at": "2026-01-01T20:00:00Z", "kind": "cut", "question": "q", "level": 1, "outcome": "wrong", "mistake": "m", "try": 1, "millis": 9000},
		{"id": "2", "at": "2025-01-02T20:00:00Z", "kind": "cut", "lesson": "cuts", "step": "s", "level": 3, "outcome": "correct", "score": 1, "hints": 2}]}`)
	now, topics := time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC), []Topic{{"unit", exercises.KindsOf("cuts")}}
	f.Fuzz(func(t *testing.T, source string) {
		attempts, err := progress.ReadExport(source)
		if err != nil {
			return
		}
		var record Record
		for _, a := range attempts {
			record.Count(a)
		}
		// JSON refuses a number that is not finite.
		if _, err := json.Marshal(record.Skills["cut"].memory); err != nil {
			t.Fatal(err)
		}
		if pick, err := NewPlan(&record, topics, time.Hour, 1, now).Next(now); err != nil || pick.Question == nil {
			t.Fatalf("no question: %v", err)
		}
	})
}
