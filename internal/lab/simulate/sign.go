package simulate

import (
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"math/big"
	"math/rand/v2"
	"sync"

	"github.com/beevik/etree"
	dsig "github.com/russellhaering/goxmldsig"
)

// sign adds an enveloped XML signature to a log.
func sign(log []byte) ([]byte, error) {
	signer, err := countySigner()
	if err != nil {
		return nil, err
	}
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(log); err != nil {
		return nil, err
	}
	signed, err := signer.SignEnveloped(doc.Root())
	if err != nil {
		return nil, err
	}
	doc.SetRoot(signed)
	return doc.WriteToBytes()
}

// countySigner has a key that anyone can derive, and so protects nothing. It is
// built from its primes because rsa.GenerateKey cannot be made to repeat itself.
var countySigner = sync.OnceValues(func() (*dsig.SigningContext, error) {
	const exponent = 65537
	stream := rand.NewChaCha8([32]byte{})
	one, e := big.NewInt(1), big.NewInt(exponent)
	prime := func() *big.Int {
		digits := make([]byte, 128)
		for {
			_, _ = stream.Read(digits)
			digits[0] |= 0xc0
			digits[len(digits)-1] |= 1
			if p := new(big.Int).SetBytes(digits); p.ProbablyPrime(0) && new(big.Int).Mod(p, e).Cmp(one) != 0 {
				return p
			}
		}
	}
	p, q := prime(), prime()
	totient := new(big.Int).Mul(new(big.Int).Sub(p, one), new(big.Int).Sub(q, one))
	key := &rsa.PrivateKey{
		PublicKey: rsa.PublicKey{N: new(big.Int).Mul(p, q), E: exponent},
		D:         new(big.Int).ModInverse(e, totient),
		Primes:    []*big.Int{p, q},
	}
	key.Precompute()

	template := &x509.Certificate{
		SerialNumber: one,
		Subject:      pkix.Name{CommonName: countyName},
		NotBefore:    testDay.local(),
		NotAfter:     canvassDay.local(),
	}
	certificate, err := x509.CreateCertificate(stream, template, template, &key.PublicKey, key)
	if err != nil {
		return nil, err
	}
	return dsig.NewSigningContext(key, [][]byte{certificate})
})
