// Package source keeps a compressed copy of each input in the case, so that
// evidence can be quoted and read again when the original has gone.
package source

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/s2"

	"tallytrace/internal/base/duck"
)

const blockSize = 1 << 20

// Digest returns the SHA-256 of all of r, as the case spells it. buffer may be nil.
func Digest(r io.Reader, buffer []byte) (string, error) {
	h := sha256.New()
	if _, err := io.CopyBuffer(
		h,
		struct{ io.Reader }{r},
		buffer,
	); err != nil { // the struct hides a WriteTo that would ignore the buffer
		return "", err
	}
	return hex.EncodeToString(h.Sum(nil)), nil
}

// DigestBytes is Digest for a file that is in memory.
func DigestBytes(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// block is one piece of a file, in Snappy's block format.
type block struct {
	Seq  int
	Data []byte
}

func (*block) Table() string { return "sources" }

// Packed is the whole of a small file, in the form in which the case keeps it.
type Packed []byte

// Pack compresses a file that is neither empty nor over a megabyte. buffer is room to work in, and may be nil.
func Pack(data, buffer []byte) Packed { return bytes.Clone(s2.EncodeSnappy(buffer, data)) }

// Unpack returns the file's bytes.
func (p Packed) Unpack() ([]byte, error) { return s2.Decode(nil, p) }

// Store adds the file to the case.
func (p Packed) Store(batch *duck.Batch, fileID int32) { batch.Add(fileID, &block{Data: p}) }

// Writer stores files. It reuses its buffers from one to the next.
type Writer struct {
	plain, packed []byte
}

// Store adds all of r to the case, as the source of a file.
func (w *Writer) Store(batch *duck.Batch, fileID int32, r io.Reader) error {
	if w.plain == nil {
		w.plain, w.packed = make([]byte, blockSize), make([]byte, s2.MaxEncodedLen(blockSize))
	}
	for seq := 0; ; seq++ {
		n, err := io.ReadFull(r, w.plain)
		if n > 0 {
			batch.Add(fileID, &block{Seq: seq, Data: s2.EncodeSnappy(w.packed, w.plain[:n])})
		}
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// Each calls visit, in order of id, with the original bytes of each of these
// files that the case has a copy of. It has none of archives, duplicates,
// empty files and files that it did not recognise.
func Each(ctx context.Context, q duck.Querier, fileIDs []int32, visit func(fileID int32, r io.Reader) error) error {
	if len(fileIDs) == 0 {
		return nil
	}
	type stored struct {
		FileID int32
		Data   []byte
	}
	var current int32
	var blocks [][]byte
	var buffer []byte
	flush := func() error {
		if len(blocks) == 0 {
			return nil
		}
		r := &reader{blocks: blocks, buffer: buffer}
		err := visit(current, r)
		blocks, buffer = nil, r.buffer
		return err
	}
	err := duck.Each(ctx, q, func(s stored) error {
		if s.FileID != current {
			if err := flush(); err != nil {
				return err
			}
		}
		current, blocks = s.FileID, append(blocks, s.Data)
		return nil
	}, `SELECT file_id, data FROM tt_raw.sources WHERE file_id IN (SELECT unnest(?::INTEGER[]))
		ORDER BY file_id, seq`, fileIDs)
	if err != nil {
		return err
	}
	return flush()
}

// reader unpacks blocks as they are asked for.
type reader struct {
	blocks [][]byte
	buffer []byte
	rest   []byte
}

func (r *reader) Read(p []byte) (int, error) {
	for len(r.rest) == 0 {
		if len(r.blocks) == 0 {
			return 0, io.EOF
		}
		size, err := s2.DecodedLen(r.blocks[0])
		if err == nil && size > blockSize {
			err = s2.ErrTooLarge
		}
		if err == nil {
			r.buffer, err = s2.Decode(r.buffer[:cap(r.buffer)], r.blocks[0])
		}
		if err != nil {
			return 0, fmt.Errorf("the case's copy of the file is damaged: %w", err)
		}
		r.blocks, r.rest = r.blocks[1:], r.buffer
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}
