package interp

import "basic/interp/internal/machine/console"

// WantsLine tells whether the input ended while the program was waiting for a line, as INPUT does.
func (e *Error) WantsLine() bool { return e.Hint == console.InputEnded && !e.WantsKey }

// reportRefusal tells Config.Refused of a line that the running INPUT has refused.
func (s *Session) reportRefusal(line string) {
	refusal := s.remark(s.machine.Pos(), "")
	refusal.Message = `INPUT refused the answer "` + Printable(line) + `"`
	s.config.Refused(refusal)
}
