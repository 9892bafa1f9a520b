package ingest

import (
	"context"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/formats/logformat"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/election"
)

// The election file, log formats and trusted certificates steer a run. A
// mistake in one would change every result, so it stops the run.

const maxSteeringBytes = 16 << 20

// steeringFormat stands in for the reader of a file that has been read already.
func steeringFormat(r role) *format.Format {
	return &format.Format{Name: string(r), Read: func(_ *format.Input, out format.Sink) error {
		out.Count(1)
		return nil
	}}
}

// addSteeringFiles adds the files that flags name to the inputs.
func (r *run) addSteeringFiles() error {
	for _, flag := range []struct {
		role  role
		paths []string
	}{{electionRole, []string{r.opts.Election}}, {logFormatRole, r.opts.LogFormats}, {trustRole, r.opts.Trust}} {
		for _, given := range flag.paths {
			if given == "" {
				continue
			}
			abs, err := filepath.Abs(given)
			if err == nil {
				_, err = os.Stat(abs)
			}
			if err != nil {
				return fmt.Errorf("--%s %s: %w", flag.role, given, cause(err))
			}
			r.walker.file(abs, filepath.Base(abs)).Role = flag.role
		}
	}
	return nil
}

func withRole(inputs []*input, r role) []*input {
	var found []*input
	for _, in := range inputs {
		if in.Role == r {
			found = append(found, in)
		}
	}
	return found
}

// parseSteering gives a steering file's bytes to parse, and names the file in any error.
func parseSteering[T any](in *input, kept *ledger, parse func([]byte) (T, error)) (parsed T, err error) {
	data, ok := kept.steering[in]
	if !ok {
		var f *os.File
		if f, _, err = openRegular(in.disk); err == nil {
			defer f.Close()
			data, err = io.ReadAll(io.LimitReader(f, maxSteeringBytes+1))
		}
		if len(data) > maxSteeringBytes {
			err = fmt.Errorf("over %s bytes, which is too large for a file of its kind", text.Number(maxSteeringBytes))
		}
	}
	if err == nil {
		parsed, err = parse(data)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", in.Path, cause(err))
	}
	return parsed, err
}

// useLogFormats puts users' formats ahead of the built-in ones. A format
// replaces one of the same name that the case has kept.
func (r *run) useLogFormats(inputs []*input, kept *ledger) error {
	var own formatList
	r.lexicons = logformat.BuiltinLexicons()
	for _, in := range slices.Concat(withRole(inputs, logFormatRole), withRole(kept.files, logFormatRole)) {
		definition, err := parseSteering(in, kept, logformat.Parse)
		if err != nil {
			return err
		}
		if name := definition.Name(); own.named(name) == nil {
			own, r.lexicons[name] = append(own, definition.Format()), definition.Lexicon()
		} else if in.inCase {
			kept.retire(in)
		} else {
			return fmt.Errorf("%s: another log format is also named %s", in.Path, name)
		}
	}
	r.formats = append(own, builtIn()...)
	return nil
}

// useFoundLogFormats adds the formats at the top of an input folder, unless flags gave some.
func (r *run) useFoundLogFormats(ctx context.Context, kept *ledger) error {
	found := false
	for _, in := range r.inputs {
		if in.hint == logFormatRole && in.top && len(r.opts.LogFormats) == 0 && !kept.passedOver(in) {
			in.Role, found = logFormatRole, true
		}
	}
	if !found {
		return nil
	}
	if err := r.useLogFormats(r.inputs, kept); err != nil {
		return err
	}
	return r.identifyAgain(ctx)
}

// findElection returns the election file among the inputs, if there is one.
func (r *run) findElection(kept *ledger) (*input, error) {
	if given := withRole(r.inputs, electionRole); len(given) > 0 {
		return given[0], nil
	}
	var found *input
	for _, in := range r.inputs {
		name := strings.ToLower(path.Base(in.Path))
		usual := in.top && (name == "election.yaml" || name == "election.yml") && in.reader == nil
		switch {
		case !usual && (!in.named || in.hint != electionRole), in.Status != "", !in.named && kept.passedOver(in):
		case found == nil:
			found = in
		case found.SHA256 != in.SHA256:
			return nil, fmt.Errorf("%s and %s are both election files, and a case is one election: choose one with --election", found.Path, in.Path)
		}
	}
	return found, nil
}

