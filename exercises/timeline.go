package exercises

import (
	"fmt"
	"slices"

	"dslab/algo/exact"
	"dslab/algo/physical"
	"dslab/internal/plot"
)

// timeline draws a timed run to scale. With two processes it has the messages and the clocks' readings.
// With more, an arrival shows as its sender's number.
func timeline(r physical.Run, names []string, from, to exact.Number) Scene {
	tracks := each(names, func(name string) plot.Track { return plot.Track{Name: name} })
	var arrows []plot.Arrow
	add := func(p int, at exact.Number, sign string) {
		moment := plot.Moment{At: at.Float(), Sign: sign}
		if len(names) == 2 {
			moment.Sign, moment.Reading = "●", r.Clock(p, at).Rounded(2).String()
		}
		if !slices.Contains(tracks[p].Moments, moment) {
			tracks[p].Moments = append(tracks[p].Moments, moment)
		}
	}
	for _, m := range r.Messages {
		add(m.From, m.Sent, "●")
		add(m.To, m.Arrives(), fmt.Sprint(m.From+1))
		if len(names) == 2 {
			arrows = append(arrows, plot.Arrow{Down: m.From == 0, Start: m.Sent.Float(), End: m.Arrives().Float(), Label: m.Delay.Rounded(2).String()})
		}
	}
	for _, track := range tracks {
		slices.SortFunc(track.Moments, func(a, b plot.Moment) int { return slices.Compare([]float64{a.At}, []float64{b.At}) })
	}
	return Scene{Aside: plot.Timeline(tracks, arrows, from.Float(), to.Float()), Key: either(len(names) == 2, "in ms. At an event: its own clock, unadjusted. On a message: its delay", "● sends its clock   2: the message from P2 arrives   *: several arrive")}
}

// gauged adds a line on which a value moves between two ends.
func gauged(scene Scene, label string, value, low, high exact.Number) Scene {
	scene.Aside = append(scene.Aside, fmt.Sprintf("%-10s%s %s %s   now %s", label, low, plot.Gauge(value.Float(), low.Float(), high.Float(), 31), high, value))
	return scene
}

// request is a client's question to a server whose clock is ahead of its own, and the reply.
type request struct {
	ahead, out, thinking, back exact.Number
}

// clientStart is what the client's clock shows as it asks, chosen to keep readings apart from real times.
var clientStart = exact.Int(100)

func (r request) exchange() physical.Exchange {
	return physical.Ask(physical.Clock{Offset: clientStart}, physical.Clock{Offset: clientStart.Plus(r.ahead)}, r.out, r.thinking, r.back)
}

func (r request) timeline(end exact.Number) Scene {
	return timeline(physical.Run{
		Offsets:  []exact.Number{clientStart.Plus(r.ahead), clientStart},
		Messages: []physical.Message{{From: 1, To: 0, Delay: r.out}, {From: 0, To: 1, Sent: r.out.Plus(r.thinking), Delay: r.back}},
	}, []string{"server", "client"}, exact.Number{}, end)
}

func (r request) end() exact.Number { return r.out.Plus(r.thinking).Plus(r.back) }

// serverNow is what the server's clock really shows as the reply arrives.
func (r request) serverNow() exact.Number { return clientStart.Plus(r.ahead).Plus(r.end()) }
