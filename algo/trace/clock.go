package trace

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"dslab/algo/clock"
	"dslab/internal/text"
)

var errNotClock = errors.New("not a clock")

// readClock fills v from a JSON object, whose quotes may be escaped or curled.
func readClock(written string, hosts map[string]int, v clock.Vector) error {
	err := readEntries(written, hosts, v)
	if errors.Is(err, errNotClock) {
		clear(v)
		err = readEntries(strings.ReplaceAll(strings.Trim(text.Clean(written), `"' `), `\"`, `"`), hosts, v)
	}
	if errors.Is(err, errNotClock) {
		return fmt.Errorf(`the clock %s is not a JSON object of counts, such as {"a":2, "b":1}`, text.Quote(written))
	}
	return err
}

// readEntries does by hand what encoding/json would do five times slower, and without seeing a repeated key.
func readEntries(written string, hosts map[string]int, v clock.Vector) error {
	rest, opens := strings.CutPrefix(strings.TrimSpace(written), "{")
	rest, closes := strings.CutSuffix(rest, "}")
	if !opens || !closes {
		return errNotClock
	}
	for rest = strings.TrimSpace(rest); rest != ""; rest = strings.TrimSpace(rest) {
		host, afterHost, quoted := cutString(rest)
		afterColon, hasColon := strings.CutPrefix(strings.TrimSpace(afterHost), ":")
		if !quoted || !hasColon {
			return errNotClock
		}
		var number string
		number, rest, _ = strings.Cut(afterColon, ",")
		count, err := strconv.ParseUint(strings.TrimSuffix(strings.TrimSpace(number), ".0"), 10, 52)
		switch p, logged := hosts[host]; {
		case err != nil:
			return fmt.Errorf("the count for %s is %s, and not a whole number from 0 to 2^52", text.Quote(host), text.Quote(strings.TrimSpace(number)))
		case !logged && count > 0:
			return fmt.Errorf("the clock names the host %s, which never appears; add its part of the log", text.Quote(host))
		case logged && v[p] > 0:
			return fmt.Errorf("the clock has two entries for %s", text.Quote(host))
		case logged:
			v[p] = int(count)
		}
	}
	return nil
}

// cutString reads the JSON string at the start of s.
func cutString(s string) (value, rest string, found bool) {
	escaped := false
	for i := 1; i < len(s) && s[0] == '"'; i++ {
		switch {
		case s[i] == '\\':
			escaped, i = true, i+1
		case s[i] == '"' && escaped:
			var unescaped string
			err := json.Unmarshal([]byte(s[:i+1]), &unescaped)
			return unescaped, s[i+1:], err == nil
		case s[i] == '"':
			return s[1:i], s[i+1:], true
		}
	}
	return "", "", false
}
