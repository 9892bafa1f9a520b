package identify

import (
	"context"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
)

// readTrust returns the certificates given, which replace those that the case has kept, or else the kept ones.
func readTrust(ctx context.Context, inputs []Input, kept Kept) (all []*x509.Certificate, replaced []int32, err error) {
	files := kept.with(Trust)
	if fresh := given(inputs, Trust); len(fresh) > 0 {
		files, replaced = fresh, fileIDs(files)
	}
	for _, file := range files {
		certificates, err := parse(ctx, file, parseCertificates)
		if err != nil {
			return nil, nil, err
		}
		all = append(all, certificates...)
	}
	return all, replaced, nil
}

func parseCertificates(data []byte) ([]*x509.Certificate, error) {
	if certificates, err := format.ParseCertificates(data); err == nil && len(certificates) > 0 {
		return certificates, nil // DER
	}
	var certificates []*x509.Certificate
	for block, rest := pem.Decode(text.Decode(data)); block != nil; block, rest = pem.Decode(rest) {
		switch {
		case strings.Contains(block.Type, "PRIVATE KEY"):
			return nil, errors.New(
				"it holds a private key, which would be kept in the case; give --trust the certificate alone",
			)
		case block.Type == "CERTIFICATE":
			certificate, err := format.ParseCertificate(block.Bytes)
			if err != nil {
				return nil, err
			}
			certificates = append(certificates, certificate)
		}
	}
	if len(certificates) == 0 {
		return nil, errors.New("it holds no certificate; --trust takes one in PEM or DER form")
	}
	return certificates, nil
}
