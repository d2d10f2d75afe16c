// Command empty is the least Bubble Tea program, the baseline for start-up time.
package main

import (
	"flag"
	"log"

	tea "github.com/charmbracelet/bubbletea"
)

type model struct{}

func (model) Init() tea.Cmd { return nil }
func (model) View() string  { return "Start" }

func (m model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if _, pressed := msg.(tea.KeyMsg); pressed {
		return m, tea.Quit
	}
	return m, nil
}

func main() {
	fps := flag.Int("fps", 0, "frames a second, if not Bubble Tea's default")
	flag.Parse()
	if _, err := tea.NewProgram(model{}, tea.WithAltScreen(), tea.WithFPS(*fps)).Run(); err != nil {
		log.Fatal(err)
	}
}
