package signature

import (
	"bytes"
	"crypto/rsa"
	"crypto/x509"
	"slices"
)

// chainsTo reports whether a trusted certificate issued the signer's, itself or through carried ones, and whether a
// link of the shortest such chain rests on SHA-1. x509's Verify is not used: it refuses SHA-1, and wants one moment at
// which every certificate is valid, which an issuer's renewal can rule out.
func chainsTo(signer *x509.Certificate, carried, trust []*x509.Certificate) (found, isWeak bool) {
	type link struct {
		*x509.Certificate
		between int // the issuers in the chain so far
		isWeak  bool
	}
	seen := map[*x509.Certificate]bool{signer: true}
	issuers := slices.Concat(trust, carried)
	for queue := []link{{Certificate: signer}}; len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		isWeak = c.isWeak || c.SignatureAlgorithm == x509.SHA1WithRSA || c.SignatureAlgorithm == x509.ECDSAWithSHA1
		for i, issuer := range issuers {
			if seen[issuer] || !mayIssue(issuer, c.between, i < len(trust)) || !issued(issuer, c.Certificate) {
				continue
			}
			if i < len(trust) {
				return true, isWeak
			}
			seen[issuer], queue = true, append(queue, link{issuer, c.between + 1, isWeak})
		}
	}
	return false, false
}

// mayIssue reports whether a certificate is an authority's that allows so many others between it and a signer.
func mayIssue(c *x509.Certificate, between int, isTrusted bool) bool {
	isAuthority := c.BasicConstraintsValid && c.IsCA && (c.MaxPathLen < 0 || between <= c.MaxPathLen)
	isOldRoot := isTrusted && c.Version < 3 // these have no extensions to say so
	return (isAuthority || isOldRoot) && (c.KeyUsage == 0 || c.KeyUsage&x509.KeyUsageCertSign != 0) &&
		len(c.UnhandledCriticalExtensions) == 0
}

// issued does not look at the issuer's start, which is later than the certificate's once it has been renewed.
func issued(issuer, c *x509.Certificate) bool {
	if key, ok := issuer.PublicKey.(*rsa.PublicKey); ok && unusable(key) != nil {
		return false
	}
	return len(c.Raw) > 0 && bytes.Equal(c.RawIssuer, issuer.RawSubject) && !c.NotBefore.After(issuer.NotAfter) &&
		len(c.UnhandledCriticalExtensions) == 0 &&
		issuer.CheckSignature(c.SignatureAlgorithm, c.RawTBSCertificate, c.Signature) == nil
}
