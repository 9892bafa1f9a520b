package format

import (
	"bytes"
	"crypto/x509"
	"encoding/asn1"
)

// ParseCertificate reads a certificate in DER form. Unlike x509, it takes a negative serial number, as RFC 5280,
// 4.1.2.2 asks. The SerialNumber of such a certificate is nil.
func ParseCertificate(der []byte) (*x509.Certificate, error) {
	c, err := x509.ParseCertificate(der)
	if err == nil {
		return c, nil
	}
	patched := bytes.Clone(der)
	var outer struct{ Signed asn1.RawValue }
	var signed struct {
		Version int `asn1:"optional,explicit,tag:0"`
		Serial  asn1.RawValue
	}
	if _, fault := asn1.Unmarshal(patched, &outer); fault != nil {
		return nil, err
	}
	original := bytes.Clone(outer.Signed.FullBytes)
	_, fault := asn1.Unmarshal(outer.Signed.FullBytes, &signed)
	if fault != nil || len(signed.Serial.Bytes) == 0 || signed.Serial.Bytes[0] < 0x80 {
		return nil, err
	}
	signed.Serial.Bytes[0] = 1 // a raw value shares the bytes that it was read from
	if c, err = x509.ParseCertificate(patched); err != nil {
		return nil, err
	}
	c.Raw, c.RawTBSCertificate, c.SerialNumber = der, original, nil
	return c, nil
}

// ParseCertificates reads certificates in DER form, one after another.
func ParseCertificates(der []byte) ([]*x509.Certificate, error) {
	var all []*x509.Certificate
	for len(der) > 0 {
		var one asn1.RawValue
		rest, err := asn1.Unmarshal(der, &one)
		if err != nil {
			return nil, err
		}
		c, err := ParseCertificate(one.FullBytes)
		if err != nil {
			return nil, err
		}
		all, der = append(all, c), rest
	}
	return all, nil
}
