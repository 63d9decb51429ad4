package tty

import (
	"bytes"
	"strings"
)

// longestRow bounds what is kept of a program that never ends its line.
const longestRow = 4096

// Write shows a program's output, and keeps its last row so that INPUT can be drawn again.
func (t *Terminal) Write(data []byte) (int, error) {
	if last := bytes.LastIndexAny(data, "\r\n"); last >= 0 {
		t.row = string(data[last+1:])
	} else {
		t.row += string(data)
	}
	if bytes.IndexByte(data, byte(escape)) >= 0 {
		t.forgetOtherRows()
	}
	if len(t.row) > longestRow {
		t.row = t.toEndOf(t.row)
	}
	return t.out.Write(data)
}

// forgetOtherRows drops what was written before the cursor last jumped to another row.
func (t *Terminal) forgetOtherRows() {
	rest := t.row
	for {
		start := strings.Index(rest, csi)
		if start < 0 {
			return
		}
		var sequence string
		sequence, rest = cutEscape(rest[start:])
		switch {
		case strings.HasSuffix(sequence, "H"): // to a row and a column
			t.row = rest
		case strings.HasSuffix(sequence, "d"): // to another row, in the same column
			t.row = t.toEndOf(strings.TrimSuffix(t.row, rest)) + rest
		}
	}
}

// toEndOf returns a move to the column where some output ends, which can stand in for that output.
func (t *Terminal) toEndOf(output string) string {
	end := spot{}.after(output, t.Width())
	return toColumn(end.column)
}
