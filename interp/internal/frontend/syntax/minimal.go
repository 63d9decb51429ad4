package syntax

// minimalStatement parses one of the minimal dialect's statements. Its seventh, REM, is a comment.
func (p *parser) minimalStatement() Stmt {
	start := p.peek().Span
	switch {
	case p.accept("LET"):
		return p.assign(start)
	case p.accept("PRINT"):
		value := p.expression()
		return &Print{Span: p.since(start), Items: []PrintItem{{Value: value}}}
	case p.accept("INPUT"):
		target := p.ref()
		return &Input{Span: p.since(start), Question: true, Targets: []*Ref{target}}
	case p.accept("END"):
		return p.clause(start, "END", nil)
	case p.accept("GOTO"):
		return p.jump(start, "GOTO")
	case p.accept("IF"):
		return p.conditionalJump(start, "THEN")
	}
	return p.unknownStatement()
}
