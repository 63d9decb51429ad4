package interp_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"basic/interp"
)

// sketch shows text mode's characters, or else a digit for each pixel from the corner to the last that is set.
func sketch(p interp.Picture) string {
	if p.Mode == 0 {
		return strings.TrimRight(p.Text(), "\n") + "\n"
	}
	var rows []string
	for row := range slices.Chunk(p.Image.Pix, p.Image.Stride) {
		// A pixel of colour 0 is a dot.
		digits := bytes.TrimRight(row, "\x00")
		for i, attribute := range digits {
			digits[i] = ".123456789ABCDEF"[attribute%16]
		}
		rows = append(rows, string(digits))
	}
	return strings.TrimRight(strings.Join(rows, "\n"), "\n") + "\n"
}

// A sample may also have NAME.screen or NAME.tones. With -record, an empty one is filled in.
func TestScreensAndTones(t *testing.T) {
	for _, s := range samples(t) {
		for i := range s.archive.Files {
			file := &s.archive.Files[i]
			if file.Name != s.name+".screen" && file.Name != s.name+".tones" {
				continue
			}
			var got string
			session := interp.NewSession(interp.Config{
				Input:      strings.NewReader(s.input()),
				KeepScreen: true,
				Speaker: func(hertz float64, duration time.Duration) {
					got += fmt.Sprintf("%.0f Hz for %d ms\n", hertz, duration.Milliseconds())
				},
			})
			session.Load(s.source)
			err := session.Run(t.Context())
			if err != nil || file.Name == s.name+".screen" {
				got = sketch(session.Picture())
			}
			if *record && len(file.Data) == 0 {
				file.Data = []byte(got)
				s.save(t, outcome{})
			} else if got != string(file.Data) {
				t.Errorf("%s gives\n%swant\n%s", s.title, got, file.Data)
			}
		}
	}
}
