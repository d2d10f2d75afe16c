package exercises

import (
	"fmt"
	"strings"

	"dslab/internal/dice"
)

// tokens is a state: x tokens at P1, y at P2, and z in transit.
type tokens [3]int

func (t tokens) String() string {
	return fmt.Sprintf("x\u00a0=\u00a0%d, y\u00a0=\u00a0%d, z\u00a0=\u00a0%d", t[0], t[1], t[2])
}

func (t tokens) meet(c condition) bool { return c.holds(func(variable int) int { return t[variable] }) }

// tokenMoves are the transitions. Each takes a token from one variable to another.
var tokenMoves = []struct {
	name     string
	from, to int
}{{"send", 0, 2}, {"receive", 2, 1}}

// tokenClaims have K for the number of tokens.
var tokenClaims = []string{
	"x + y + z = K", "x + y ≤ K", "x + y = K", "x ≤ K", "y ≤ K", "x + z ≤ K", "y + z ≤ K",
	"x + y + z ≤ K", "x + z = K", "y + z = K", "y ≥ 1", "x < K", "x + y + z > K",
}

var invariantKind = Kind{
	ID: "invariant", Title: "Test an invariant by induction", Lesson: "safety-liveness", version: 1,
	needs: needs{numbers: 2},
	generate: func(d *dice.Dice, level int) (setup, bool) {
		return setup{numbers: []int{d.Between(1, 3*level), d.Below(len(tokenClaims))}}, true
	},
	build: buildInvariant,
}

// breakingMove finds a transition that leads from a state where a claim holds to one where it does not.
// No claim tells apart counts above k + 1, so larger states need not be tried.
func breakingMove(claim condition, k int) (told string, found bool) {
	counts := k + 2
	for n := range counts * counts * counts {
		before := tokens{n % counts, n / counts % counts, n / counts / counts}
		for _, move := range tokenMoves {
			after := before
			after[move.from]--
			after[move.to]++
			if before[move.from] > 0 && before.meet(claim) && !after.meet(claim) {
				reachable := either(total(before[:]) == k, "", " No run gets there, but the claim does not say so.")
				return fmt.Sprintf("It holds at %s, and a %s leads to %s, where it does not.%s", before, move.name, after, reachable), true
			}
		}
	}
	return "", false
}

// The numbers: how many tokens there are, and which of the claims to test.
func buildInvariant(s setup) (*Question, error) {
	const mostTokens = 9
	k := s.numbers[0]
	if k < 1 || k > mostTokens || s.numbers[1] >= len(tokenClaims) {
		return nil, fmt.Errorf("the numbers are the tokens, from 1 to %d, and a claim, from 0 to %d", mostTokens, len(tokenClaims)-1)
	}
	claim, err := parseCondition(strings.ReplaceAll(tokenClaims[s.numbers[1]], "K", fmt.Sprint(k)))
	if err != nil {
		return nil, err
	}
	start := tokens{k, 0, 0}
	q := &Question{
		Prompt: fmt.Sprintf("P1 has x tokens, P2 has y, and z are in transit. Can induction show that %s is an invariant?", claim),
		Scene: Scene{Facts: []string{
			"start    " + start.String(),
			"send     if x > 0: x −= 1, z += 1",
			"receive  if z > 0: z −= 1, y += 1",
		}},
		Form: Choice{[]Option{
			{Word: "yes", Meaning: "it holds at the start, and every transition keeps it"},
			{Word: "start", Meaning: "no: it is false at the start"},
			{Word: "step", Meaning: "no: it holds at the start, but a transition can break it"},
		}},
	}
	solution, why := "yes", "It holds at the start, and neither a send nor a receive can make it false. So it holds in every reachable state."
	if !start.meet(claim) {
		solution, why = "start", fmt.Sprintf("It is false at %s, so the induction has nothing to begin with.", start)
	} else if told, breaks := breakingMove(claim, k); breaks {
		solution, why = "step", told
	}
	q.oneRight(solution, func(string) (string, Scene) { return why, Scene{} })
	q.Hints = []string{
		"First put in the values of the start. Then assume the claim alone, and try each transition.",
		"See what a send does to the sum in the claim, and what a receive does.",
		either(solution == "step", "Try a state in which the claim only just holds.", why),
	}
	return q, nil
}
