//go:build unix

package main

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	mdtext "github.com/yuin/goldmark/text"
)

const project = "../.."

// A page is the parts of a doc that can be checked.
type page struct {
	path         string
	blocks       []codeBlock
	spans, links []string
}

type codeBlock struct{ language, file, body string }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func pages(t *testing.T) (all []page) {
	paths, err := fs.Glob(os.DirFS(project), "docs/*.md")
	must(t, err)
	for _, path := range append(paths, "README.md") {
		source, err := os.ReadFile(filepath.Join(project, path))
		must(t, err)
		p := page{path: path}
		p.gather(goldmark.DefaultParser().Parse(mdtext.NewReader(source)), source)
		all = append(all, p)
	}
	return all
}

func (p *page) gather(parent ast.Node, source []byte) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		switch node := node.(type) {
		case *ast.FencedCodeBlock:
			if node.Info != nil {
				language, file, _ := strings.Cut(string(node.Info.Value(source)), " ")
				p.blocks = append(p.blocks, codeBlock{language, file, string(node.Lines().Value(source))})
			}
		case *ast.CodeSpan:
			p.spans = append(p.spans, string(node.FirstChild().(*ast.Text).Value(source)))
		case *ast.Link:
			p.links = append(p.links, string(node.Destination))
		case *ast.Image:
			p.links = append(p.links, string(node.Destination))
		}
		p.gather(node, source)
	}
}

func (b codeBlock) writeTo(t *testing.T, folder string) string {
	path := filepath.Join(folder, b.file)
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(b.body), 0o600))
	return path
}

func TestTheDocsCommandsWork(t *testing.T) {
	for _, p := range pages(t) {
		t.Run(p.path, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			for _, b := range p.blocks {
				if b.file != "" {
					b.writeTo(t, folder)
				} else if b.language == "sh" {
					for line := range strings.Lines(b.body) {
						runLine(t, folder, line)
					}
				}
			}
		})
	}
}

// runLine runs a line as a reader would, with no input for it.
func runLine(t *testing.T, folder, line string) {
	line = strings.Replace(line, "go run ./cmd/dslab", "dslab", 1)
	if strings.HasPrefix(line, "go test") {
		return // this is that command
	}
	shell := exec.Command("sh", "-c", line)
	shell.Dir, shell.Env = folder, command(filepath.Join(folder, "home")).Env
	if strings.HasPrefix(line, "dslab lab serve") {
		// The last --listen wins, so the server stays on loopback whatever the docs say.
		serve, _, _ := strings.Cut(line, "#")
		shell.Args[2] = "exec " + strings.TrimSpace(serve) + " --listen 127.0.0.1:0"
		tty := openTerminal(t)
		tty.start(shell)
		tty.await("Listening on 127.0.0.1:")
		tty.await("ssh -p")
		must(t, shell.Process.Kill())
		_ = shell.Wait() // it was killed
		return
	}
	want := 0
	if strings.Contains(line, "# exits 1") {
		want = int(exitWrong)
	}
	if output, _ := shell.CombinedOutput(); shell.ProcessState.ExitCode() != want {
		t.Errorf("%sends with %v:\n%s", line, shell.ProcessState, output)
	}
}

func TestTheDocsGoExamplesCompile(t *testing.T) {
	t.Parallel()
	root, err := filepath.Abs(project)
	must(t, err)
	folder, added, packages := t.TempDir(), map[string]string{}, []string{}
	for _, p := range pages(t) {
		for _, b := range p.blocks {
			if b.language == "go" {
				added[filepath.Join(root, b.file)], packages = b.writeTo(t, folder), append(packages, "dslab/"+filepath.Dir(b.file))
			}
		}
	}
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": added})
	must(t, err)
	flag := "-overlay=" + codeBlock{file: "overlay.json", body: string(overlay)}.writeTo(t, folder)
	if output, err := exec.Command("go", append([]string{"build", flag}, packages...)...).CombinedOutput(); err != nil || len(added) == 0 {
		t.Errorf("%d examples: %v\n%s", len(added), err, output)
	}
}

func TestTheDocsLinksLeadSomewhere(t *testing.T) {
	for _, p := range pages(t) {
		for _, link := range p.links {
			if _, err := os.Stat(filepath.Join(project, filepath.Dir(p.path), link)); err != nil {
				t.Errorf("%s: %v", p.path, err)
			}
		}
	}
}

func withSubcommands(cmd *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{cmd}
	for _, sub := range cmd.Commands() {
		all = append(all, withSubcommands(sub)...)
	}
	return all
}

var flagPattern = regexp.MustCompile(`--[a-z-]+`)

func TestTheDocsAndTheProgramHaveTheSameCommands(t *testing.T) {
	root := (&cli{}).root()
	root.InitDefaultHelpCmd()
	var shown, flags []string
	for _, p := range pages(t) {
		shown = append(shown, p.spans...)
		for _, b := range p.blocks {
			if b.language == "sh" {
				shown = append(shown, b.body)
			}
		}
	}
	everything := strings.Join(shown, "\n")
	for _, cmd := range withSubcommands(root) {
		if !strings.Contains(everything, strings.TrimPrefix(cmd.CommandPath(), "dslab ")) {
			t.Errorf("the docs lack %s", cmd.CommandPath())
		}
		cmd.InitDefaultVersionFlag()
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) { flags = append(flags, "--"+f.Name) })
	}
	documented := flagPattern.FindAllString(everything, -1)
	for _, flag := range slices.Concat(flags, documented) {
		if !slices.Contains(flags, flag) || !slices.Contains(documented, flag) {
			t.Errorf("only one of the docs and the program has %s", flag)
		}
	}
	for line := range strings.Lines(everything) {
		if usage, isCommand := strings.CutPrefix(line, "dslab "); isCommand && !strings.HasPrefix(usage, "completion") {
			usage, _, _ = strings.Cut(usage, "#")
			cmd, rest, err := root.Find(strings.Fields(usage))
			if err != nil || cmd.HasParent() && cmd.HasSubCommands() && cmd.Args == nil && len(rest) > 0 {
				t.Errorf("there is no command %s", line)
			}
			for _, flag := range flagPattern.FindAllString(usage, -1) {
				if cmd.Flag(flag[2:]) == nil {
					t.Errorf("%s has no flag %s", cmd.CommandPath(), flag)
				}
			}
		}
	}
}
