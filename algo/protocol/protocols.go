// Package protocol holds the algorithms that the simulator runs, one to a file.
//
// Each is a small value with a handler for the application's sends and one for arrivals.
// A handler works on its own copy of the value and returns it. out.Ran marks the line of the
// listing that the code is at, for the stepping screen.
package protocol

import (
	"fmt"
	"slices"
	"strings"

	"dslab/algo/sim"
	"dslab/internal/text"
)

var algorithms = []sim.Algorithm{
	unorderedAlgorithm,
	fifoAlgorithm,
	flushAlgorithm,
	bssAlgorithm,
	sesAlgorithm,
	basicAlgorithm,
	fifoBroadcastAlgorithm,
	sequencerAlgorithm,
	symmetricAlgorithm,
	causalAlgorithm,
	reliableAlgorithm,
	naiveSnapshotAlgorithm,
	chandyLamportAlgorithm,
	starAlgorithm,
	ringAlgorithm,
}

// All gives the algorithms, in the order of the course.
func All() []sim.Algorithm { return slices.Clone(algorithms) }

// Variants gives the faulty variants of an algorithm.
func Variants(id string) []sim.Algorithm {
	return slices.DeleteFunc(slices.Clone(variants), func(v sim.Algorithm) bool { return v.ID != id })
}

// Find gives an algorithm, or one of its variants if variant is not empty.
func Find(id, variant string) (sim.Algorithm, error) {
	var ids, names []string
	for _, a := range algorithms {
		ids = append(ids, a.ID)
	}
	i, found := text.Match(strings.TrimSpace(id), ids)
	if !found {
		return sim.Algorithm{}, fmt.Errorf(`there is no algorithm %s%s; "dslab list algorithms" shows them all`, text.Quote(id), text.Suggest(id, ids))
	}
	if variant == "" {
		return algorithms[i], nil
	}
	own := Variants(ids[i])
	for _, v := range own {
		names = append(names, v.Variant)
	}
	if v, found := text.Match(variant, names); found {
		return own[v], nil
	}
	return sim.Algorithm{}, fmt.Errorf("%s has no variant %s; it has %s", ids[i], text.Quote(variant), text.And(names))
}

// promises adds to what every algorithm here promises.
func promises(more ...sim.Property) []sim.Property {
	return append([]sim.Property{sim.Integrity, sim.NoDuplicates, sim.Liveness}, more...)
}

// listing reads pseudocode in which each line is "label | text".
func listing(source string) []sim.Line {
	var lines []sim.Line
	for line := range strings.Lines(strings.TrimSpace(source)) {
		label, code, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "| ")
		lines = append(lines, sim.Line{Label: strings.TrimSpace(label), Text: code})
	}
	return lines
}
