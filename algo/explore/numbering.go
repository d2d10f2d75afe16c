package explore

import (
	"bytes"
	"encoding/binary"
	"reflect"

	"dslab/algo/sim"
)

// A numbering gives equal values the same number, counting from 0.
type numbering struct {
	ids map[string]uint32
	key []byte
}

func number[T any](n *numbering, value *T) (id uint32, fresh bool) {
	n.key = encode(n.key[:0], reflect.ValueOf(value).Elem())
	if id, known := n.ids[string(n.key)]; known {
		return id, false
	}
	if n.ids == nil {
		n.ids = map[string]uint32{}
	}
	id = uint32(len(n.ids))
	n.ids[string(n.key)] = id
	return id, true
}

// samePacket compares a simulator's packet with the search's, which alone is tagged.
func samePacket(a, b sim.Packet) bool {
	a.Message.Tag, b.Message.Tag = 0, 0
	return bytes.Equal(encode(nil, reflect.ValueOf(a)), encode(nil, reflect.ValueOf(b)))
}

// encode spells out a plain value, so that protocols need no code for comparing their states.
// Reflection is slow, but it runs once for each reaction, not for each global state.
func encode(key []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Bool:
		if v.Bool() {
			return append(key, 1)
		}
		return append(key, 0)
	case reflect.Int, reflect.Int64:
		return binary.AppendVarint(key, v.Int())
	case reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		return binary.AppendUvarint(key, v.Uint())
	case reflect.String:
		return append(binary.AppendUvarint(key, uint64(v.Len())), v.String()...)
	case reflect.Slice, reflect.Array:
		key = binary.AppendUvarint(key, uint64(v.Len()))
		for i := range v.Len() {
			key = encode(key, v.Index(i))
		}
		return key
	case reflect.Struct:
		for i := range v.NumField() {
			key = encode(key, v.Field(i))
		}
		return key
	case reflect.Interface:
		if v.IsNil() {
			return append(key, 0)
		}
		return encode(append(append(key, v.Elem().Type().String()...), 0), v.Elem())
	case reflect.Func:
		return key // a variant's test, which never changes
	}
	panic("explore: a protocol's state must be a plain value, but it has a " + v.Type().String())
}
