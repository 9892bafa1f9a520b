package signature

import (
	"cmp"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"encoding/pem"
	"errors"
	"fmt"
	random "math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/model/record"
)

// accepts reports whether xmlsec1 verifies a document, at a time when the authority's certificates were valid.
func (s *signer) accepts(t *testing.T, document string) bool {
	dir := t.TempDir()
	certificate := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: s.certificate.Raw})
	must(0, os.WriteFile(filepath.Join(dir, "ca.pem"), certificate, 0o600))
	must(0, os.WriteFile(filepath.Join(dir, "log.xml"), []byte(document), 0o600))
	err := xmlsec(t, dir, "--verify", "--trusted-pem", "ca.pem", "--verification-time", "2002-01-01 00:00:00").Run()
	if _, refused := errors.AsType[*exec.ExitError](err); err != nil && !refused {
		t.Fatal(err)
	}
	return err == nil
}

// judge makes both passes over a document.
func (s *signer) judge(t *testing.T, document string) *record.Signature {
	in := formattest.Input(t, []byte(document))
	in.Settings.Trust = append(in.Settings.Trust, s.certificate)
	scan := libxml.Scan(in, nil)
	defer scan.Close()
	for scan.Next() {
	}
	return Check(in, scan.Err())
}

func pick[T any](r *random.Rand, from ...T) T { return from[r.IntN(len(from))] }

// randomTemplate returns a log with a signature to fill in, by a key of a kind such as "rsa".
func randomTemplate(r *random.Rand, kind string) string {
	form := func(element string) string {
		const old, newer = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315", "http://www.w3.org/2006/12/xml-c14n11"
		name := pick(r, exclusive, exclusive+"WithComments", old, old+"#WithComments", newer, newer+"#WithComments")
		prefixes := ""
		if strings.HasPrefix(name, exclusive) {
			prefixes = pick(r, "", `<InclusiveNamespaces xmlns="`+exclusive+`" PrefixList="unused #default"/>`)
		}
		return fmt.Sprintf("<ds:%s Algorithm=%q>%s</ds:%[1]s>", element, name, prefixes)
	}
	refer := func(uri, transforms string) string {
		if transforms += pick(r, "", form("Transform"), form("Transform")); transforms != "" {
			transforms = "<ds:Transforms>" + transforms + "</ds:Transforms>"
		}
		return fmt.Sprintf(`<ds:Reference URI=%q>%s<ds:DigestMethod Algorithm="http://www.w3.org/%s"/>`+
			"<ds:DigestValue/></ds:Reference>", uri, transforms,
			pick(r, "2000/09/xmldsig#sha1", "2001/04/xmlenc#sha256", "2001/04/xmlenc#sha512"))
	}
	const enveloped = `<ds:Transform Algorithm="` + libxml.SignatureNamespace + `enveloped-signature"/>`
	references := []string{
		refer(pick(r, "", "#root", "#xpointer(/)", "#xpointer(id('root'))"), enveloped),
		pick(r, "", refer("#seal", ""), refer("#xpointer(id('seal'))", ""), refer("#seal", enveloped)),
		pick(r, "", "", refer("#A", "")),
	}
	r.Shuffle(len(references), func(i, j int) { references[i], references[j] = references[j], references[i] })
	return fmt.Sprintf(`<?xml version="1.0" encoding=%q?>
<?style x?><ElectionEventLog xmlns="urn:log" xmlns:unused="urn:unused" xml:lang="pl" id="root"><!-- note -->
<Device id="A" b="1" a="2&#9;"><Details>&#x141;&#xF3;d&#x17A; &#x20AC; &#x65E5; &amp; <![CDATA[<raw>]]>&#13;</Details>
<Event user="pat"/></Device><ds:Signature xmlns:ds=%q><ds:SignedInfo><!-- inner -->%s
<ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#%s-%s"/>%s</ds:SignedInfo><ds:SignatureValue/>
<ds:KeyInfo><ds:X509Data/></ds:KeyInfo><ds:Object Id="seal">Seal 4471<!-- wax --></ds:Object></ds:Signature>
</ElectionEventLog>`,
		pick(r, "UTF-8", "ISO-8859-1", "ISO-8859-2", "windows-1250", "windows-1252", "Shift_JIS"),
		libxml.SignatureNamespace, form("CanonicalizationMethod"), kind, pick(r, "sha256", "sha384", "sha512"),
		strings.Join(references, ""))
}

// edit replaces a text. Where we mean to differ from xmlsec1, ours is our verdict; docs/formats.md lists those.
type edit struct {
	old, with string
	ours      record.SignatureStatus
}

var edits = []edit{
	{old: "pat", with: "sam"},
	{old: `"pat"`, with: `'p&#97;t' `},
	{old: `b="1" a="2&#9;"`, with: `a="2&#9;"  b="1"`},
	{old: "2&#9;", with: "2\t"},
	{old: `"pat"/>`, with: `"pat"></Event>`},
	{old: "<![CDATA[<raw>]]>", with: "&lt;raw>"},
	{old: "\n<Event", with: "\r\n<Event"},
	{old: "\n<Event", with: "\r\r\n<Event"},
	{old: "<Event", with: "<Event/><Event"},
	{old: " note ", with: " other "},
	{old: " inner ", with: " other "},
	{old: " wax ", with: " other "},
	{old: "style x", with: "style y"},
	{old: "urn:unused", with: "urn:other"},
	{old: `lang="pl"`, with: `lang="en"`},
	{old: "4471", with: "4472"},
	{old: `Id="seal"`, with: `Id="other"`},
	{old: "<ds:DigestValue>", with: "<ds:DigestValue>AAAA"},
	{old: "<ds:SignatureValue>", with: "<ds:SignatureValue>\n "},
	{old: "</ds:Signature>", with: "<ds:Object>more</ds:Object></ds:Signature>"},
	{old: "</ElectionEventLog>", with: "</ElectionEventLog><!-- after -->"},
	{old: "</ElectionEventLog>", with: "</ElectionEventLog><Log/>"},
	{old: "</ElectionEventLog>", with: ""},
	// xmlsec1 ignores a DOCTYPE's defaults, which are loaded, and stops at a NUL.
	{"<?style", `<!DOCTYPE a [<!ATTLIST Event Disposition CDATA "failure">]><?style`, record.SignatureUnsupported},
	{"<?style", `<!DOCTYPE ElectionEventLog><?style`, record.SignatureUnsupported},
	{"</ElectionEventLog>", "</ElectionEventLog>\x00<Log/>", record.SignatureBroken},
	// xmlsec1 cannot read this, though the content is what was signed.
	{"<?xml", "\n<?xml", record.SignatureTrusted},
}

