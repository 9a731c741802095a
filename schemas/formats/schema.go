package formats

import _ "embed"

//go:embed problem.schema.json
var schema string

// JSONSchema returns a JSON Schema (draft 7) of Parley's own format, for editors. It describes a file's keys
// and the types of their values; only [Read] checks names, expressions and data files.
func JSONSchema() string { return schema }
