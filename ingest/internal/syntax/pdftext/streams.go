package pdftext

import (
	"bytes"
	"compress/zlib"
	"io"
)

// maxChecked bounds what is unpacked only to be checked.
const maxChecked = 2 << 30

// hasSpoiltStream reports whether a compressed stream fails its checksum. PDFium does not look, so one wrong byte
// could otherwise change a figure unseen. The streams of an encrypted file cannot be checked.
func hasSpoiltStream(data []byte) bool {
	if bytes.Contains(data, []byte("/Encrypt")) {
		return false
	}
	for left := int64(maxChecked); left > 0; {
		before, after, found := bytes.Cut(data, []byte("stream"))
		if !found {
			break
		}
		data = bytes.TrimLeft(after, "\r\n")
		if !bytes.HasSuffix(bytes.TrimSpace(before), []byte(">>")) {
			continue
		}
		if stream, err := zlib.NewReader(bytes.NewReader(data)); err == nil {
			n, err := io.Copy(io.Discard, io.LimitReader(stream, left))
			if left -= n; err != nil {
				return true
			}
		}
	}
	return false
}
