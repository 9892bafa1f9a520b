// Package simulate writes the evidence of an imaginary county's election, with
// an answer key of the faults planted in it.
//
// It is a check on the rules, so it shares no logic with them: it models what
// poll workers and equipment do, and a fault is a change to that behaviour.
package simulate

import (
	"errors"
	"fmt"
	"slices"
)

// Dialect is a form of NIST SP 1500-101.
type Dialect string

// The dialects. Mixed gives each file one of the other four.
const (
	Mixed     Dialect = "mixed"
	V1XML     Dialect = "v1-xml"
	V1JSON    Dialect = "v1-json"
	Draft2017 Dialect = "draft-2017"
	Draft2016 Dialect = "draft-2016"
)

// Dialects lists the four forms that a file can have.
func Dialects() []Dialect { return []Dialect{V1XML, V1JSON, Draft2017, Draft2016} }

// Layout says how the devices' logs are divided among files.
type Layout int

// The layouts. The last two hold the same events as FilePerDevice, and are for
// clean counties only.
const (
	ByUseCase     Layout = iota // some polling places share one logger
	FilePerDevice               // none does
	OneFile                     // one NIST log for the county
	Listing                     // one iVotronic listing (EL152)
)

// Sizes of a county.
const (
	DefaultDevices = 80 // enough for every fault
	MaxDevices     = 100_000
	defaultBallots = 120
)

// Options describes a county. The same Options give the same bytes.
type Options struct {
	Seed    uint64
	Devices int     // voting devices, not counting the spares that faults bring in
	Dialect Dialect // Mixed if empty
	Clean   bool    // plant no faults

	// Plant names the packs and rules to plant faults for. Empty, or "all",
	// means every rule but those of OnRequest.
	Plant []string

	// Unprepared leaves out all that an auditor would write or that ties a unit's number to its name:
	// the election file, the inventory, the definition, the ballot images and the capture of the central count.
	Unprepared bool

	// Modern makes a county of today's kind, with check-ins, DS200 logs, an Electionware audit report, cast vote
	// records and results. Plant then takes the names of ModernFaults, and the options below it but Ballots do nothing.
	Modern bool

	Layout   Layout
	Ballots  int  // on an average device; a usual number if zero
	Rounds   int  // how often to plant each fault of a device or unit; once if zero
	NoImages bool // leave out the listing of ballot images, which is large
}

func (o Options) check() error {
	switch {
	case o.Devices < 1 || o.Devices > MaxDevices:
		return fmt.Errorf("a county has from 1 to %d devices, not %d", MaxDevices, o.Devices)
	case o.Dialect != Mixed && !slices.Contains(Dialects(), o.Dialect):
		return fmt.Errorf("unknown dialect %q: use %s or one of %v", o.Dialect, Mixed, Dialects())
	case o.Clean && len(o.Plant) > 0:
		return errors.New("a clean county cannot have planted faults")
	case !o.Clean && o.Layout >= OneFile:
		return errors.New("only a clean county can be written as one file")
	case o.Modern && o.Dialect != Mixed:
		return errors.New("a modern county has no NIST logs, so it has no dialect")
	case o.Modern:
		return checkModernSelection(o.Plant)
	}
	return checkSelection(o.Plant)
}

// Write writes a county into dir, which must be absent, empty or hold an
// earlier simulation. It replaces only the files that the earlier answer key
// lists, and if it fails it removes what it wrote.
func Write(dir string, o Options) (*Key, error) {
	if o.Dialect == "" {
		o.Dialect = Mixed
	}
	if o.Ballots <= 0 {
		o.Ballots = defaultBallots
	}
	o.NoImages = o.NoImages || o.Unprepared
	if err := o.check(); err != nil {
		return nil, err
	}
	out, err := openFolder(dir)
	if err != nil {
		return nil, err
	}
	write := writeCounty
	if o.Modern {
		write = writeModern
	}
	key := write(out, o)
	key.write(out)
	if err := out.close(); err != nil {
		return nil, err
	}
	return key, nil
}

func writeCounty(out *folder, o Options) *Key {
	c := newCounty(o)
	c.addHardNegatives()
	if !o.Clean {
		c.plantFaults()
	}

	// Each step counts what the one before it wrote.
	c.writeLogs(out)
	c.writeCapture(out)
	c.writeTabulation(out)
	c.countVotes()
	c.writeResults(out)

	c.writeDocumentation(out)
	c.writeImages(out)
	c.writeManualChanges(out)
	if !o.Unprepared {
		c.writeDefinition(out)
		c.writeInventory(out)
		c.writeElectionFile(out)
	}
	return c.key
}
