package tui

import (
	"fmt"
	"slices"

	"dslab/algo/cost"
	"dslab/algo/protocol"
	"dslab/algo/sim"
	"dslab/exercises"
	"dslab/internal/plot"
	"dslab/internal/text"
)

// newCostMenu plots the algorithms that the student picks from the list below the plot.
func newCostMenu(a *app) *menu {
	const mostProcesses, mostPicked = 10, 6
	var picked []sim.Algorithm
	var curves []plot.Series
	var problem error
	measure := 0
	replot := func() {
		algorithms, what := slices.Clone(picked), cost.Measures()[measure]
		a.inBackground(func() finished {
			measured, err := exercises.CostCurves(algorithms, what, mostProcesses)
			return func() { curves, problem = measured, err }
		})
	}
	m := &menu{app: a, trail: []string{"Costs"}}
	m.extra = []action{
		pair(keyLeft.or("h"), keyRight.or("l"), "measure", func(direction int) {
			measure = (measure + direction + len(cost.Measures())) % len(cost.Measures())
			replot()
		}).shown(),
		keyPick.does("add or remove", func() { m.choices()[m.chosen].open() }),
	}
	m.intro = func(width int) []line {
		tabs := "Cost of one operation:"
		for i, name := range cost.Measures() {
			tabs += " " + a.pointer(i == measure, string(name))
		}
		height := a.height - 12
		lines := make([]line, height+1)
		switch lines[0].text = tabs; {
		case problem != nil:
			lines[2].text = a.bad.Render(a.clip(text.Safe(problem.Error()), width))
		case len(curves) == 0:
			lines[2].text = a.dim.Render("Pick algorithms below. Each is run for every n, with equal delays.")
		}
		for y, row := range plot.Lines(curves, "n", width, height) {
			lines[1+y].text = a.clip(a.spell(row), width)
		}
		return lines
	}
	m.items = func() (items []item) {
		for _, algorithm := range protocol.All() {
			box, place := ' ', slices.IndexFunc(picked, func(p sim.Algorithm) bool { return p.ID == algorithm.ID })
			if place >= 0 {
				box = rune('a' + place)
			}
			items = append(items, item{label: fmt.Sprintf("[%c] %s", box, algorithm.ID), detail: a.dim.Render("one " + cost.Operation(algorithm)), open: func() {
				if place >= 0 {
					picked = slices.Delete(picked, place, place+1)
				} else {
					picked = append(picked[max(0, len(picked)+1-mostPicked):], algorithm)
				}
				replot()
			}})
		}
		return items
	}
	return m
}
