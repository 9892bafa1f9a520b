package identify

import (
	"context"
	"fmt"
	"io"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
)

// Role is what a companion of the evidence is for. A later file of the same role replaces it.
type Role string

// The roles. Where a flag gives a file its role, the flag has the role's name.
const (
	Election  Role = "election"
	Inventory Role = "inventory"
	Trust     Role = "trust"
	LogFormat Role = "log-format"
)

// Steers reports whether a file of this role is parsed by this stage, and gives no records. An inventory gives some.
// A mistake in a file that steers would change every result, so it stops the run.
func (r Role) Steers() bool { return r != "" && r != Inventory }

// StandIn returns the reader of a file that steers, which has only to count it.
func (r Role) StandIn() *format.Format {
	return &format.Format{Name: string(r), Read: func(_ *format.Input, out format.Sink) error {
		out.Count(1)
		return nil
	}}
}

// Companion is a file with a role.
type Companion struct {
	FileID       int32
	Role         Role
	Path, SHA256 string
	Data         []byte // the case's copy, if it steers

	input *Input // in place of FileID and Data, for one that this run was given
}

func (in *Input) companion() Companion {
	return Companion{Role: in.Role, Path: in.Path, SHA256: in.SHA256, input: in}
}

func given(inputs []Input, role Role) []Companion {
	var found []Companion
	for i := range inputs {
		if inputs[i].Role == role {
			found = append(found, inputs[i].companion())
		}
	}
	return found
}

func hasFlag(inputs []Input, role Role) bool {
	return slices.ContainsFunc(inputs, func(in Input) bool { return in.Flag == string(role) })
}

func (k Kept) with(role Role) []Companion {
	return slices.DeleteFunc(slices.Clone(k.Companions), func(c Companion) bool { return c.Role != role })
}

func fileIDs(kept []Companion) []int32 {
	ids := make([]int32, len(kept))
	for i, c := range kept {
		ids[i] = c.FileID
	}
	return ids
}

const maxSteeringBytes = 16 << 20

func (c Companion) bytes(ctx context.Context) ([]byte, error) {
	if c.input == nil {
		return c.Data, nil
	}
	r, err := c.input.Open(ctx, nil)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := io.ReadAll(io.NewSectionReader(r, 0, maxSteeringBytes+1))
	if len(data) > maxSteeringBytes {
		err = fmt.Errorf("over %s bytes, which is too large for a file of its kind", text.Number(maxSteeringBytes))
	}
	return data, err
}

// parse gives a companion's bytes to a parser, and names the file in any error.
func parse[T any](ctx context.Context, c Companion, parser func([]byte) (T, error)) (parsed T, err error) {
	data, err := c.bytes(ctx)
	if err == nil {
		parsed, err = parser(data)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", c.Path, err)
	}
	return parsed, err
}
