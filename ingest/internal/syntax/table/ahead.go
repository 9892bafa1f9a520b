package table

const (
	aheadSize  = 4 << 20   // the size from which a file is worth a second goroutine
	aheadBytes = 256 << 10 // of one batch of rows
)

// ahead returns the same rows, split on a goroutine of their own so that one large file keeps two cores busy.
func ahead(rows Rows) Rows {
	type row struct {
		line  int
		cells []string
	}
	return func(visit func(int, []string) bool) error {
		batches, quit := make(chan []row, 2), make(chan struct{})
		var err error // it is read once batches is closed
		go func() {
			defer close(batches)
			var batch []row
			size := 0
			err = rows(func(line int, cells []string) bool {
				batch = append(batch, row{line, cells})
				for _, cell := range cells {
					size += len(cell) + 16
				}
				if size < aheadBytes {
					return true
				}
				batches <- batch
				batch, size = make([]row, 0, len(batch)), 0
				select {
				case <-quit:
					return false
				default:
					return true
				}
			})
			batches <- batch
		}()
		defer func() {
			close(quit)
			for range batches {
			}
		}()
		for batch := range batches {
			for _, r := range batch {
				if !visit(r.line, r.cells) {
					return nil
				}
			}
		}
		return err
	}
}
