package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestImportsPointOneWay(t *testing.T) {
	output, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "dslab/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	layer := func(path string) int {
		return slices.IndexFunc([]string{"internal", "algo", "exercises", "lessons", "tui", "cmd"}, func(name string) bool { return strings.HasPrefix(path, "dslab/"+name) })
	}
	for line := range strings.Lines(string(output)) {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			isScreen := strings.Contains(imported, "/bubble") || strings.Contains(imported, "/lipgloss")
			isImpure := slices.Contains([]string{"os", "time", "math/rand", "math/rand/v2", "net"}, imported)
			if layer(imported) > layer(paths[0]) || isScreen && !strings.HasPrefix(paths[0], "dslab/tui") || isImpure && strings.HasPrefix(paths[0], "dslab/algo") {
				t.Errorf("%s must not import %s", paths[0], imported)
			}
		}
	}
}
