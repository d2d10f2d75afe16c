package sheet

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"dslab/exercises"
)

func TestOnlyTheKeyHasAnswers(t *testing.T) {
	kinds := exercises.Kinds()
	questions, err := exercises.Quiz(kinds, 2, 987654, len(kinds))
	if err != nil {
		t.Fatal(err)
	}
	s := Sheet{Title: "<script>x</script>\x1b", Remake: "--seed 987654"}
	for _, q := range questions {
		s.Items = append(s.Items, Item{Question: q})
	}
	var paper, key strings.Builder
	if WriteQuestions(&paper, []Sheet{s}) != nil || WriteKey(&key, []Sheet{s}) != nil {
		t.Fatal("it cannot be written")
	}
	asked, solved := html.UnescapeString(paper.String()), html.UnescapeString(key.String())
	for _, q := range questions {
		for _, secret := range []string{q.ID, "Solution: " + q.Solution, "<p>" + q.Worked().Explanation, s.Remake} {
			if strings.Contains(asked, secret) || !strings.Contains(solved, secret) {
				t.Errorf("%s: %q is in the wrong file", q.ID, secret)
			}
		}
		if !strings.Contains(asked, strings.Split(q.Prompt, "\n")[0]) {
			t.Errorf("%s is not asked", q.ID)
		}
	}
	if found := regexp.MustCompile(`<script|\x1b|src=|href=|url\(`).FindString(paper.String() + key.String()); found != "" {
		t.Errorf("it holds %q", found)
	}
}
