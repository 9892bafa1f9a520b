package signature

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// signer has a certificate that expired long ago, as one will have by the time of a later audit.
type signer struct {
	key         crypto.Signer
	certificate *x509.Certificate
}

func newSigner(key crypto.Signer, issuer *signer) *signer {
	own := &x509.Certificate{
		SerialNumber:          big.NewInt(1),
		Subject:               pkix.Name{CommonName: rand.Text()},
		IsCA:                  true,
		BasicConstraintsValid: true,
		NotBefore:             time.Unix(1e9, 0),
		NotAfter:              time.Unix(11e8, 0),
	}
	if issuer == nil {
		issuer = &signer{key, own}
	}
	return &signer{
		key,
		must(
			x509.ParseCertificate(
				must(x509.CreateCertificate(rand.Reader, own, issuer.certificate, key.Public(), issuer.key)),
			),
		),
	}
}

func template(uri, c14n, method string) string {
	return fmt.Sprintf(
		`<ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#"><ds:SignedInfo>`+
			`<ds:CanonicalizationMethod Algorithm=%q/>
<ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#%s"/><ds:Reference URI=%q><ds:Transforms>
<ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>`+
			`<ds:Transform Algorithm=%[1]q/></ds:Transforms>
<ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><ds:DigestValue/></ds:Reference></ds:SignedInfo>
<ds:SignatureValue/><ds:KeyInfo><ds:X509Data/></ds:KeyInfo></ds:Signature>`,
		c14n,
		method,
		uri,
	)
}

// sign has xmlsec1 fill in a document's signature.
func (s *signer) sign(t *testing.T, document string) string {
	dir := t.TempDir()
	for name, content := range map[string][]byte{"log.xml": []byte(document),
		"key.pem": pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY",
			Bytes: must(x509.MarshalPKCS8PrivateKey(s.key))}),
		"cert.pem": pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: s.certificate.Raw})} {
		must(0, os.WriteFile(filepath.Join(dir, name), content, 0o600))
	}
	return string(must(xmlsec(t, dir, "--sign", "--privkey-pem", "key.pem,cert.pem").Output()))
}

// xmlsec returns a command that works on log.xml in a folder.
func xmlsec(t *testing.T, dir string, args ...string) *exec.Cmd {
	if _, err := exec.LookPath("xmlsec1"); err != nil {
		corpus.Missing(t, "xmlsec1")
	}
	args = append(args, "--id-attr:id", "Device", "--id-attr:id", "ElectionEventLog", "log.xml")
	cmd := exec.Command("xmlsec1", args...)
	// Loading the system's authorities would take most of the time.
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "SSL_CERT_FILE="+os.DevNull)
	return cmd
}

const exclusive = "http://www.w3.org/2001/10/xml-exc-c14n#"

// log has more elements than goxmldsig will take.
func log(inside string) string {
	return `<?style x?><ElectionEventLog xmlns="urn:log" xmlns:unused="urn:unused" id="root"><!-- note --><Device ` +
		`id="A" xml:lang="en">` +
		strings.Repeat(
			"\n <ElectionEvent userId='pat' id='1&#10;'/>",
			1200,
		) + "</Device>" + inside + "</ElectionEventLog>"
}

func want(t *testing.T, document string, status record.SignatureStatus, detail string, trust ...*x509.Certificate) {
	t.Helper()
	in := formattest.Input(t, []byte(document))
	in.Settings.Trust = trust
	if got := Check(in, nil); got.Status != status || !strings.Contains(got.Detail, detail) {
		t.Errorf("got %+v, want %s: %s", got, status, detail)
	}
}

func TestFilesSignedByXMLSec(t *testing.T) {
	authority := newSigner(must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)), nil)
	county := newSigner(must(rsa.GenerateKey(rand.Reader, 2048)), authority)
	for _, c14n := range []string{exclusive, exclusive + "WithComments",
		"http://www.w3.org/TR/2001/REC-xml-c14n-20010315", "http://www.w3.org/2006/12/xml-c14n11"} {
		for _, uri := range []string{"", "#root"} {
			signed := county.sign(t, log(template(uri, c14n, "rsa-sha256")))
			want(t, signed, record.SignatureTrusted, "given with", county.certificate)
			want(
				t,
				strings.ReplaceAll(signed, "\n", "\r\n"),
				record.SignatureTrusted,
				"issued by",
				authority.certificate,
			)
			want(t, signed, record.SignatureUnknownKey, "")
			want(
				t,
				strings.Replace(signed, "pat", "sam", 1),
				record.SignatureBroken,
				"not what was signed",
				county.certificate,
			)
			want(
				t,
				strings.Replace(signed, "<ds:Transforms>", "<ds:Transforms> ", 1),
				record.SignatureBroken,
				"not made by",
				county.certificate,
			)
			want(t, strings.Replace(signed, "rsa-sha256", "hmac-sha256", 1), record.SignatureUnsupported, "hmac")
		}
	}
	signed := authority.sign(t, log(template("", exclusive, "ecdsa-sha512")))
	want(t, signed, record.SignatureTrusted, "", authority.certificate)
	want(t, signed, record.SignatureUnknownKey, "", county.certificate)

	// A good signature, over something other than what is loaded.
	want(
		t,
		county.sign(t, log(template("#A", exclusive, "rsa-sha256"))),
		record.SignatureBroken,
		"something other",
		county.certificate,
	)
	_, original, _ := strings.Cut(county.sign(t, log(template("#root", exclusive, "rsa-sha256"))), "<?style x?>")
	want(
		t,
		`<ElectionEventLog xmlns="urn:log"><Device id="forged"/><Details>`+original+"</Details></ElectionEventLog>",
		record.SignatureBroken,
		"does not cover",
		county.certificate,
	)
}
