//go:build !js

package build

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"os"
	"slices"

	"basic/interp"
	"basic/repl/internal/batch"
	"basic/repl/internal/host"
	"basic/repl/internal/process"
)

// A bundle is a copy of basic, and then a program's description as JSON, its length in eight bytes, and this mark.
// Only a Windows signature may follow.
const bundleMark = "\x00a BASIC program\x00"

const trailerSize = 8 + len(bundleMark)

// A Bundle is a program that has been built into a copy of basic.
type Bundle struct{ contents bundled }

// bundled is a bundle's description: the program, and the flags that it was built with.
type bundled struct {
	Name     string
	Source   []byte
	Included map[string][]byte

	Format     interp.Format
	MaxMemory  int64
	AllowShell bool
	Display    string
	Speed      string
	Printer    string
}

func writeBundle(path string, contents bundled) error {
	own, err := os.Executable()
	if err != nil {
		return err
	}
	engine, err := os.ReadFile(own)
	if err != nil {
		return err
	}
	description, err := json.Marshal(contents)
	if err != nil {
		return err
	}
	trailer := append(binary.LittleEndian.AppendUint64(nil, uint64(len(description))), bundleMark...)
	return os.WriteFile(path, slices.Concat(withoutSignature(engine), description, trailer), 0o777)
}

// OwnBundle returns the program that is within this executable, or nil.
func OwnBundle() (*Bundle, error) {
	own, _ := os.Executable()
	file, err := os.Open(own)
	if err != nil {
		return nil, nil // one that may be run but not read is plain basic
	}
	defer func() { _ = file.Close() }()
	end, length, found := findTrailer(file)
	if !found {
		return nil, nil
	}
	b := new(Bundle)
	if json.NewDecoder(io.NewSectionReader(file, end-length, length)).Decode(&b.contents) != nil {
		return nil, errors.New("the program within this file is damaged; build it again")
	}
	return b, nil
}

// findTrailer returns where a bundle's description ends, and its length.
func findTrailer(file *os.File) (end, length int64, found bool) {
	size, _ := file.Seek(0, io.SeekEnd)
	possibleEnds := []int64{size}
	// If the file has been signed since, the bundle ends before the certificates and an unknown amount of padding.
	if s, isSigned := findSignature(file); isSigned {
		for padding := range int64(certificateAlignment) {
			possibleEnds = append(possibleEnds, s.start-padding)
		}
	}

	trailer := make([]byte, trailerSize)
	for _, bundleEnd := range possibleEnds {
		end = bundleEnd - int64(trailerSize)
		_, err := file.ReadAt(trailer, end)
		if err == nil && bytes.HasSuffix(trailer, []byte(bundleMark)) {
			// A damaged length must not reach back past the start of the file.
			claimed := binary.LittleEndian.Uint64(trailer)
			return end, int64(min(claimed, uint64(end))), true
		}
	}
	return 0, 0, false
}

// MaxMemory returns the limit that the program was built with, or 0.
func (b *Bundle) MaxMemory() int64 { return b.contents.MaxMemory }

// Run runs the program. What it was built with holds, but the options may choose another display, speed or printer.
func (b *Bundle) Run(o host.Options) int {
	built := b.contents
	o.Format = built.Format
	o.MaxMemory = built.MaxMemory
	o.AllowShell = built.AllowShell
	o.Display = cmp.Or(o.Display, built.Display)
	o.Speed = cmp.Or(o.Speed, built.Speed)
	o.Printer = cmp.Or(o.Printer, built.Printer)

	p := process.New(o)
	src, err := interp.Decode(built.Name, built.Source, built.Format)
	if err != nil {
		return p.Report(err)
	}
	src.Included = built.Included
	return batch.RunSource(p, src)
}
