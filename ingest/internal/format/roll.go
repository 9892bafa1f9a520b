package format

import "tallytrace/internal/model/overlap"

// RollKeeper is a Sink that sets a file's cast vote records beside those of the case's other files.
type RollKeeper interface{ Roll() *overlap.Roll }

// RollOf returns the roll to which a reader calls its cast vote records. It is nil if there is nothing to compare.
func RollOf(out Sink) *overlap.Roll {
	if keeper, ok := out.(RollKeeper); ok {
		return keeper.Roll()
	}
	return nil
}
