package interp

import "basic/interp/internal/backend/jit"

// Counters lets the tests of package interp_test see what machine code has done.
func (s *Session) Counters() jit.Counters { return s.counters }
