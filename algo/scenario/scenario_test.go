package scenario

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"dslab/internal/text"
)

// The sample stands for what users have saved. It never changes.
func TestVersion1OpensWhole(t *testing.T) {
	sample, err := os.ReadFile("testdata/v1.txt")
	if err != nil {
		t.Fatal(err)
	}
	const typed = "\ufeff# mine\r\nProcesses: p, q, r\r\nALGORITHM Flush\r\nvariant any-predecessor\r\nchannels p -> q, r→q\r\ninitial r = 7; p=500\r\n\r\n" +
		"P sends a to Q amount 10 # first\r\np\tsend b type ff to q\r\nr local; r send c to q type TF\r\nq arrive #2 from p\r\nr: crash\r\nq LOSE #1 from r\r\nDrain"
	for _, source := range []string{string(sample), typed} {
		if w, err := Replay(source); err != nil || Write(w) != string(sample) {
			t.Errorf("%q reads as %v (%v)", source, w, err)
		}
	}
}

func TestFaultsNameTheLineAndTheReason(t *testing.T) {
	const header = "algorithm fifo\nprocesses A B\nnetwork fifo\nA send x to B\nA send y to B\n"
	for source, want := range map[string]string{
		header + "B arrive y":            `line 6: y cannot arrive yet: x is ahead of it on the FIFO channel from A to B; write "B arrive x from A" first`,
		header + "B arrive z":            `line 6: "z" has not been sent; in flight to B: x and y`,
		header + "A arrive x":            "no packet of x is on its way to A",
		header + "B arrive #3 from A":    "there is no packet #3",
		header + "B lose x from A":       `write "A crash" first`,
		header + "A crash\nA local":      "line 7: A has crashed",
		header + "A send x to B":         "has been sent already",
		header + "A send z to A":         "does not send to itself",
		header + "A send z":              `write it like "A send m1 to B"`,
		header + "A broadcast z":         "fifo has no broadcast",
		header + "A snd z to B":          `did you mean "send"`,
		header + "A send z to B type XX": "the type is OF",
		header + "A send z\x1b to B":     "control character",
		header + "network unordered":     "line 6: network belongs to the header",
		"version 2\n" + header:           "line 1: this dslab reads version 1",
		"channels B>A\n" + header:        "line 5: fifo needs the channel A>B",
		"variant own-copy\n" + header:    "line 1: fifo has no variant",
		"algorithm fifo\nprocesses A A":  "line 2: the name A is taken",
		"algoritm fifo\nprocesses A B":   `did you mean "algorithm"`,
		"algorithm reliable-broadcast\nprocesses A B C\nA broadcast x\nB arrive x\nC arrive x": "copies of x are coming from both A and B",
	} {
		if _, err := Replay(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q fails with %v, want %q", source, err, want)
		}
	}
}

func FuzzReplay(f *testing.F) {
	f.Add("algorithm symmetric-total\nprocesses a b\na broadcast x; b arrive from a\nb crash\na lose #1 from b\ndrain")
	f.Add("algorithm ses\nprocesses a b\nchannels a>b\ninitial a=3\na send x to b amount 2 type FF\nb arrive x")
	f.Fuzz(func(t *testing.T, source string) {
		w, err := Replay(source)
		if err != nil {
			return
		}
		written := Write(w)
		if again, err := Replay(written); err != nil || Write(again) != written || text.Safe(written) != written {
			t.Fatalf("%q does not read back: %v", written, err)
		}
	})
}

func TestADrainPastTheLimitIsRefused(t *testing.T) {
	source := "algorithm reliable-broadcast\nprocesses a b c d e f g h i j k l m n o p\n"
	for i := range 50 {
		source += fmt.Sprintf("a broadcast m%d\n", i)
	}
	if _, err := Replay(source + "drain"); err == nil || !strings.Contains(err.Error(), "line 53: the run is past the limit") {
		t.Errorf("got %v", err)
	}
}
