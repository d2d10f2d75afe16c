// Package noquery keeps Bubble Tea from asking the terminal for its background colour.
//
// Bubble Tea asks in its init, which stalls every command for five seconds where nothing
// answers, and eats what was typed ahead. Go initialises ready packages in the order of
// their paths, so this one runs first and settles the question. No style depends on the answer.
package noquery

import "github.com/charmbracelet/lipgloss"

func init() { lipgloss.SetHasDarkBackground(true) }
