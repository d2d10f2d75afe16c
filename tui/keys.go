package tui

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// A keys value is the keys for one purpose, and how help names them.
type keys struct {
	label string
	names []string
}

// Where a name can be typed, every command sits on a key that prints nothing.
var (
	keyEnter    = keys{"enter", []string{"enter", "ctrl+j"}}
	keyBack     = keys{"esc", []string{"esc", "alt+esc"}}
	keyQuit     = keys{"ctrl+c", []string{"ctrl+c"}}
	keyLeave    = keys{"q", []string{"q"}}
	keyHelp     = keys{"?", []string{"?", "f1"}}
	keyHint     = keys{"tab", []string{"tab"}}
	keySolution = keys{"ctrl+r", []string{"ctrl+r"}}
	keySource   = keys{"ctrl+o", []string{"ctrl+o"}}
	keyCards    = keys{"ctrl+k", []string{"ctrl+k", "f2"}}
	keyLesson   = keys{"ctrl+l", []string{"ctrl+l"}}
	keyUndo     = keys{"ctrl+z", []string{"ctrl+z"}}
	keyRedo     = keys{"ctrl+y", []string{"ctrl+y"}}
	keyNext     = keys{"ctrl+n", []string{"ctrl+n"}}
	keyPrevious = keys{"ctrl+p", []string{"ctrl+p"}}
	keySave     = keys{"ctrl+s", []string{"ctrl+s"}}
	keyLoad     = keys{"ctrl+l", []string{"ctrl+l"}}
	keySwap     = keys{"ctrl+t", []string{"ctrl+t"}}
	keyPick     = keys{"space", []string{" "}}
	keyUp       = keys{"↑", []string{"up"}}
	keyDown     = keys{"↓", []string{"down"}}
	keyLeft     = keys{"←", []string{"left"}}
	keyRight    = keys{"→", []string{"right"}}
	keyHome     = keys{"home", []string{"home"}}
	keyEnd      = keys{"end", []string{"end"}}
	keyPageUp   = keys{"pgup", []string{"pgup"}}
	keyPageDown = keys{"pgdn", []string{"pgdown"}}

	keyPanLeft  = keys{"shift+←", []string{"shift+left"}}
	keyPanRight = keys{"shift+→", []string{"shift+right"}}
	keyPanUp    = keys{"shift+↑", []string{"shift+up"}}
	keyPanDown  = keys{"shift+↓", []string{"shift+down"}}
)

// letter is a key that prints, for where no text is being typed.
func letter(name string) keys { return keys{name, []string{name}} }

// or adds a letter, for where no text is being typed.
func (k keys) or(letter string) keys { return keys{k.label, append([]string{letter}, k.names...)} }

// An action is a row of the table that drives both behaviour and help.
type action struct {
	key.Binding
	do       func(tea.KeyMsg)
	inFooter bool
}

func (k keys) does(what string, do func()) action {
	return action{Binding: key.NewBinding(key.WithKeys(k.names...), key.WithHelp(k.label, what)), do: func(tea.KeyMsg) { do() }}
}

// pair makes one action of two opposite keys. It passes -1 for the first and 1 for the second.
func pair(first, second keys, what string, do func(direction int)) action {
	label := first.label + " " + second.label
	a := keys{label, append(first.names[:len(first.names):len(first.names)], second.names...)}.does(what, nil)
	a.do = func(msg tea.KeyMsg) {
		if key.Matches(msg, key.NewBinding(key.WithKeys(first.names...))) {
			do(-1)
		} else {
			do(1)
		}
	}
	return a
}

// shown also lists the action at the foot of the screen, as far as there is room.
func (a action) shown() action {
	a.inFooter = true
	return a
}
