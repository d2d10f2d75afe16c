package exercises

import (
	"fmt"
	"slices"

	"dslab/internal/dice"
	"dslab/internal/text"
)

// A proof is steps that each list the steps they need, so every valid order is right.
type proof struct {
	claim      string
	steps      []proofStep
	falseSteps []falseStep
}

type proofStep struct {
	says  string
	needs []int
}

type falseStep struct {
	says, because string
}

var vectorProofKind = proofKind("vector-proof", "Prove that vectors capture happens-before", "vector-order", proof{
	claim: "For different events, a → b exactly when V(a) < V(b). Let a be on process i.",
	steps: []proofStep{
		{"Along a process or a message, no entry falls and some entry rises.", nil},
		{"So V rises along every chain: a → b gives V(a) < V(b).", []int{0}},
		{"Only i ticks entry i; others get its values by messages alone.", nil},
		{"So if V(b)[i] ≥ V(a)[i], a chain brought that value from a to b.", []int{2}},
		{"Hence V(a) < V(b), which includes entry i, gives a → b.", []int{3}},
		{"Both directions hold, which proves the claim.", []int{1, 4}},
	},
	falseSteps: []falseStep{
		{"If a does not happen before b, then V(b) < V(a).", "they may be concurrent, and then neither vector is smaller"},
		{"Along a message, every entry rises.", "only the receiver's own entry is sure to rise"},
		{"If V(a) has the smaller sum, then a → b.", "[1,0] and [0,2] are concurrent"},
	},
})

var sizeProofKind = proofKind("size-proof", "Prove that vectors need n entries", "vector-size", proof{
	claim: "If x → y exactly when V(x) < V(y), then V needs n entries. In Charron-Bost's run, Pi starts with a(i) and ends with b(i), and n + 1 means 1.",
	steps: []proofStep{
		{"In the run, a(i+1) ∥ b(i), and a(i+1) → b(j) for every j ≠ i.", nil},
		{"So for each i, V(b(i)) is below V(a(i+1)) in some entry, k(i).", []int{0}},
		{"Suppose there are fewer than n entries. Then k(i) = k(j) for some i ≠ j.", []int{1}},
		{"In that entry, V(b(i)) < V(a(i+1)) ≤ V(b(j)) < V(a(j+1)).", []int{2}},
		{"But a(j+1) → b(i), so V(a(j+1)) ≤ V(b(i)) there: a contradiction.", []int{3}},
	},
	falseSteps: []falseStep{
		{"Concurrent events differ in every entry.", "they need only one entry each way"},
		{"In the run, b(i) → b(j) for every j ≠ i.", "nothing is sent after a receive, so the last events are all concurrent"},
		{"The entry k(i) must be the same for all i.", "the proof shows just the opposite"},
	},
})

var symmetricProofKind = proofKind("symmetric-proof", "Prove that the symmetric algorithm is total", symmetric, proof{
	claim: "Under the symmetric algorithm, all processes deliver in the same order.",
	steps: []proofStep{
		{"A process's stamps only rise, so no two messages have one pair (T, sender).", nil},
		{"A process delivers m, stamped T, only when ts[k] ≥ T for every k.", nil},
		{"By FIFO order and rising stamps, all of k's messages up to T are in by then.", []int{0, 1}},
		{"So no smaller pair comes later, and the least pending one goes first.", []int{2}},
		{"Hence each delivers in the order of the pairs, which is the same for all.", []int{3}},
	},
	falseSteps: []falseStep{
		{"No two messages have the same T.", "two senders can both use T = 1, which is why the sender breaks ties"},
		{"Packets arrive in the same order at every process.", "only each sender's own packets keep their order"},
		{"All processes have the same ts at every moment.", "each learns of the others' times with its own delays"},
	},
})

func proofKind(id, title, lesson string, p proof) Kind {
	return Kind{
		ID: id, Title: title, Lesson: lesson, version: 1,
		needs:    needs{numbers: 1},
		generate: func(d *dice.Dice, _ int) (setup, bool) { return setup{numbers: []int{d.Below(1 << 20)}}, true },
		build:    func(s setup) (*Question, error) { return p.question(dice.New(id, uint64(s.numbers[0]))), nil },
	}
}

func (p proof) question(d *dice.Dice) *Question {
	wrong := dice.Pick(d, p.falseSteps)
	says := append(each(p.steps, func(step proofStep) string { return step.says }), wrong.says)
	sorted := each(between(0, len(p.steps)), func(i int) string { return string(rune('A' + i)) })
	letters := dice.Shuffled(d, sorted) // by step; the false one has the last
	q := &Question{
		Prompt: p.claim + " Put the steps of the proof in order, and leave out the false one.",
		Scene:  Scene{Facts: each(sorted, func(letter string) string { return letter + ": " + says[slices.Index(letters, letter)] })},
		Form:   Pick{Items: sorted, Ordered: true}, Solution: writeItems(letters[:len(p.steps)]),
	}
	q.judge = func(given answer) Verdict {
		for k, letter := range given {
			i, score := slices.Index(letters, letter), float64(k)/float64(len(says))
			if i == len(p.steps) {
				return Verdict{Score: score, Explanation: fmt.Sprintf("%s is false: %s.", letter, wrong.because)}
			}
			if missing := keep(p.steps[i].needs, func(need int) bool { return !slices.Contains(given[:k], letters[need]) }); missing != nil {
				return Verdict{Score: score, Explanation: fmt.Sprintf("%s comes too early: it builds on %s.", letter, letters[missing[0]])}
			}
		}
		if len(given) < len(p.steps) {
			return Verdict{Score: float64(len(given)) / float64(len(says)), Explanation: fmt.Sprintf("So far so good, but the proof needs %s.", text.Count(len(p.steps)-len(given), "more step"))}
		}
		return Verdict{Correct: true, Explanation: fmt.Sprintf("Each step follows from those before it. %s is false: %s.", letters[len(p.steps)], wrong.because)}
	}
	q.Hints = []string{"Start with what follows from the definitions alone. Words such as so and hence lean on an earlier step.", fmt.Sprintf("%s can go first, and %s goes last.", letters[0], letters[len(p.steps)-1]), fmt.Sprintf("%s is the false one.", letters[len(p.steps)])}
	return q
}
