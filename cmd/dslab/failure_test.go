//go:build unix

package main

import (
	"cmp"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// shell runs a script in a folder that is also the home for progress.
func shell(folder, script string) (output string, status int) {
	cmd := command(folder)
	cmd.Args, cmd.Dir = []string{"sh", "-c", script}, folder
	cmd.Path, _ = exec.LookPath("sh") // without one, running fails
	printed, _ := cmd.CombinedOutput()
	return string(printed), cmd.ProcessState.ExitCode()
}

func contents(t *testing.T, folder string) map[string]string {
	files := map[string]string{}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		content, readErr := os.ReadFile(filepath.Join(folder, entry.Name()))
		files[entry.Name()], err = string(content), cmp.Or(err, readErr)
	}
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestAFullDiskDamagesNothing(t *testing.T) {
	folder := t.TempDir()
	const prepare = `set -e; echo 'P1: a, b' >run.txt; dslab solve clocks run.txt --svg run.svg; dslab sheet cut --out sheet.html
		printf 'title: T\nsecret: s\nquestions: [{kind: cut}]' >lab.yaml; dslab lab handout lab.yaml >handout.json
		dslab lab take handout.json --student ann --out ann.json </dev/null; echo yes | dslab learn cuts
		dslab progress export | sed 's/"id": "/&other/' >export.json`
	if output, status := shell(folder, prepare); status != 0 {
		t.Fatal(output)
	}
	before := contents(t, folder)
	for script, want := range map[string]string{
		"dslab solve clocks run.txt --svg run.svg":                            "run.svg cannot be written",
		"dslab sheet cut --out sheet.html":                                    "cannot be written",
		"dslab lab new other.yaml":                                            "other.yaml cannot be written",
		"dslab progress import export.json":                                   "free some space",
		"echo yes | dslab learn cuts":                                         "not being saved",
		"echo yes | dslab lab take handout.json --student ann --out ann.json": "ann.json cannot be written",
	} {
		// A limit on the size of files stands in for the disk.
		output, _ := shell(folder, "trap '' XFSZ; ulimit -f 0; "+script)
		if !strings.Contains(strings.Join(strings.Fields(output), " "), want) || !maps.Equal(before, contents(t, folder)) {
			t.Errorf("%s changed a file, or did not say %q:\n%s", script, want, output)
		}
	}
}

func TestAClosedPipeIsAnError(t *testing.T) {
	for _, args := range []string{"list kinds", "list kinds --json", "--help", "ref", "progress export", "learn cuts", "quiz", "man"} {
		reader, writer, err := os.Pipe()
		if err = cmp.Or(err, reader.Close()); err != nil {
			t.Fatal(err)
		}
		var complaint strings.Builder
		cmd := command(t.TempDir(), strings.Fields(args)...)
		cmd.Stdout, cmd.Stderr = writer, &complaint
		err = cmp.Or(cmd.Run(), writer.Close())
		if cmd.ProcessState.ExitCode() != 2 || !strings.Contains(complaint.String(), "broken pipe") {
			t.Errorf("%s: %v: %s", args, err, &complaint)
		}
	}
}
