// Package review chooses what a student should practise next.
//
// A skill is a kind of question. All that is known of it comes from replaying the stored attempts.
package review

import (
	"cmp"
	"slices"
	"time"

	"dslab/exercises"
	"dslab/internal/progress"
)

// edition must rise whenever Count changes, so that saved digests are worked out again.
const edition = 1

// A Record is what a student's attempts add up to. The zero value is that of a new student.
type Record struct {
	progress.Summary
	Skills  map[string]skill // by kind
	Traps   map[string]trap  // by wrong rule
	Tests   int              // first answers so far
	Seconds float64          // that a question takes, lately
}

type skill struct {
	memory
	Last     time.Time
	Accuracy float64 // lately, from 0 to 1
	Level    int     // to ask at next
	Seconds  float64
}

// A trap is a wrong rule that the student has followed.
type trap struct {
	Weight float64 // rises by 1 each time, and fades with right answers
	Kinds  []string
}

// Load adds up a store.
func Load(store *progress.Store, now time.Time) (*Record, error) {
	return progress.Digest(store, edition, now, func() *Record { return &Record{} })
}

// lately moves a running average towards a value. The first value sets it.
func lately(average, value float64) float64 {
	const weight = 0.4
	return (1-weight)*cmp.Or(average, value) + weight*value
}

// Count takes an attempt into account. Only the first at each question tests a skill.
func (r *Record) Count(a progress.Attempt) {
	r.Summary.Count(a)
	if first := a.Try == 0 || a.Try == 1 && a.Outcome != progress.Shown; !first || a.Kind == "" || a.Outcome == progress.Finished {
		return
	}
	if r.Skills == nil || r.Traps == nil {
		r.Skills, r.Traps = map[string]skill{}, map[string]trap{}
	}
	s, level := r.Skills[a.Kind], max(1, min(a.Level, exercises.Levels))
	g, credit := again, 0.0
	switch {
	case a.Outcome != progress.Correct:
		level = max(1, level-1)
	case a.Hints > 0:
		g, credit = hard, 0.6
	default:
		g, credit, level = good, 1, min(level+1, exercises.Levels)
	}
	const unknownAccuracy, leastAccuracy = 0.5, 0.01
	s.memory, s.Last, s.Level = s.after(g, days(a.At.Sub(s.Last))), a.At, level
	s.Accuracy = max(leastAccuracy, lately(cmp.Or(s.Accuracy, unknownAccuracy), credit))
	if a.Question != "" && a.Outcome != progress.Shown { // a lesson's steps take reading too
		const quickest, slowest = 5, 300 // beyond that, the student was away
		seconds := max(quickest, min(float64(a.Millis)/1000, slowest))
		s.Seconds, r.Seconds = lately(s.Seconds, seconds), lately(r.Seconds, lately(r.Seconds, seconds))
	}
	r.Skills[a.Kind], r.Tests = s, r.Tests+1
	r.countTraps(a)
}

func (r *Record) countTraps(a progress.Attempt) {
	const heaviest, fading, forgotten = 3, 0.8, 0.1
	if t := r.Traps[a.Mistake]; a.Mistake != "" {
		others := slices.DeleteFunc(t.Kinds, func(kind string) bool { return kind == a.Kind })
		r.Traps[a.Mistake] = trap{min(t.Weight+1, heaviest), append(others, a.Kind)}
	}
	if a.Outcome != progress.Correct {
		return
	}
	for rule, t := range r.Traps {
		if !slices.Contains(t.Kinds, a.Kind) {
			continue
		}
		t.Weight *= fading
		if r.Traps[rule] = t; t.Weight < forgotten {
			delete(r.Traps, rule)
		}
	}
}

// KeepsComingBack reports whether the student has followed a wrong rule more than once lately.
func (r *Record) KeepsComingBack(rule string) bool { return r.Traps[rule].Weight >= 1.5 }

// days never goes below 0, as a clock that is set back would make it.
func days(d time.Duration) float64 { return max(0, d.Hours()/24) }

// waited gives the days since the last test. After the clock was set back, nobody knows, so it is taken to be due.
func (s skill) waited(now time.Time) float64 {
	if s.Last.After(now.Add(time.Hour)) {
		return s.Stability
	}
	return days(now.Sub(s.Last))
}

// A Mastery is how well a student knows something now.
type Mastery string

// The masteries, from least to most.
const (
	Untried Mastery = "untried"
	Weak    Mastery = "weak"
	Fair    Mastery = "fair"
	Strong  Mastery = "strong"
)

// Mastery judges some skills together: by recent answers, and by how much has been forgotten since.
// Strong takes at least half of them to have been tried.
func (r *Record) Mastery(kinds []exercises.Kind, now time.Time) Mastery {
	tried, sum := 0, 0.0
	for _, k := range kinds {
		if s, known := r.Skills[k.ID]; known {
			tried, sum = tried+1, sum+s.Accuracy*s.recall(s.waited(now))
		}
	}
	switch mean := sum / float64(max(1, tried)); {
	case tried == 0:
		return Untried
	case mean < 0.5:
		return Weak
	case mean < 0.75 || 2*tried < len(kinds):
		return Fair
	}
	return Strong
}

// Due counts the skills whose interval has run out.
func (r *Record) Due(kinds []exercises.Kind, now time.Time) (due int) {
	for _, k := range kinds {
		if s, known := r.Skills[k.ID]; known && s.waited(now) >= s.Stability {
			due++
		}
	}
	return due
}

// pace is how long a question of a kind takes this student, with a look at the feedback.
func (r *Record) pace(kind string) time.Duration {
	const usualSeconds, feedbackSeconds = 60, 8
	return time.Duration((cmp.Or(r.Skills[kind].Seconds, r.Seconds, usualSeconds) + feedbackSeconds) * float64(time.Second))
}
