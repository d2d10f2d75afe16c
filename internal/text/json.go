package text

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// WriteJSON writes one indented value. It also escapes the control characters that JSON lets through.
func WriteJSON[T any](w io.Writer, value T) error {
	var encoded, safe strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	for _, r := range encoded.String() {
		switch {
		case r == '\u00a0':
			safe.WriteByte(' ') // it only ever keeps words together on a screen
		case r != '\n' && isControl(r):
			fmt.Fprintf(&safe, `\u%04x`, r)
		default:
			safe.WriteRune(r)
		}
	}
	_, err := io.WriteString(w, safe.String())
	return err
}
