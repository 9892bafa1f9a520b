package gemstrace

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"
)

// FromScript turns a script into a pcap file. docs/writing-rules.md describes the commands.
func FromScript(text []byte) ([]byte, error) {
	trace, err := Play(string(text))
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err = trace.WritePcap(&file)
	return file.Bytes(), err
}

// Play runs a script, and returns its segments in order of time.
func Play(text string) (*Trace, error) {
	p := &player{trace: &Trace{Start: defaultStart}, random: seeded(text)}
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.Fields(line)
		if len(fields) == 0 {
			continue
		}
		args := &arguments{rest: fields[1:]}
		p.run(fields[0], args)
		if len(args.rest) > 0 {
			args.fail(fmt.Errorf("%s does not take %q", fields[0], args.rest[0]))
		}
		if args.err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, args.err)
		}
	}
	p.trace.sort()
	return p.trace, nil
}

func seeded(name string) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(name))), serverPort))
}

// player runs commands on the latest connection.
type player struct {
	*scanner
	trace  *Trace
	random *rand.Rand
}

func (p *player) run(command string, args *arguments) {
	if command == "connect" {
		p.dial(args)
		return
	}
	if p.scanner == nil {
		args.fail(errors.New("a script begins with connect"))
		return
	}
	switch command {
	case "start":
		p.startBatch(uint16(args.number()))
	case "ballots":
		p.ballots(args)
	case "end":
		if args.flag("rejected") {
			p.controlCard(EnderCard, destination(false, "Batch refused"))
		} else {
			p.endBatch()
		}
	case "mask":
		card := uint16(args.number())
		reply := maskReply(card, args.option("row", maskRow))
		if args.flag("missing") {
			reply = maskNotFound()
		}
		p.requestMask(card, reply)
	case "ping":
		p.ping()
	case "wait":
		p.wait(time.Duration(args.number()) * time.Second)
	case "silence":
		p.now += time.Duration(args.number()) * time.Second
	case "election":
		p.election = uint16(args.number())
	case "unit":
		p.unit = uint16(args.number())
	case "lose":
		p.lose = args.number()
	case "mute":
		p.mute = args.number()
	case "client", "server":
		payload, err := hex.DecodeString(strings.Join(args.rest, ""))
		args.rest = nil
		args.fail(err)
		p.send(Segment{FromServer: command == "server", Payload: payload})
	case "close":
		p.disconnect()
	case "reset":
		p.send(Segment{RST: true})
	default:
		args.fail(fmt.Errorf("there is no command %q", command))
	}
}

func (p *player) dial(args *arguments) {
	client, err := netip.ParseAddrPort(args.next())
	if err != nil {
		args.fail(fmt.Errorf("connect takes an address and port: %w", err))
		return
	}
	var at time.Duration
	if p.scanner != nil {
		at = p.now
	}
	p.scanner = newScanner(p.trace, client, at+time.Duration(args.option("after", 1))*time.Second, p.random)
	p.lose = args.option("lose", 0)
	p.connect(uint16(args.option("version", protocolVersion)))
}

func (p *player) ballots(args *arguments) {
	n, skip := args.number(), args.option("skip", 0)
	card := uint16(args.option("card", firstCard))
	races, choices := args.option("races", math.MaxInt), max(1, min(args.option("choices", ovalsInRace), ovalsInRace))
	rejected, undefined, button := args.option("rejected", 0), args.option("undefined", 0), args.option("button", 0)
	random := p.random
	if name, ok := args.text("deck"); ok {
		random = seeded(name)
	}
	deck := make([]ballot, skip+n)
	for i := range deck {
		deck[i] = randomBallot(random, card, races, choices)
	}
	deck = deck[skip:]
	for i := range deck {
		deck[i].rejected, deck[i].button = i < rejected, byte(button)
		if i >= n-undefined {
			deck[i].mark(0, markUndefined)
		}
	}
	if args.flag("reversed") {
		slices.Reverse(deck)
	}
	p.masks[card] = args.flag("cached") || p.masks[card]
	p.feed(deck)
}

// arguments hands out the words after a command, and keeps the first fault.
type arguments struct {
	rest []string
	err  error
}

func (a *arguments) fail(err error) {
	if a.err == nil {
		a.err = err
	}
}

func (a *arguments) next() (word string) {
	if len(a.rest) > 0 {
		word, a.rest = a.rest[0], a.rest[1:]
	}
	return word
}

func (a *arguments) parse(word string) int {
	n, err := strconv.ParseUint(word, 10, 16)
	if err != nil {
		a.fail(fmt.Errorf("%q is not a number from 0 to 65535", word))
		return 0
	}
	return int(n)
}

func (a *arguments) number() int { return a.parse(a.next()) }

func (a *arguments) flag(name string) bool {
	before := len(a.rest)
	a.rest = slices.DeleteFunc(a.rest, func(word string) bool { return word == name })
	return len(a.rest) < before
}

// text takes the value of name=value.
func (a *arguments) text(name string) (string, bool) {
	for i, word := range a.rest {
		if value, ok := strings.CutPrefix(word, name+"="); ok {
			a.rest = slices.Delete(a.rest, i, i+1)
			return value, true
		}
	}
	return "", false
}

func (a *arguments) option(name string, fallback int) int {
	if value, ok := a.text(name); ok {
		return a.parse(value)
	}
	return fallback
}
