package lessons

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func packOf(t *testing.T, files map[string]string) string {
	folder := filepath.Join(t.TempDir(), "my-pack")
	for name, content := range files {
		must(0, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o700))
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	return folder
}

// The sample stands for what teachers have written. It never changes.
func TestVersion1AndTheStarterPlayWhole(t *testing.T) {
	fresh := t.TempDir()
	must(NewPack(fresh))
	for _, folder := range []string{"testdata/v1", fresh} {
		if got := fmt.Sprint(CheckPack(folder)); got != "{1 4 [] []}" {
			t.Errorf("%s: %s", folder, got)
		}
	}
	if _, err := NewPack(fresh); err == nil {
		t.Error("it wrote over a lesson")
	}
}

func TestAPackAddsAndReplacesLessons(t *testing.T) {
	windows := "\ufeff" + strings.NewReplacer("\n", "\r\n", "# ", "#\u00a0", " {#", "\u00a0{#").Replace(string(starter))
	course := must(must(BuiltIn()).WithPack(packOf(t, map[string]string{
		"10-late.md": windows, "2 early one.MD": windows, "2pc.md": windows, "x/Vector.md": windows, "1-causality/9-more.md": windows,
		"README.md": "not a lesson", "notes.txt": "", ".git/x.md": "",
	})))
	var ids []string
	for _, lesson := range course[:9] {
		ids = append(ids, lesson.ID)
	}
	if got := fmt.Sprint(ids); got != "[early-one 2pc late events happens-before concurrency shared-memory more lamport]" || course[0].Unit != "My pack" {
		t.Errorf("it starts with %s, in %s", got, course[0].Unit)
	}
	if vector := course[must(course.Find("vector"))]; vector.Title != "My lesson" || vector.Unit != "Logical clocks" || len(course) != len(must(BuiltIn()))+4 {
		t.Errorf("vector is %q in %s", vector.Title, vector.Unit)
	}
	if first := must(course.InUnits([]string{"1"})); first[0].ID != "events" || len(course[0].Kinds()) != 3 {
		t.Errorf("unit 1 starts with %s, and the pack's kinds are %v", first[0].ID, course[0].Kinds())
	}
}

func TestAPackCannotReadOutsideItsFolder(t *testing.T) {
	outside := packOf(t, map[string]string{"secret.md": string(starter)})
	folder := packOf(t, map[string]string{"source.md": "# T\n```source\n../go.mod\n```"})
	if os.Symlink(filepath.Join(outside, "secret.md"), filepath.Join(folder, "link.md")) != nil {
		t.Skip("this system makes no links")
	}
	must(0, os.Symlink(outside, filepath.Join(folder, "unit")))
	report := CheckPack(folder)
	if got := fmt.Sprint(report.Problems); report.Lessons != 0 || !strings.Contains(got, "link.md: path escapes") || !strings.Contains(got, "source.md: line 2: the engine has no file") {
		t.Errorf("got %+v", report)
	}
}

func TestAPacksTextStaysText(t *testing.T) {
	source := strings.Replace(string(starter), "Each step has", "<b>x</b> \x1b[2J &#27; a\\*b [c](d) \u202e", 1)
	got := must(parse("x.md", source)).Steps[0].Prose[0].String()
	if !strings.HasPrefix(got, "<b>x</b> <U+001B>[2J &#27; a*b [c](d) <U+202E>") {
		t.Errorf("got %q", got)
	}
}

func TestCheckReportsEveryProblemByFileAndLine(t *testing.T) {
	edited := strings.NewReplacer("events: c e", "events: c z", "seed: 3\n```", "seed: 3\nseed: 4\n```", "break: fifo", "keep: fifo").Replace(string(starter))
	report := CheckPack(packOf(t, map[string]string{"a.md": edited, "b.md": "# Title\n\nNo steps.\n"}))
	var places []string
	for _, problem := range report.Problems {
		places = append(places, fmt.Sprint(filepath.Base(problem.File), ":", problem.Line))
	}
	if fmt.Sprint(places) != "[b.md:3 a.md:31 a.md:41 a.md:54]" {
		t.Errorf("got %v", report.Problems)
	}
	if got := fmt.Sprint(CheckPack(packOf(t, map[string]string{"pack.txt": "version 2"})).Problems); !strings.Contains(got, "a newer release may") {
		t.Errorf("got %s", got)
	}
}

