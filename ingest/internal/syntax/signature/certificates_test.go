package signature

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"testing"
	"time"
)

func TestOnlyAnAuthorityVouchesForASigner(t *testing.T) {
	issue := func(by *signer) *signer { return newSigner(must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)), by) }
	state := issue(nil)
	county := issue(state)
	device := issue(county).certificate
	for name, c := range map[string]struct {
		change func(root, middle *x509.Certificate)
		want   bool
	}{
		"as issued":        {func(_, _ *x509.Certificate) {}, true},
		"renewed":          {func(root, _ *x509.Certificate) { root.NotBefore = time.Unix(4e9, 0) }, true},
		"expired at issue": {func(root, _ *x509.Certificate) { root.NotAfter = time.Unix(9e8, 0) }, false},
		"no authority":     {func(_, middle *x509.Certificate) { middle.IsCA = false }, false},
		"too long a chain": {func(root, _ *x509.Certificate) { root.MaxPathLen = 0 }, false},
		"another use":      {func(_, middle *x509.Certificate) { middle.KeyUsage = x509.KeyUsageCRLSign }, false},
		"another key":      {func(root, _ *x509.Certificate) { root.PublicKey = device.PublicKey }, false},
	} {
		root, middle := *state.certificate, *county.certificate
		c.change(&root, &middle)
		if got, _ := chainsTo(device, []*x509.Certificate{device, &middle}, []*x509.Certificate{&root}); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
