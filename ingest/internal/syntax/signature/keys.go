package signature

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/rsa"
	_ "crypto/sha1" // signatures of 2016 use it
	_ "crypto/sha256"
	_ "crypto/sha512"
	"crypto/x509"
	"encoding/base64"
	"math/big"
	"slices"
	"strings"

	"tallytrace/internal/model/record"
)

// hashOf returns the hash of a digest or signature algorithm, such as "...#rsa-sha256".
func hashOf(a algorithm) (crypto.Hash, bool) {
	hash, ok := map[string]crypto.Hash{
		"sha1": crypto.SHA1, "sha224": crypto.SHA224, "sha256": crypto.SHA256, "sha384": crypto.SHA384,
		"sha512": crypto.SHA512,
	}[a.Name[strings.LastIndexAny(a.Name, "#-")+1:]]
	return hash, ok && strings.HasPrefix(a.Name, "http://www.w3.org/")
}

func digest(hash crypto.Hash, data []byte) []byte {
	h := hash.New()
	h.Write(data)
	return h.Sum(nil)
}

// decode reads base 64. What is not that decodes to something that matches nothing.
func decode(s string) []byte {
	data, _ := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(s), ""))
	return data
}

func (e *envelope) checkValue(method algorithm, signed []byte, trust []*x509.Certificate) *record.Signature {
	hash, ok := hashOf(method)
	if !ok || !strings.Contains(method.Name, "#rsa-sha") && !strings.Contains(method.Name, "#ecdsa-sha") {
		return unsupported("algorithm", method)
	}
	sum, value := digest(hash, signed), decode(e.Value)
	madeBy := func(c *x509.Certificate) bool { return verifies(c.PublicKey, hash, sum, value) }
	valid := func(status record.SignatureStatus, c *x509.Certificate, detail string) *record.Signature {
		if hash == crypto.SHA1 {
			detail += ", with SHA-1, which is weak"
		}
		return &record.Signature{Status: status, Signer: c.Subject.String(), Detail: detail}
	}
	if i := slices.IndexFunc(trust, madeBy); i >= 0 {
		return valid(record.SignatureTrusted, trust[i], "it is valid under a certificate given with --trust")
	}
	var carried []*x509.Certificate
	for _, encoded := range e.Certificates {
		if c, err := x509.ParseCertificate(decode(encoded)); err == nil {
			carried = append(carried, c)
		}
	}
	if e.Modulus != "" {
		key := &rsa.PublicKey{
			N: new(big.Int).SetBytes(decode(e.Modulus)),
			E: int(new(big.Int).SetBytes(decode(e.Exponent)).Int64()),
		}
		carried = append(carried, &x509.Certificate{PublicKey: key})
	}
	switch i := slices.IndexFunc(carried, madeBy); {
	case i >= 0 && chainsTo(carried[i], carried, trust):
		return valid(
			record.SignatureTrusted,
			carried[i],
			"it is valid under a certificate issued by one given with --trust",
		)
	case i >= 0:
		return valid(record.SignatureUnknownKey, carried[i], "it is valid under a key that the file itself supplies")
	case len(carried) == 0:
		return verdict(
			record.SignatureUnsupported,
			"it carries no key that can be read, and no certificate given with --trust made it",
		)
	}
	return verdict(record.SignatureBroken, "the signature was not made by the key that it carries")
}

func verifies(key crypto.PublicKey, hash crypto.Hash, sum, value []byte) bool {
	switch key := key.(type) {
	case *rsa.PublicKey:
		return key.N.BitLen() <= 16384 && rsa.VerifyPKCS1v15(key, hash, sum, value) == nil
	case *ecdsa.PublicKey:
		half := len(value) / 2
		return ecdsa.Verify(key, sum, new(big.Int).SetBytes(value[:half]), new(big.Int).SetBytes(value[half:]))
	}
	return false
}

// chainsTo judges a certificate as of its issue, so that the verdict does not change with the years.
func chainsTo(signer *x509.Certificate, carried, trust []*x509.Certificate) bool {
	opts := x509.VerifyOptions{Roots: x509.NewCertPool(), Intermediates: x509.NewCertPool(),
		CurrentTime: signer.NotBefore, KeyUsages: []x509.ExtKeyUsage{x509.ExtKeyUsageAny}}
	for _, c := range trust {
		opts.Roots.AddCert(c)
	}
	for _, c := range carried {
		opts.Intermediates.AddCert(c)
	}
	_, err := signer.Verify(opts)
	return err == nil
}