func TestVerdictsAreThoseOfXMLSec(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	authority := newSigner(must(rsa.GenerateKey(rand.Reader, 2048)), nil)
	signers := map[string]*signer{
		"rsa":   newSigner(must(rsa.GenerateKey(rand.Reader, 2048)), authority),
		"ecdsa": newSigner(must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)), authority),
	}
	r, counts := random.New(random.NewPCG(1, 2)), map[record.SignatureStatus]int{}
	for i := range 80 {
		kind := pick(r, "rsa", "ecdsa")
		signed := signers[kind].sign(t, randomTemplate(r, kind))
		if got := authority.judge(t, signed); got.Status != record.SignatureTrusted {
			t.Fatalf("got %+v for\n%s", got, signed)
		}
		for j := range 4 {
			e := edits[(4*i+j)%len(edits)]
			edited := strings.Replace(signed, e.old, e.with, 1)
			if edited == signed {
				t.Fatalf("%q is not in\n%s", e.old, signed)
			}
			theirs := record.SignatureBroken
			if authority.accepts(t, edited) {
				theirs = record.SignatureTrusted
			}
			got := authority.judge(t, edited)
			if counts[got.Status]++; got.Status != cmp.Or(e.ours, theirs) {
				t.Errorf("%q to %q: got %+v, and xmlsec1 %s, for\n%s", e.old, e.with, got, theirs, edited)
			}
		}
	}
	if t.Log(counts); counts[record.SignatureTrusted] < 100 || counts[record.SignatureBroken] < 100 {
		t.Error("the edits do not try both verdicts enough")
	}
}

func TestALogOverTenMegabytes(t *testing.T) {
	county := newSigner(must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)), nil)
	events := strings.Repeat("<Event><Details>"+strings.Repeat("ballot ", 25)+"</Details></Event>\n", 62000)
	signed := county.sign(t, log(events+template("", exclusive, "ecdsa-sha256")))
	want(t, signed, record.SignatureTrusted, "", county.certificate)
	want(t, strings.Replace(signed, "ballot", "bullet", 1), record.SignatureBroken, "not what", county.certificate)
}

func TestWhatCannotBeCheckedIsNotCalledBroken(t *testing.T) {
	county := newSigner(must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)), nil)
	blank := template("", exclusive, "ecdsa-sha256")
	also := func(uri string) string {
		return strings.Replace(blank, "</ds:SignedInfo>", `<ds:Reference URI="`+uri+`"><ds:DigestMethod `+
			`Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><ds:DigestValue/></ds:Reference></ds:SignedInfo>`, 1)
	}
	const again = `<ds:Transform Algorithm="` + exclusive + `WithComments"/></ds:Transforms>`
	const defaults = `<!DOCTYPE a [<!ATTLIST Device kind CDATA "scanner">]>`
	for cause, document := range map[string]string{
		"XPointer":     log(also("#xpointer(/*/*[1])")),
		"DOCTYPE":      defaults + log(blank),
		"after the":    log(strings.Replace(blank, "</ds:Transforms>", again, 1)),
		"its encoding": `<?xml version="1.0" encoding="VISCII"?>` + log("&#xF3;"+blank),
	} {
		want(t, county.sign(t, document), record.SignatureUnsupported, cause, county.certificate)
	}
	signed := county.sign(t, log(blank))
	want(t, `<!DOCTYPE a SYSTEM "a.dtd">`+signed[strings.Index(signed, "<?style"):],
		record.SignatureUnsupported, "another file", county.certificate)
	want(t, strings.Replace(signed, "<ds:X509Certificate>", "<ds:X509Certificate>AAAA", 1),
		record.SignatureUnsupported, "cannot be used")

	// What cannot be checked does not hide what can.
	for _, document := range []string{log(also("#xpointer(/*/*[1])")), defaults + log(blank)} {
		want(t, strings.Replace(county.sign(t, document), "pat", "sam", 1),
			record.SignatureBroken, "not what", county.certificate)
	}
	// This is how a signer that follows Canonical XML signs a DOCTYPE's defaults.
	explicit := county.sign(t, strings.Replace(log(blank), "<Device ", `<Device kind="scanner" `, 1))
	want(t, strings.NewReplacer(`kind="scanner"`, "", "<?style", defaults+"<?style").Replace(explicit),
		record.SignatureUnsupported, "DOCTYPE", county.certificate)
	// A second signature, which xmlsec1 fills in because it comes first, covers the earlier one.
	twice := county.sign(t, strings.Replace(signed, "</Device>", "</Device>"+blank, 1))
	want(t, twice, record.SignatureTrusted, "", county.certificate)

	in := formattest.Input(t, []byte(signed))
	if got := Check(in, in.Settings.Limits.Field.Exceeded("a value")); got.Status != record.SignatureUnsupported {
		t.Errorf("a limit of ours gave %+v", got)
	}
}
