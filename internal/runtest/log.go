package runtest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// LongLog writes the log of a random system, in GoVector's layout. It is the same on every call.
func LongLog(events, hosts int) string {
	type packet struct {
		to    int
		clock []int
	}
	random, clocks := rand.New(rand.NewPCG(1, 2)), make([][]int, hosts)
	for p := range clocks {
		clocks[p] = make([]int, hosts)
	}
	var inFlight []packet
	var log strings.Builder
	for n := range events {
		p, deed := random.IntN(hosts), "Working on"
		if roll := random.IntN(6 + len(inFlight)); roll >= 5 && len(inFlight) > 0 {
			p, deed = inFlight[0].to, "Received"
			for q, count := range inFlight[0].clock {
				clocks[p][q] = max(clocks[p][q], count)
			}
			inFlight = inFlight[1:]
		} else if roll >= 2 {
			deed = "Sending"
		}
		if clocks[p][p]++; deed == "Sending" {
			inFlight = append(inFlight, packet{(p + 1 + random.IntN(hosts-1)) % hosts, append([]int(nil), clocks[p]...)})
		}
		var entries []string
		for q, count := range clocks[p] {
			if count > 0 {
				entries = append(entries, fmt.Sprintf(`"node-%d":%d`, q, count))
			}
		}
		fmt.Fprintf(&log, "node-%d {%s}\n%s request %d\n", p, strings.Join(entries, ", "), deed, n)
	}
	return log.String()
}
