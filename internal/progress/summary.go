package progress

// A Tally counts checked answers.
type Tally struct {
	Answered int `json:"answered"`
	Correct  int `json:"correct"`
}

// A Standing is how far a student has come with a step.
type Standing int

// The standings, from worst to best.
const (
	Unsolved Standing = iota
	Seen              // its solution was shown
	Solved
)

// A Summary is what the attempts add up to. The zero value is that of a new student.
type Summary struct {
	Tally
	Kinds      map[string]Tally
	Steps      map[string]Standing // by lesson/step
	LastLesson string
}

// Standing gives the best that the student has done at a step.
func (s *Summary) Standing(lesson, step string) Standing { return s.Steps[lesson+"/"+step] }

// Count takes the next attempt into account.
func (s *Summary) Count(a Attempt) {
	if s.Kinds == nil || s.Steps == nil {
		s.Kinds, s.Steps = map[string]Tally{}, map[string]Standing{}
	}
	if a.Outcome == Correct || a.Outcome == Wrong {
		kind := s.Kinds[a.Kind]
		for _, tally := range []*Tally{&s.Tally, &kind} {
			if tally.Answered++; a.Outcome == Correct {
				tally.Correct++
			}
		}
		s.Kinds[a.Kind] = kind
	}
	if a.Lesson == "" {
		return
	}
	s.LastLesson = a.Lesson
	switch key := a.Lesson + "/" + a.Step; a.Outcome {
	case Correct, Finished:
		s.Steps[key] = Solved
	case Shown:
		s.Steps[key] = max(s.Steps[key], Seen)
	}
}
