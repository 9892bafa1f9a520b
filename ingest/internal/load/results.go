package load

import (
	"reflect"

	"tallytrace/internal/model/record"
)

// resultsSeen notes whether a results file gave anything to audit. One that did not is never ok, whatever its reader
// made of it.
type resultsSeen struct{ hasSet, hasFigures bool }

func (s *resultsSeen) see(r record.Row) {
	if s.hasFigures {
		return
	}
	switch r.Table() {
	case record.ResultContest{}.Table(), record.ResultChoice{}.Table():
		s.hasFigures = true
	case record.ResultSet{}.Table():
		s.hasSet = true
		s.hasFigures = as[record.ResultSet](r).BallotsCast.Valid
	case record.ResultUnit{}.Table():
		s.hasFigures = as[record.ResultUnit](r).BallotsCast.Valid
	case record.ResultGroup{}.Table():
		s.hasFigures = as[record.ResultGroup](r).BallotsCast.Valid
	}
}

// as returns a row that was given as a struct or as a pointer to one.
func as[T record.Row](r record.Row) T { return reflect.Indirect(reflect.ValueOf(r)).Interface().(T) }