func TestStepsThatTheEngineCannotServeAreRefused(t *testing.T) {
	idle := ""
	for p := range 8 {
		idle += fmt.Sprintf("P%d: local, local, local, local\n", p)
	}
	const star, flush = "algorithm barrier-star\nprocesses P1 P2\n", "algorithm flush\nvariant count-delivered\nprocesses P1 P2\n"
	const banks = "algorithm naive-snapshot\nprocesses P1 P2\n"
	for _, c := range []struct{ run, scenario, activity, settings, want string }{
		{run: "P1: a, b\nP2: c\n", activity: "walk lattice", settings: "values: 0 1; 0 1\ncondition: x > y\n", want: "P1 needs a value"},
		{run: idle, activity: "ask fool-detector", settings: "about: deadlock\n", want: "limit of 20000 consistent cuts"},
		{run: idle + "P9: a\n", activity: "ask past", settings: "events: a\n", want: "limited to 8 processes"},
		{scenario: banks + "P1 send m to P2\nP1 snapshot\n", activity: "ask broadcast-fault", settings: "break: integrity\nprocess: P1\nmessage: m\n", want: "basic-broadcast"},
		{scenario: banks, activity: "walk protocol", settings: "starters: P1 P2\n", want: "[]"},
		{scenario: banks, activity: "puzzle schedule", settings: "snapshot: short\n", want: "no snapshot can start"},
		{scenario: star, activity: "puzzle schedule", settings: "starters: P1\nfinish: yes\n", want: "[]"},
		{scenario: star + "P1 start\n", activity: "puzzle schedule", settings: "starters: P1\nfinish: yes\n", want: "[]"},
		{scenario: star + "P1 start\n", activity: "puzzle schedule", settings: "finish: yes\n", want: `list P1 under "starters"`},
		{scenario: star + "P2 crash\n", activity: "puzzle schedule", settings: "starters: P1\nfinish: yes\n", want: `under "crashes"`},
		{scenario: flush, activity: "puzzle repair", settings: "sends: 2 0\n", want: "would pass too"},
		{scenario: flush, activity: "puzzle repair", want: "a count of messages for each process"},
		{run: "P1: a\nP2: b\n", activity: "ask possibly", settings: "values: 0 1; 0 1\ncondition: x>=1 and y != 1\n", want: "[]"},
		{run: "P1: a\n", activity: "ask berkeley-liar", settings: "times: 100 200 300\n", want: "within 60 s"},
	} {
		s := Step{run: block{verb: "run", body: c.run}, activity: block{verb: c.activity, body: c.settings}}
		if c.scenario != "" {
			s.run = block{verb: "scenario", body: c.scenario}
		}
		if got := fmt.Sprint(CheckPack(packOf(t, map[string]string{"x.md": alone(s)})).Problems); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %q", c.activity, got, c.want)
		}
	}
}

func TestCheckWarnsOfSettingsThatChangeNothing(t *testing.T) {
	edited := strings.NewReplacer("events: c e", "events: c e a\ntimes: 1", "```walk lamport\n", "```walk lamport\nstep: 2\n").Replace(string(starter))
	var got []string
	for _, warning := range CheckPack(packOf(t, map[string]string{"a.md": edited})).Warnings {
		got = append(got, fmt.Sprint(warning.Line, " ", warning.Message))
	}
	if want := `[32 events: the last value, "a", changes nothing in this step 33 times changes nothing in this step]`; fmt.Sprint(got) != want {
		t.Errorf("got %s", got)
	}
}

func TestEveryExampleMakesAStep(t *testing.T) {
	course, names := must(BuiltIn()), []string{"schedule", "repair", "protocol", "lattice"}
	for _, kind := range course.Kinds() {
		names = append(names, kind.ID)
	}
	for _, name := range names {
		for _, example := range must(course.Examples(name)) {
			if _, err := must(parse(name, lessonOf(example))).Steps[0].play(); err != nil {
				t.Errorf("%v:\n%s", err, example)
			}
		}
	}
}

func TestCardsAreSearchedByWordsAndSigns(t *testing.T) {
	course := must(BuiltIn())
	for query, want := range map[string]string{"DOMINO": "latest-cut", "vector": "vector", "->d": "direct-dependency", "marker diameter": "chandy-lamport"} {
		if found := course.Search(query); found[0].ID != want {
			t.Errorf("%s finds %s first", query, found[0].ID)
		}
	}
}

// FuzzLesson feeds the engine whatever a teacher might write. It may refuse, but not crash.
func FuzzLesson(f *testing.F) {
	f.Add(string(starter))
	for _, lesson := range must(BuiltIn()) {
		for _, s := range lesson.Steps {
			f.Add(alone(s))
		}
	}
	f.Fuzz(func(t *testing.T, source string) {
		course, _ := load(fstest.MapFS{"x.md": {Data: []byte(source)}}, "")
		for _, problem := range course.Check().Problems {
			if problem.Line < 1 || strings.Contains(problem.Message, "%!") {
				t.Errorf("%+v", problem)
			}
		}
	})
}

// alone writes a lesson of one step.
func alone(s Step) string { return lessonOf(s.blocks()) }

func lessonOf(blocks string) string { return "# T\n## S {#s}\n" + blocks + "## R {#recap}\n" }
