package nist

import (
	"encoding/pem"
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func TestSignedReferenceFiles(t *testing.T) {
	read := func(name string) []byte { return []byte(readFile(t, corpus.Path(t, "cases/signatures/"+name))) }
	for _, c := range []struct {
		file, trust string
		status      record.SignatureStatus
		says        string // in the verdict, the log or the error
	}{
		{"signed", "signer", record.SignatureTrusted, ""},
		{"signed", "ca", record.SignatureUnknownKey, ""},
		{"altered", "signer", record.SignatureBroken, "not what was signed"},
		{"doctype-before", "signer", record.SignatureTrusted, ""},
		{"doctype-added", "signer", record.SignatureUnsupported, "DOCTYPE"},
		{"two-references", "signer", record.SignatureTrusted, ""},
		{"second-reference-altered", "signer", record.SignatureBroken, "#seal"},
		{"nul-signed", "signer", record.SignatureBroken, "NUL"},
		{"nul-unsigned", "signer", "", "not well-formed"},
		{"xpointer", "signer", record.SignatureTrusted, ""},
		{"iso-8859-2", "signer", record.SignatureTrusted, "Łódź"},
		{"negative-serial", "ca", record.SignatureTrusted, ""},
		{"signed", "negative-serial-signer", record.SignatureTrusted, ""},
		{"issued-with-sha1", "ca", record.SignatureTrusted, "SHA-1"},
		{"issued-by-ca", "ca", record.SignatureTrusted, ""},
		{"issued-by-ca", "ca-renewed", record.SignatureTrusted, ""},
	} {
		in := formattest.Input(t, read(c.file+".xml"))
		block, _ := pem.Decode(read(c.trust + ".pem"))
		var err error
		if in.Settings.Trust, err = format.ParseCertificates(block.Bytes); err != nil {
			t.Fatal(c.trust, err)
		}
		result := formattest.ReadInput(Formats[0], in)
		var status record.SignatureStatus
		for _, s := range formattest.Rows[record.Signature](result) {
			status = s.Status
		}
		beforeNUL, _, _ := strings.Cut(string(in.Head.Raw), "\x00")
		events := strings.Count(beforeNUL, "<Event>")
		said := fmt.Sprint(result.Rows, result.Err)
		if status != c.status || !strings.Contains(said, c.says) || len(result.Events) != events ||
			(result.Err != nil) != strings.HasPrefix(c.file, "nul") {
			t.Errorf("%+v: got %d events and %s", c, len(result.Events), said)
		}
	}
}
