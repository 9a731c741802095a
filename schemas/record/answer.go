package record

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/parley-csp/parley/schemas/problem"
)

// ParseAnswer reads the assignment from the JSON of a [Result], or from a bare object that gives
// values to variables. An error is a [*problem.Error] with no File.
func ParseAnswer(data []byte) (problem.Assignment, error) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(data, &fields); err != nil || fields == nil {
		fault := &problem.Error{Cause: "this is not a JSON object", Fix: "give what `parley solve --json` printed, or an object such as {\"x\": 1}"}
		var syntax *json.SyntaxError
		if errors.As(err, &syntax) {
			fault.Line, fault.Cause = lineAt(data, syntax.Offset), "this is not valid JSON: "+syntax.Error()
		}
		return nil, fault
	}
	// No value is an object, so a variable named "assignment" or "stats" cannot be mistaken for these.
	isObject := func(key string) bool { return bytes.HasPrefix(fields[key], []byte("{")) }
	start := 0
	switch {
	case isObject("assignment"):
		start = bytes.Index(data, fields["assignment"])
	case isObject("stats"):
		return nil, &problem.Error{Cause: fmt.Sprintf("the result has no assignment, as its status is %.40s", fields["status"]), Fix: "`parley audit` checks such a verdict"}
	}
	// Token by token, because decoding into a map would keep only the last of two values for a name.
	decoder := json.NewDecoder(bytes.NewReader(data[start:]))
	assignment := problem.Assignment{}
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		var key json.Token
		var value problem.Value
		if key, err = decoder.Token(); err == nil {
			err = decoder.Decode(&value)
		}
		name, _ := key.(string)
		if _, twice := assignment[name]; twice && err == nil {
			err = errors.New("it is given twice")
		}
		if err != nil {
			err = fmt.Errorf("variable %q: %w", name, err)
		}
		assignment[name] = value
	}
	if err != nil {
		return nil, &problem.Error{Line: lineAt(data, int64(start)+decoder.InputOffset()), Cause: err.Error(), Fix: "give each variable one integer or string"}
	}
	return assignment, nil
}

// StatedCost returns the cost in the JSON of a [Result], or "" if it has none or is a bare assignment.
func StatedCost(data []byte) (Amount, error) {
	var fields map[string]json.RawMessage
	_ = json.Unmarshal(data, &fields) // what is no object has no cost, and ParseAnswer says what is wrong with it
	if !bytes.HasPrefix(fields["assignment"], []byte("{")) || fields["cost"] == nil {
		return "", nil
	}
	var cost Amount
	if err := cost.UnmarshalJSON(fields["cost"]); err != nil {
		return "", &problem.Error{Cause: fmt.Sprintf("the cost %.40s is not a number", fields["cost"]), Fix: "correct or remove it"}
	}
	if cost == Unknown {
		return "", nil
	}
	return cost, nil
}

func lineAt(data []byte, offset int64) int {
	return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n"))
}
