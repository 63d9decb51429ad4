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
func (s *Session) chain(stop vm.Stop, current []syntax.Placed) []syntax.Placed {
	name := s.runtime.Files.Locate(s.programFile(stop.File), s.warnHere)
	src := readSource(&s.runtime.Files.Disk, name, Format{Dialect: Dialect(s.d.Name), Encoding: s.config.Encoding})
	lines, faults := s.newReader().read(src)
	if len(faults) > 0 {
		panic(faults[0])
	}
	if stop.Link.Merge {
		lines = merge(current, lines, stop.Link.Delete)
	}
	line := diag.NoNumber
	if stop.Line != optional.Omitted {
		if line = int(stop.Line); !slices.ContainsFunc(lines, func(l syntax.Placed) bool { return l.Number == line }) {
			diag.Raise(diag.UndefinedLine, name+" has no line "+strconv.Itoa(line))
		}
	}
	old, options := s.checker, s.options(false)
	if stop.Link.Common && s.d.Has(dialect.CommonByName) {
		options.Base = old.Base()
	}
	if err := s.install(lines, nil, options, func(c *check.Checker) []check.Transfer { return c.Inherit(old, stop.Link) }); err != nil {
		panic(err)
	}
	if !stop.Link.KeepFiles {
		s.closeFiles()
	}
	if s.stale, s.runtime.NextItem = true, 0; !stop.Link.Common {
		s.runtime.Rewind()
	}
	if err := s.enterAt(line); err != nil {
		panic(err)
	}
	return lines
}

func merge(current, added []syntax.Placed, dropped [2]int) []syntax.Placed {
	kept := slices.DeleteFunc(slices.Clone(current), func(l syntax.Placed) bool { return l.Number >= dropped[0] && l.Number <= dropped[1] })
	all := slices.Concat(added, kept)
	slices.SortStableFunc(all, func(a, b syntax.Placed) int { return a.Number - b.Number })
	return slices.CompactFunc(all, func(a, b syntax.Placed) bool { return a.Number == b.Number })
}