func (r *run) useElection(ctx context.Context, kept *ledger) error {
	given, err := r.findElection(kept)
	if err != nil {
		return err
	}
	previous := withRole(kept.files, electionRole)
	file := given
	if file == nil && len(previous) > 0 {
		file = previous[0]
	}
	if file != nil {
		if r.election, err = parseSteering(file, kept, election.Parse); err != nil {
			return err
		}
	}
	if given != nil {
		given.Role = electionRole
		isNew := len(previous) == 0 || previous[0].SHA256 != given.SHA256
		if isNew && r.election.Timezone != "" && r.opts.Timezone == "" {
			delete(r.flags, zoneFlag)
		}
		kept.retire(previous...)
		if err := r.useInventory(ctx, given, kept); err != nil {
			return err
		}
	}
	if zone := r.flags[zoneFlag]; zone != "" {
		r.election.Timezone = zone
	}
	r.settings.GEMS = r.election.GEMS
	return nil
}

// useInventory adds the inventory that an election file names.
func (r *run) useInventory(ctx context.Context, electionFile *input, kept *ledger) error {
	if r.election.Inventory == "" {
		kept.retire(withRole(kept.files, inventoryRole)...)
		return nil
	}
	name := strings.ReplaceAll(r.election.Inventory, `\`, "/")
	origin, member := electionFile.Origin, path.Join(path.Dir(electionFile.Member), name)
	if electionFile.Member == "" {
		if origin, member = filepath.Clean(name), ""; !filepath.IsAbs(name) {
			origin = filepath.Join(filepath.Dir(electionFile.Origin), name)
		}
	}
	at := slices.IndexFunc(r.inputs, func(in *input) bool {
		return strings.EqualFold(in.Origin, origin) && strings.EqualFold(in.Member, member)
	})
	if _, err := os.Stat(origin); at < 0 && member == "" && err == nil {
		added, err := r.survey(ctx, []*input{r.walker.file(origin, filepath.Base(origin))})
		if err != nil {
			return err
		}
		if len(added) > 0 {
			at, r.inputs = len(r.inputs), append(r.inputs, added...)
		}
	}
	if at < 0 {
		if !slices.ContainsFunc(withRole(kept.files, inventoryRole), func(in *input) bool { return path.Base(in.Path) == path.Base(name) }) {
			r.walker.failures = append(r.walker.failures,
				fmt.Sprintf("%s: the inventory that it names, %s, is not there", electionFile.Path, text.Quote(r.election.Inventory)))
		}
		return nil
	}
	kept.retire(withRole(kept.files, inventoryRole)...)
	if in := r.inputs[at]; in.Status == "" && in.Role == "" {
		if in.Role = inventoryRole; in.reader == nil {
			in.reader = r.formats.named(string(inventoryRole))
		}
	}
	return nil
}

// useTrust loads the certificates given, which replace those that the case has kept.
func (r *run) useTrust(kept *ledger) error {
	files := withRole(r.inputs, trustRole)
	if previous := withRole(kept.files, trustRole); len(files) == 0 {
		files = previous
	} else {
		kept.retire(previous...)
	}
	for _, in := range files {
		certificates, err := parseSteering(in, kept, parseCertificates)
		if err != nil {
			return err
		}
		r.settings.Trust = append(r.settings.Trust, certificates...)
	}
	return nil
}

func parseCertificates(data []byte) ([]*x509.Certificate, error) {
	if certificates, err := x509.ParseCertificates(data); err == nil && len(certificates) > 0 {
		return certificates, nil // DER
	}
	var certificates []*x509.Certificate
	for block, rest := pem.Decode(text.Decode(data)); block != nil; block, rest = pem.Decode(rest) {
		switch {
		case strings.Contains(block.Type, "PRIVATE KEY"):
			return nil, errors.New("it holds a private key, which would be kept in the case; give --trust the certificate alone")
		case block.Type == "CERTIFICATE":
			certificate, err := x509.ParseCertificate(block.Bytes)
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
