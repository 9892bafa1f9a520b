package browse

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"

	"tallytrace/internal/evidence/secrecy"
)

// session is a connection on which the views can be read as they may be shown. Making one may take a search of all
// events, so a few are kept.
type session struct {
	conn  *sql.Conn
	views *secrecy.Views
}

const idleSessions = 4

func (c *Case) session(ctx context.Context) (*session, error) {
	select {
	case s := <-c.sessions:
		return s, nil
	default:
	}
	conn, err := c.DB().Conn(ctx)
	if err != nil {
		return nil, err
	}
	views, err := c.Policy.Views(ctx, conn)
	if err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return &session{conn, views}, nil
}

func (c *Case) release(s *session) {
	select {
	case c.sessions <- s:
	default:
		s.end()
	}
}

// end closes the connection, and keeps it out of the pool with its temporary table.
func (s *session) end() { _ = s.conn.Raw(func(any) error { return driver.ErrBadConn }) }

// Release ends what Open began. The case itself stays open.
func (c *Case) Release() {
	for len(c.sessions) > 0 {
		(<-c.sessions).end()
	}
}
