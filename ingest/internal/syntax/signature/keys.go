package signature

import (
	"cmp"
	"crypto"
	"crypto/ecdsa"
	"crypto/rsa"
	_ "crypto/sha1" // signatures of 2016 use it
	_ "crypto/sha256"
	_ "crypto/sha512"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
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
	if len(e.Certificates) > maxCertificates {
		return verdict(record.SignatureUnsupported, "it carries over %d certificates", maxCertificates)
	}
	var carried []*x509.Certificate
	var obstacle error // why a key that may have made the signature cannot be tried
	for _, encoded := range e.Certificates {
		if c, err := format.ParseCertificate(decode(encoded)); err == nil {
			carried = append(carried, c)
		} else if strings.TrimSpace(encoded) != "" {
			obstacle = err
		}
	}
	if e.Modulus != "" {
		key := &rsa.PublicKey{
			N: new(big.Int).SetBytes(decode(e.Modulus)),
			E: int(new(big.Int).SetBytes(decode(e.Exponent)).Int64()),
		}
		carried = append(carried, &x509.Certificate{PublicKey: key})
	}
	for _, c := range carried {
		if !madeBy(c) {
			obstacle = cmp.Or(obstacle, unusable(c.PublicKey))
			continue
		}
		found, isWeak := chainsTo(c, carried, trust)
		if !found {
			continue
		}
		result := valid(record.SignatureTrusted, c, "it is valid under a certificate issued by one given with --trust")
		if isWeak {
			result.Detail += "; a certificate in the chain was issued with SHA-1, which is weak"
		}
		return result
	}
	switch i := slices.IndexFunc(carried, madeBy); {
	case i >= 0:
		return valid(record.SignatureUnknownKey, carried[i], "it is valid under a key that the file itself supplies")
	case obstacle != nil:
		return verdict(record.SignatureUnsupported, "a key that it carries cannot be used: %v", obstacle)
	case len(carried) == 0:
		return verdict(
			record.SignatureUnsupported,
			"it carries no key that can be read, and no certificate given with --trust made it",
		)
	}
	return verdict(record.SignatureBroken, "the signature was not made by the key that it carries")
}

// unusable says why nothing can be checked with a key, or returns nil.
func unusable(key crypto.PublicKey) error {
	switch key := key.(type) {
	case *rsa.PublicKey:
		if bits := key.N.BitLen(); bits < 1024 || bits > 16384 {
			return fmt.Errorf("RSA keys of %d bits are not supported", bits)
		}
		if key.E < 3 || key.E > math.MaxInt32 {
			return errors.New("its RSA exponent is not supported")
		}
	case *ecdsa.PublicKey:
	default:
		return errors.New("only RSA and ECDSA keys are supported")
	}
	return nil
}

func verifies(key crypto.PublicKey, hash crypto.Hash, sum, value []byte) bool {
	switch key := key.(type) {
	case *rsa.PublicKey:
		return unusable(key) == nil && rsa.VerifyPKCS1v15(key, hash, sum, value) == nil
	case *ecdsa.PublicKey:
		half := len(value) / 2
		return ecdsa.Verify(key, sum, new(big.Int).SetBytes(value[:half]), new(big.Int).SetBytes(value[half:])) ||
			ecdsa.VerifyASN1(key, sum, value) // not the standard's form, but some signers write it
	}
	return false
}
