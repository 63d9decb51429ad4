package repl

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"basic/interp"
)

func (p *prompt) allLines() []int { return p.buffer.Numbers(0, math.MaxInt32) }

// isName tells whether a command's argument starts with a letter.
func isName(args string) bool { return strings.IndexFunc(args, unicode.IsLetter) == 0 }

// definition returns the numbers of the lines of a procedure. Its name may be in any case, and lack its suffix.
func (p *prompt) definition(args string) ([]int, error) {
	words := strings.Fields(args) // SUB or FUNCTION may come first
	name := words[len(words)-1]
	all := p.buffer.Source().Definitions()

	found := slices.IndexFunc(all, func(d interp.Definition) bool { return d.Name == name })
	if found < 0 {
		found = slices.IndexFunc(all, func(d interp.Definition) bool {
			withoutSuffix := strings.TrimRight(d.Name, "$%&!#@?")
			return strings.EqualFold(d.Name, name) || strings.EqualFold(withoutSuffix, name)
		})
	}
	if found >= 0 {
		return p.allLines()[all[found].First : all[found].Last+1], nil
	}

	var names []string
	for _, d := range all {
		names = append(names, d.Name)
	}
	hint := "the program has no SUB or FUNCTION called " + name
	if near := interp.Nearest(name, names); near != "" {
		hint += "; did you mean " + near + "?"
	}
	return nil, p.dialect().SyntaxError(hint)
}

// lineNamed reads a line's number, or the name of the procedure that starts there.
func (p *prompt) lineNamed(args, command string) (int, error) {
	const notGiven = -1
	var numbers []int
	var err error
	if isName(args) {
		numbers, err = p.definition(args)
	} else {
		numbers, err = p.numbers(args, command, notGiven)
	}
	if err != nil {
		return 0, err
	}
	if numbers[0] == notGiven {
		return 0, p.misuse(command)
	}
	return numbers[0], nil
}

// existingLine is lineNamed for a line that the program must have.
func (p *prompt) existingLine(args, command string) (int, error) {
	number, err := p.lineNamed(args, command)
	if err == nil && p.buffer.Line(number) == "" {
		err = p.dialect().LineError("there is no line " + strconv.Itoa(number))
	}
	return number, err
}

// lineRange returns the numbers of the lines in a range such as 20-40, or in a procedure.
func (p *prompt) lineRange(args, command string) ([]int, error) {
	if isName(args) {
		return p.definition(args)
	}
	if strings.Contains(args, ",") {
		return nil, p.misuse(command)
	}
	// One number is a range from itself to itself.
	if args != "" && !strings.Contains(args, "-") {
		args += "-" + args
	}
	// With a comma for its dash, a range is two numbers, either of which may be left out.
	ends, err := p.numbers(strings.ReplaceAll(args, "-", ","), command, 0, math.MaxInt32)
	if err != nil {
		return nil, err
	}
	return p.buffer.Numbers(ends[0], ends[1]), nil
}

func (p *prompt) list(args string) error {
	numbers, err := p.lineRange(args, "LIST")
	if err != nil {
		return err
	}
	if len(numbers) > 0 {
		p.current = numbers[len(numbers)-1]
	}
	p.show(numbers)
	if p.Attended && p.buffer.Len() == 0 {
		p.Notice("there is no program yet; a line that starts with a number, such as 10, is stored")
	}
	return nil
}

func (p *prompt) show(numbers []int) {
	var listing strings.Builder
	for _, number := range numbers {
		listing.WriteString(p.highlighted(p.buffer.Line(number)) + "\n")
	}
	if len(numbers) > 0 {
		p.print(listing.String())
	}
}

func (p *prompt) find(args string) error {
	isQuoted := len(args) > 1 && args[0] == '"' && args[len(args)-1] == '"'
	if isQuoted {
		args = args[1 : len(args)-1]
	}
	if args == "" {
		return p.misuse("FIND")
	}

	wanted := strings.ToLower(args)
	var found []int
	for _, number := range p.allLines() {
		if strings.Contains(strings.ToLower(p.buffer.Line(number)), wanted) {
			found = append(found, number)
		}
	}
	p.show(found)
	if len(found) == 0 {
		p.Notice(`no line holds "` + args + `"`)
	}
	return nil
}
