package interp

import (
	"slices"
	"strconv"

	"basic/interp/internal/backend/vm"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/check"
	"basic/interp/internal/frontend/dialect"
	"basic/interp/internal/frontend/syntax"
	"basic/interp/internal/machine/optional"
)

// chain installs the program that a CHAIN or RUN statement names, and returns its lines.
// It raises an error if that program cannot be read or compiled.
func (s *Session) chain(stop vm.Stop, current []syntax.Placed) []syntax.Placed {
	name := s.runtime.Files.Locate(s.programFile(stop.File), s.warnHere)
	format := Format{Dialect: Dialect(s.dialect.Name), Encoding: s.config.Encoding}
	src := readSource(&s.runtime.Files.Disk, name, format)
	lines, faults := s.newReader().read(src)
	if len(faults) > 0 {
		panic(faults[0])
	}
	if stop.Link.Merge {
		lines = merge(current, lines, stop.Link.Delete)
	}

	// Look for the starting line first, while the old program is still there to trap the error.
	startLine := diag.NoNumber
	if stop.Line != optional.Omitted {
		startLine = int(stop.Line)
		isStart := func(line syntax.Placed) bool { return line.Number == startLine }
		if !slices.ContainsFunc(lines, isStart) {
			diag.Raise(diag.UndefinedLine, name+" has no line "+strconv.Itoa(startLine))
		}
	}

	previous := s.checker
	options := s.options(false)
	if stop.Link.Common && s.dialect.Has(dialect.CommonByName) {
		// The arrays that are passed on were made under the old program's OPTION BASE.
		options.Base = previous.Base()
	}
	inherit := func(next *check.Checker) []check.Transfer { return next.Inherit(previous, stop.Link) }
	if err := s.install(lines, nil, options, inherit); err != nil {
		panic(err)
	}
	// The session's source is still the first program, so the next RUN must compile that again.
	s.stale = true

	if !stop.Link.KeepFiles {
		s.closeFiles()
	}
	s.runtime.NextItem = 0
	if !stop.Link.Common {
		s.runtime.Rewind()
	}
	if err := s.enterAt(startLine); err != nil {
		panic(err)
	}
	return lines
}

// merge returns the program that CHAIN MERGE makes: the current lines, less a deleted range, with others added.
func merge(current, added []syntax.Placed, deleted [2]int) []syntax.Placed {
	first, last := deleted[0], deleted[1]
	kept := slices.DeleteFunc(slices.Clone(current), func(line syntax.Placed) bool {
		return line.Number >= first && line.Number <= last
	})

	// The added lines go first and the sort is stable, so an added line replaces a kept one of the same number.
	all := slices.Concat(added, kept)
	slices.SortStableFunc(all, func(a, b syntax.Placed) int { return a.Number - b.Number })
	return slices.CompactFunc(all, func(a, b syntax.Placed) bool { return a.Number == b.Number })
}
