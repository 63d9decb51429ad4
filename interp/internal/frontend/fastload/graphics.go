package fastload

// secondPoint is the end of a line or a box. It joins the first point, if there is one, to make a single argument.
func secondPoint(opening string) operation {
	return func(l *lister) {
		text := opening + "(" + l.popList(2) + ")"
		if len(l.stack) > 0 {
			below := l.stack[len(l.stack)-1].opcode
			if below == opPoint || below == opStepPoint {
				text = l.pop() + text
			}
		}
		l.push(text)
	}
}

// optionalArguments says which of a drawing statement's arguments an opcode has on the stack.
type optionalArguments struct{ colour, style bool }

func (l *lister) popIf(isGiven bool) string {
	if !isGiven {
		return ""
	}
	return l.pop()
}

func drawLine(given optionalArguments) operation {
	return func(l *lister) {
		box := l.readChoice("", "B", "BF")
		style := l.popIf(given.style)
		colour := l.popIf(given.colour)
		l.write("LINE " + commaList(l.pop(), colour, box, style))
	}
}

func circle(given optionalArguments) operation {
	return func(l *lister) {
		colour := l.popIf(given.colour)
		centreAndRadius := l.popList(2)
		l.write("CIRCLE " + commaList(centreAndRadius, colour, l.statement.start, l.statement.end, l.statement.aspect))
	}
}

func circleStart(l *lister)  { l.statement.start = l.pop() }
func circleEnd(l *lister)    { l.statement.end = l.pop() }
func circleAspect(l *lister) { l.statement.aspect = l.pop() }

func putImage(l *lister) {
	action := l.readChoice("OR", "AND", "PRESET", "PSET", "XOR")
	l.write("PUT " + commaList(l.popList(2), action))
}

// viewport is VIEW or VIEW SCREEN, with its corners and two optional colours.
func viewport(keywords string) operation {
	corners := parseTemplate("({1}, {2})-({3}, {4})")
	return func(l *lister) {
		colours := l.popList(2)
		l.write(keywords + " " + commaList(corners.fill(l), colours))
	}
}
