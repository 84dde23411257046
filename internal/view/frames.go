package view

// Frame is fragments of the guests' page. All guests share it, so it never changes.
type Frame struct {
	HTML map[string]string
	Away bool // the presenter's connection is gone
}

// Frames is what every guest of a room should see now.
type Frames struct {
	Board *Frame // the whole page, or nil while there is no game
	Tally *Frame // the votes since Board, or nil
}

// Since returns the frames that a guest who has seen earlier ones lacks, in order.
func (f Frames) Since(seen Frames) (lacking []*Frame) {
	if f.Board != seen.Board {
		lacking = append(lacking, f.Board)
	}
	if f.Tally != nil && f.Tally != seen.Tally {
		lacking = append(lacking, f.Tally)
	}
	return lacking
}
