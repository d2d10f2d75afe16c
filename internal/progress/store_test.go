package progress

import (
	"bytes"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func exported(t *testing.T, s *Store) string {
	t.Helper()
	var b strings.Builder
	if err := s.Export(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// folderWith makes a folder, with an awkward name, whose store has the given bytes.
func folderWith(t *testing.T, data []byte) (folder, path string) {
	folder = filepath.Join(t.TempDir(), "my 100% #1 données")
	path = filepath.Join(folder, "progress.db")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return folder, path
}

// The samples stand for what users have stored. They never change.
func TestVersion1OpensWhole(t *testing.T) {
	sample := string(must(os.ReadFile("testdata/v1.json")))
	folder, _ := folderWith(t, must(os.ReadFile("testdata/v1.db")))
	stored, fresh := must(OpenIn(folder)), must(OpenIn(t.TempDir()))
	defer stored.Close()
	defer fresh.Close()
	attempts := must(ReadExport(sample))
	if first, second := must(fresh.Add(attempts...)), must(fresh.Add(attempts...)); first != 5 || second != 0 {
		t.Errorf("importing twice added %d and then %d", first, second)
	}
	for _, s := range []*Store{stored, fresh} {
		if got := exported(t, s); got != sample {
			t.Errorf("exported %s", got)
		}
		summary := must(Digest(s, 1, time.Now().AddDate(10, 0, 0), func() *Summary { return &Summary{} }))
		if summary.Tally != (Tally{4, 2}) || summary.Kinds["cut"] != (Tally{4, 2}) || summary.LastLesson != "cuts" ||
			summary.Standing("cuts", "audit") != Solved || summary.Standing("cuts", "orphans") != Seen || summary.Standing("cuts", "move") != Unsolved {
			t.Errorf("summary %+v", summary)
		}
	}
	if lesson, rest := must(fresh.Reset("cuts")), must(fresh.Reset("")); lesson != 3 || rest != 2 {
		t.Errorf("reset removed %d and then %d", lesson, rest)
	}
}

// order notes the ids of what it counts.
type order struct{ IDs string }

func (o *order) Count(a Attempt) { o.IDs += a.ID + " " }

func TestADigestIsTheSameWithOrWithoutItsCheckpoint(t *testing.T) {
	s, start := must(OpenIn(t.TempDir())), time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	defer s.Close()
	add := func(name string, count, day int) {
		var attempts []Attempt
		for i := range count {
			attempts = append(attempts, Attempt{ID: fmt.Sprint(name, i), Lesson: name, At: start.AddDate(0, 0, day).Add(time.Duration(i) * time.Second)})
		}
		must(s.Add(attempts...))
	}
	digest := func(day int) string {
		return must(Digest(s, 1, start.AddDate(0, 0, day), func() *order { return &order{} })).IDs
	}
	add("a", 600, 10)
	for _, c := range []struct {
		name   string
		change func()
		today  int
		starts string
	}{
		{"nothing", func() {}, 20, "a0 "},
		{"an answer", func() { add("b", 1, 12) }, 20, "a0 "},
		{"an older import", func() { add("c", 1, 1) }, 20, "c0 a0 "},
		{"the clock set back", func() { add("d", 1, 4) }, 5, "a0 "},
		{"the clock put right", func() {}, 20, "c0 d0 a0 "},
		{"a row removed by another program", func() { must(s.db.Exec("DELETE FROM attempts WHERE id = 'c0'")) }, 20, "d0 a0 "},
		{"a reset", func() { must(s.Reset("d")) }, 20, "a0 "},
		{"a torn checkpoint", func() { must(0, os.Truncate(s.checkpointPath(), 99)) }, 20, "a0 "},
	} {
		digest(c.today)
		c.change()
		got := digest(c.today)
		must(0, os.Remove(s.checkpointPath()))
		if want := digest(c.today); got != want || !strings.HasPrefix(got, c.starts) {
			t.Errorf("after %s: %.30s, against %.30s", c.name, got, want)
		}
	}
}

func TestUnusableStoresAreLeftAlone(t *testing.T) {
	good := must(os.ReadFile("testdata/v1.db"))
	altered := func(statement string) []byte {
		_, path := folderWith(t, good)
		db := must(sql.Open("sqlite", path))
		must(db.Exec(statement))
		db.Close()
		return must(os.ReadFile(path))
	}
	torn := bytes.Clone(good)
	copy(torn[4096:], bytes.Repeat([]byte{0xFF}, 100))
	for name, data := range map[string][]byte{
		"text": []byte("my notes on clocks"), "one byte": []byte("x"), "cut short": good[:5000], "torn": torn,
		"newer": altered("PRAGMA user_version = 2"), "foreign": altered("PRAGMA application_id = 7"),
	} {
		folder, path := folderWith(t, data)
		s, err := OpenIn(folder)
		if err == nil {
			_, err = s.Add(Attempt{ID: "new"})
			if _, resetErr := s.Reset(""); resetErr == nil {
				t.Errorf("%s: it was reset", name)
			}
			s.Close()
		}
		if err == nil || !strings.Contains(err.Error(), path) || !bytes.Equal(must(os.ReadFile(path)), data) {
			t.Errorf("%s: the file changed, or the error is %v", name, err)
		}
	}
}

func TestBadExportsAreRefused(t *testing.T) {
	sample := string(must(os.ReadFile("testdata/v1.json")))
	for source, want := range map[string]string{
		"":           "not JSON",
		sample[:200]: "not JSON",
		strings.Replace(sample, `"cut"`, `"Cut "`, 1): "the kind",
		"[]": "not exported progress",
		strings.Replace(sample, `"version": 1`, `"version": 2`, 1): "newer dslab",
		strings.Replace(sample, `"shown"`, `"great"`, 1):           "attempt 3: the outcome",
		strings.Replace(sample, `"audit"`, `"\u001b[2J"`, 1):       "control character",
	} {
		if _, err := ReadExport(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTooLongAnExportIsRefused(t *testing.T) {
	_, err := ReadExport(`{"format": "dslab-progress", "version": 1, "attempts": [{}` + strings.Repeat(",{}", maxImported) + "]}")
	if err == nil || !strings.Contains(err.Error(), "at most 500000 attempts") {
		t.Errorf("got %v", err)
	}
}
