package gemswire

// pair gives each request its reply. Messages carry no numbers, but each kind of request is answered in order.
func pair(c *connection) {
	var requests, replies [ids][]int32
	for i := range c.requests.messages {
		id := replyTo[c.requests.data[c.requests.messages[i].offset]]
		requests[id] = append(requests[id], int32(i))
	}
	for i := range c.replies.messages {
		id := c.replies.data[c.replies.messages[i].offset]
		replies[id] = append(replies[id], int32(i))
	}
	for id := range ids {
		p := pairing{c, requests[id], replies[id]}
		p.join(c.first.at != 0 && (len(c.requests.holes)+len(c.replies.holes) > 0 || !p.fitsInOrder()))
	}
}

// pairing is the requests of one kind, and the replies of theirs.
type pairing struct {
	*connection
	asked, answered []int32
}

func (p pairing) askedAt(i int) int64    { return p.requests.messages[p.asked[i]].at }
func (p pairing) answeredAt(i int) int64 { return p.replies.messages[p.answered[i]].at }

// disorder is how much earlier than its request a reply may seem, when packets were reordered or sent again.
const disorder = 2_000_000

func (p pairing) fitsInOrder() bool {
	for i := range min(len(p.asked), len(p.answered)) {
		if p.answeredAt(i) < p.askedAt(i)-disorder {
			return false
		}
	}
	return len(p.asked) == len(p.answered)
}

// join pairs in order. If some lack a partner, byTime tells which: a reply that
// precedes the next request has none, nor has a request that the scanner gave
// up on, which shows as a later one that the reply follows more closely.
func (p pairing) join(byTime bool) {
	i := 0
	for j := range p.answered {
		at := p.answeredAt(j)
		for byTime && i+1 < len(p.asked) && p.askedAt(i+1) <= at && p.askedAt(i+1)-p.askedAt(i) > at-p.askedAt(i+1) {
			i++
		}
		if i == len(p.asked) || byTime && at < p.askedAt(i) {
			continue
		}
		p.requests.messages[p.asked[i]].partner, p.replies.messages[p.answered[j]].partner = p.answered[j], p.asked[i]
		i++
	}
}
