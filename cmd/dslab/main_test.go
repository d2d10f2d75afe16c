package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"dslab/internal/runtest"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"dslab": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("DSLAB_HOME", filepath.Join(env.WorkDir, "home"))
			return os.WriteFile(filepath.Join(env.WorkDir, "run.txt"), []byte(runtest.Reference), 0o600)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "json": hasJSON, "unquoted": unquoted},
	})
}

// exits STATUS ARGS... runs dslab, and checks its exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	if err, failed := ts.Exec("dslab", args[1:]...).(*exec.ExitError); failed {
		status = err.ExitCode()
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// json TEXT checks that the output holds TEXT, apart from white space.
func hasJSON(ts *testscript.TestScript, negated bool, args []string) {
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), "") }
	if strings.Contains(squeeze(ts.ReadFile("stdout")), squeeze(args[0])) == negated {
		ts.Fatalf("wrong about %s", args[0])
	}
}

// unquoted FILE TEXT writes a file, with the escapes of a Go string.
func unquoted(ts *testscript.TestScript, _ bool, args []string) {
	content, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(content), 0o600))
}

func command(home string, args ...string) *exec.Cmd {
	cmd := exec.Command("dslab", args...)
	cmd.Env = append(os.Environ(), "DSLAB_HOME="+home, "TERM=xterm-256color", "CI=")
	return cmd
}
