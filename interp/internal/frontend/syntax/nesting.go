package syntax

// Nesting counts the blocks that a run of lines has left open, for a prompt
// that must know when to stop waiting.
type Nesting struct {
	open []string // what opened each block, innermost last: a clause's word, "PROC", or "" for FOR and TYPE
}

// Open tells whether a block is waiting for its end.
func (n *Nesting) Open() bool { return len(n.open) > 0 }

// Add takes account of one more line.
func (n *Nesting) Add(line *Line) {
	// In the Atari grammar RETURN ends a procedure, unless it is within an IF or another block.
	for _, stmt := range line.Stmts {
		if _, returns := stmt.(*Result); returns && n.Open() && n.open[len(n.open)-1] == "PROC" {
			n.close()
		}
	}
	Walk(line.Stmts, func(stmt Stmt) {
		switch stmt := stmt.(type) {
		case *For, *Record:
			n.open = append(n.open, "")
		case *Next:
			n.close()
		case *Proc:
			if !stmt.Prototype && stmt.Body == nil {
				n.open = append(n.open, "PROC")
			}
		case *Clause:
			n.addClause(stmt.Word)
		}
	})
}

func (n *Nesting) addClause(word string) {
	switch word {
	case "IF", "WHILE", "DO", "SELECT", "BEGIN":
		n.open = append(n.open, word)
	case "END IF", "WEND", "LOOP", "END SELECT", "END SUB", "END FUNCTION", "END DEF", "END TYPE":
		n.close()
	case "END":
		// END closes only an outermost BEGIN. Anywhere else it stops the program.
		if len(n.open) == 1 && n.open[0] == "BEGIN" {
			n.close()
		}
	}
}

func (n *Nesting) close() { n.open = n.open[:max(len(n.open)-1, 0)] }
