package progress

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"time"

	"dslab/internal/files"
)

// A Counter adds attempts up. It must survive a trip through JSON.
type Counter interface {
	Count(Attempt)
}

// A checkpoint is a digest of a store's first rows. It only saves time, and is dropped on any doubt.
type checkpoint[C Counter] struct {
	Edition int
	Row     int64 // the last that was counted
	ID      string
	Rows    int

	// The order in which they were counted is right from the first of these times until the second.
	From, Until time.Time

	Digest C
}

func (s *Store) checkpointPath() string { return filepath.Join(filepath.Dir(s.path), "digest.json") }

// Digest has a counter count every attempt, the oldest first. Attempts dated after now were made
// before the clock was set back, so they come first of all. With a long history, it starts from
// what it saved last time, if that was by the same edition of the counter.
func Digest[C Counter](s *Store, edition int, now time.Time, fresh func() C) (C, error) {
	const worthSaving, slack = 500, time.Hour
	now = now.Add(slack)
	saved := checkpoint[C]{Digest: fresh()}
	data, err := os.ReadFile(s.checkpointPath())
	usable := err == nil && json.Unmarshal(data, &saved) == nil && saved.Edition == edition &&
		!now.Before(saved.From) && (saved.Until.IsZero() || now.Before(saved.Until)) && s.startsWith(saved.Row, saved.ID, saved.Rows)

	var added []Attempt
	var lastRow int64
	if usable {
		added, lastRow, err = s.after(saved.Row)
		usable = err == nil && !slices.ContainsFunc(added, func(a Attempt) bool { return a.At.Before(saved.From) || a.At.After(now) })
	}
	if !usable {
		saved = checkpoint[C]{Edition: edition, Digest: fresh()}
		if added, lastRow, err = s.after(0); err != nil {
			return saved.Digest, err
		}
	}
	if len(added) == 0 {
		return saved.Digest, nil
	}
	saved.Row, saved.ID, saved.Rows = lastRow, added[len(added)-1].ID, saved.Rows+len(added)
	sortByTime(added)
	future := len(added)
	for future > 0 && added[future-1].At.After(now) {
		future, saved.Until = future-1, added[future-1].At
	}
	for _, part := range [][]Attempt{added[future:], added[:future]} {
		for _, a := range part {
			saved.Digest.Count(a)
		}
	}
	if future > 0 {
		saved.From = added[future-1].At
	}
	if len(added) >= worthSaving {
		data, err := json.Marshal(saved)
		_ = cmp.Or(err, files.Replace(s.checkpointPath(), data, 0o600)) // without it, the next start is only slower
	}
	return saved.Digest, nil
}

// startsWith reports whether the store still has so many attempts up to a row, and that one in it.
func (s *Store) startsWith(row int64, id string, rows int) (same bool) {
	const query = `SELECT (SELECT count(*) FROM attempts) - (SELECT count(*) FROM attempts WHERE rowid > ?1) = ?3
		AND EXISTS (SELECT 1 FROM attempts WHERE rowid = ?1 AND id = ?2)`
	return s.db.QueryRow(query, row, id, rows).Scan(&same) == nil && same
}
