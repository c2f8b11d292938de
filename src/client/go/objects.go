package ucp

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
)

// object is a JSON object with every member that it came with, known to this client or not.
type object = map[string]any

// parseObject keeps numbers as they were written.
func parseObject(text []byte) (object, error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var parsed object
	err := decoder.Decode(&parsed)
	return parsed, err
}

func asObject(value any) (object, error) {
	text, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	return parseObject(text)
}

// objectIn returns an empty object for anything but an object.
func objectIn(value any) object {
	if found, ok := value.(object); ok {
		return found
	}
	return object{}
}

func listIn(value any) []any {
	list, _ := value.([]any)
	return list
}

// only copies the named members.
func only(value any, names ...string) object {
	kept := maps.Clone(objectIn(value))
	maps.DeleteFunc(kept, func(name string, member any) bool { return member == nil || !slices.Contains(names, name) })
	return kept
}

// without copies all but the named members.
func without(value any, names ...string) object {
	kept := maps.Clone(objectIn(value))
	maps.DeleteFunc(kept, func(name string, _ any) bool { return slices.Contains(names, name) })
	return kept
}

// received keeps the text of a reply. It is a pointer so that printing the reply does not print it twice.
type received struct{ text *[]byte }

// RawJSON returns the reply as the store sent it, with any field that this client does not know. To keep a checkout
// for [Store.VerifyCheckout] or [Store.CreateMandate], store this and unmarshal it later.
func (r received) RawJSON() []byte {
	if r.text == nil {
		return nil
	}
	return bytes.Clone(*r.text)
}

func (r *received) keep(text []byte) {
	r.text = new(bytes.Clone(text))
}
