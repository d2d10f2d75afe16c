package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"dslab/exercises/lab"
)

func TestEachUnitsLabGoesFromNewToFullMarks(t *testing.T) {
	for _, unit := range []string{"causality", "Logical clocks", "3", "broadcast", "global-state", "physical-time", "analysis"} {
		folder := t.TempDir()
		dslab := func(input string, args ...string) []byte {
			cmd := command(folder, args...)
			cmd.Dir, cmd.Stdin = folder, strings.NewReader(input)
			output, err := cmd.Output()
			if err != nil {
				t.Fatalf("%v: %v", args, err)
			}
			return output
		}
		dslab("", "lab", "new", "lab.yaml", "--from", unit)
		if err := os.WriteFile(filepath.Join(folder, "handout.json"), dslab("", "lab", "handout", "lab.yaml"), 0o600); err != nil {
			t.Fatal(err)
		}
		var key struct{ Questions []keyEntry }
		if err := json.Unmarshal(dslab("", "lab", "key", "lab.yaml", "--student", "Ann ", "--json"), &key); err != nil {
			t.Fatal(err)
		}
		for _, part := range [][]keyEntry{key.Questions[:1], key.Questions[1:]} {
			input := "hint\n"
			for _, q := range part {
				input += q.Solution + "\n"
			}
			if output := string(dslab(input, "lab", "take", "handout.json", "--student", "ann", "--out", "ann.json")); !strings.Contains(output, "Hand in the file ann.json") || strings.Contains(output, "Hint") {
				t.Fatalf("%s:\n%s", unit, output)
			}
		}
		var report lab.Report
		if err := json.Unmarshal(dslab("", "lab", "grade", "lab.yaml", ".", "ann.json", "--json"), &report); err != nil {
			t.Fatal(err)
		}
		if len(report.Students) != 1 || int(report.Students[0].Score) != len(key.Questions) || len(report.Rejected) != 2 {
			t.Errorf("%s: %+v", unit, report)
		}
		if status := string(dslab("", "lab", "status", "ann.json")); !strings.Contains(status, "finished") {
			t.Errorf("%s: the status is %s", unit, status)
		}
	}
}

func BenchmarkGradeAThousand(b *testing.B) {
	const labFile = "../../exercises/lab/testdata/v1.yaml"
	l, puzzles, err := new(cli).openLab(labFile)
	folder := b.TempDir()
	for i := 0; i < 1000 && err == nil; i++ {
		var sitting *lab.Sitting
		student := fmt.Sprint("s", i)
		sitting, err = l.Sit(student, filepath.Join(folder, student), puzzles, lab.Terms{Now: time.Now})
		for q := 0; err == nil && q < len(sitting.Questions); q++ {
			reply := sitting.Questions[q].Solution
			if i%2 == 0 {
				reply = strings.NewReplacer("1", "2", "yes", "no").Replace(reply)
			}
			err = sitting.Answer(q, reply)
		}
	}
	for err == nil && b.Loop() {
		err = command(folder, "lab", "grade", labFile, folder).Run()
	}
	if err != nil {
		b.Fatal(err)
	}
}
