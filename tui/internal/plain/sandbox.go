package plain

import (
	"strings"

	"dslab/algo/protocol"
	"dslab/algo/sim"
	"dslab/internal/text"
	"dslab/tui/internal/study"
)

const sandboxCommands = "Type a step as a scenario has it, or its number. Or type undo, redo, repeat, save FILE, load FILE, under ALGORITHM, source, help or quit."

// Sandbox is free play in a world. If that is nil, it first asks for an algorithm.
func (c *Console) Sandbox(w *sim.World, file string) error {
	for w == nil {
		var ids []string
		for _, a := range protocol.All() {
			ids = append(ids, a.ID)
		}
		c.say("Type an algorithm: " + text.Or(ids) + ".")
		if a, err := protocol.Find(c.read(), ""); c.quit {
			return nil
		} else if err == nil {
			w = sim.NewSystem(a, 3).Start()
		}
	}
	box := study.NewSandbox(w, file)
	c.say("Sandbox: "+w.Algorithm.Name(), sandboxCommands)
	c.stage(box.Stage())
	for reply := c.read(); !c.quit; reply = c.read() {
		if err := c.play(box, reply); err != nil {
			c.say(text.Capital(err.Error()) + ".")
		}
	}
	return nil
}

func (c *Console) play(box *study.Sandbox, reply string) error {
	switch command, argument, _ := strings.Cut(reply, " "); strings.ToLower(command) {
	case "help", "?":
		c.say(sandboxCommands)
		return nil
	case "source":
		c.source(box.Stage().World.Algorithm.Source)
		return nil
	case "save":
		if err := box.Save(argument); err != nil {
			return err
		}
		c.say("Saved as " + argument + ".")
		return nil
	case "load":
		if err := box.Load(argument); err != nil {
			return err
		}
	case "under":
		id, variant, _ := strings.Cut(argument, " ")
		a, err := protocol.Find(id, variant)
		if err != nil {
			return err
		}
		told, err := box.ReplayUnder(a)
		if err != nil {
			return err
		}
		c.say(told)
		c.scene(box.Stage().Scene)
	case "undo":
		box.Undo()
	case "redo":
		box.Redo()
	case "repeat":
		c.scene(box.Stage().Scene)
	default:
		m, err := box.Stage().Find(reply)
		if err != nil {
			return err
		}
		box.Make(m)
	}
	c.stage(box.Stage())
	return nil
}
