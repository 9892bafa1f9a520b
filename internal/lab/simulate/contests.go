package simulate

import (
	"fmt"
	"strings"
)

// contest is on every ballot of the county.
type contest struct {
	id, name string
	voteFor  int
	measure  bool
	close    bool
	choices  []*choice

	// Faults.
	doubled, misadded, wrongWinner, exchanged, extraCandidate bool
}

type choice struct {
	id, name string
	party    int   // from 1; zero for none
	share    int   // of the contest's votes, in thousandths
	votes    []int // by unit
}

var parties = []string{"Party One", "Party Two"}

func newContests() []*contest {
	candidates := 0
	race := func(name string, voteFor int, shares ...int) *contest {
		k := &contest{id: strings.ToLower(strings.ReplaceAll(name, " ", "-")), name: name, voteFor: voteFor}
		for i, share := range shares {
			letter := 'A' + rune(candidates)
			candidates++
			option := &choice{
				id:    fmt.Sprintf("candidate-%c", letter-'A'+'a'),
				name:  fmt.Sprintf("Candidate %c", letter),
				share: share,
			}
			if voteFor == 1 && i < len(parties) {
				option.party = i + 1
			}
			k.choices = append(k.choices, option)
		}
		return k
	}
	contests := []*contest{
		race("Governor", 1, 530, 470),
		race("Sheriff", 1, 500, 500),
		race("Treasurer", 1, 560, 440),
		race("Clerk", 1, 410, 590),
		race("Assessor", 1, 520, 370, 110),
		race("Coroner", 1, 620, 380),
		race("Surveyor", 1, 440, 560),
		race("School Board", 2, 340, 290, 220, 150),
		{id: "measure-1", name: "Measure 1", voteFor: 1, measure: true, choices: []*choice{
			{id: "measure-1-yes", name: "Yes", share: 570}, {id: "measure-1-no", name: "No", share: 430},
		}},
	}
	contests[1].close = true
	return contests
}

// leaning returns how many of some ballots are for the first contest's first candidate.
func (u *unit) leaning(ballots int) int { return ballots * u.lean / 1000 }

// topVotes is that candidate's votes in the unit. They agree with the ballot
// images wherever the number of ballots does.
func (u *unit) topVotes() int {
	votes, rest := 0, u.reported
	for _, d := range u.devices {
		votes += u.leaning(d.counted)
		rest -= d.counted
	}
	return min(max(0, votes+u.leaning(rest)), u.reported)
}

// countVotes shares each unit's reported ballots among the choices.
func (c *county) countVotes() {
	c.key.Units = len(c.units)
	for _, u := range c.units {
		c.key.Ballots += u.reported
		u.registered = 50 + u.reported*(140+c.rng.IntN(50))/100
		if u.underListed {
			u.registered = max(1, u.reported*9/10)
		}
		top := c.contests[0].choices
		top[0].votes = append(top[0].votes, u.topVotes())
		top[1].votes = append(top[1].votes, u.reported-u.topVotes())
		for _, k := range c.contests[1:] {
			c.shareVotes(k, u.reported*k.voteFor*(910+c.rng.IntN(60))/1000)
		}
	}
	c.key.Ballots += c.publish.extraBallots
	for _, k := range c.contests {
		if k.close {
			k.narrow(4 + c.rng.IntN(fewestTypedIn/2))
		}
	}
}

func (c *county) shareVotes(k *contest, votes int) {
	weights, whole := make([]int, len(k.choices)), 0
	for i, option := range k.choices {
		weights[i] = option.share * (90 + c.rng.IntN(21))
		whole += weights[i]
	}
	for i, option := range k.choices {
		option.votes = append(option.votes, votes*weights[i]/whole)
	}
}

// narrow moves votes, one from each unit in turn, until the first of two
// choices leads by the margin or by one more.
func (k *contest) narrow(margin int) {
	to, from := k.choices[0].votes, k.choices[1].votes
	moves := (margin - sum(to) + sum(from) + 1) >> 1
	if moves < 0 {
		to, from, moves = from, to, -moves
	}
	moves = min(moves, sum(from))
	for i := 0; moves > 0; i = (i + 1) % len(from) {
		if from[i] > 0 {
			from[i]--
			to[i]++
			moves--
		}
	}
}

func sum(figures []int) int {
	total := 0
	for _, n := range figures {
		total += n
	}
	return total
}
