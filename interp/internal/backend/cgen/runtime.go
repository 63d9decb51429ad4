package cgen

import (
	"embed"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
)

//go:embed runtime
var runtimeFiles embed.FS

// runtimeOrder has every definition before its uses.
var runtimeOrder = []string{
	"endings", "arithmetic", "text", "charset", "arrays", "control", "numbers", "printer", "print_using", "screen",
	"scanner", "keyboard", "answers", "strings", "packing", "elementary", "maths",
	"paths", "disk", "files", "file_contents", "system",
}

// A part is one definition in the runtime, with the comment before it.
type part struct {
	text  string
	names []string // that it defines
}

func readRuntime(name string) string {
	data, err := runtimeFiles.ReadFile("runtime/" + name)
	if err != nil {
		panic(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// parts splits the runtime into its definitions, keeping only the side of each #if that the flags choose.
func parts(flags map[string]bool) (all []part) {
	for _, file := range runtimeOrder {
		lines := resolveConditionals(readRuntime(file+".c"), flags)
		all = append(all, splitDefinitions(lines)...)
	}
	return all
}

// resolveConditionals does the preprocessor's work for each "#if FLAG" or "#if !FLAG", and leaves any other #if alone.
// They must not nest. Doing it here keeps names that only the other side uses out of the program.
func resolveConditionals(source string, flags map[string]bool) (lines []string) {
	inConditional := false
	keep := true
	for line := range strings.Lines(source) {
		bare := strings.TrimSpace(line)
		condition, isIf := strings.CutPrefix(bare, "#if ")
		flag, negated := strings.CutPrefix(condition, "!")
		set, isFlag := flags[flag]
		switch {
		case isIf && isFlag:
			inConditional = true
			keep = set != negated
		case inConditional && bare == "#else":
			keep = !keep
		case inConditional && bare == "#endif":
			inConditional = false
			keep = true
		case keep:
			lines = append(lines, line)
		}
	}
	return lines
}

// splitDefinitions relies on the runtime's layout. A definition ends at the first line that starts at the margin
// and is a #define or ends with a semicolon or a closing brace.
func splitDefinitions(lines []string) (all []part) {
	var text strings.Builder
	inComment := false
	for _, line := range lines {
		bare := strings.TrimSpace(line)
		if bare == "" && text.Len() == 0 {
			continue
		}
		text.WriteString(line)

		inComment = (inComment || strings.HasPrefix(line, "/*")) && !strings.HasSuffix(bare, "*/")
		isAtMargin := line[0] != ' '
		closes := strings.HasPrefix(line, "#define") || strings.HasSuffix(bare, ";") || strings.HasSuffix(bare, "}")
		if isAtMargin && closes && !inComment {
			all = append(all, part{text: text.String(), names: definedIn(text.String())})
			text.Reset()
		}
	}
	return all
}

// definedIn returns the names that a definition introduces: one, or all the members of an enum.
func definedIn(definition string) (names []string) {
	code := strings.TrimSpace(strings.Join(tokens(definition), " "))
	if rest, isEnum := strings.CutPrefix(strings.TrimPrefix(code, "typedef "), "enum"); isEnum {
		return slices.DeleteFunc(tokens(rest), func(token string) bool { return !isName(token) })
	}
	for _, pattern := range patterns().definitions {
		if match := pattern.FindStringSubmatch(code); match != nil {
			return match[1:]
		}
	}
	panic("the runtime has a definition with no name: " + definition)
}

func isName(token string) bool { return token[0] == '_' || isLetter(rune(token[0])) }

// tokens returns the names and punctuation in some C, without its comments and literals.
func tokens(code string) []string {
	return slices.DeleteFunc(patterns().token.FindAllString(code, -1), func(token string) bool {
		return token[0] == '"' || token[0] == '\'' || strings.HasPrefix(token, "/*")
	})
}

type patternSet struct {
	token       *regexp.Regexp
	definitions []*regexp.Regexp
}

// patterns are compiled on first use, so that they cost a plain run nothing.
var patterns = sync.OnceValue(func() patternSet {
	return patternSet{
		token: regexp.MustCompile(`(?s)/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\w+|->|\S`),
		// These match a definition whose tokens have been joined by single spaces.
		definitions: []*regexp.Regexp{
			regexp.MustCompile(`^# define (\w+)`),                     // a macro
			regexp.MustCompile(`^\w+ (?:struct|union) .*\} (\w+) ;$`), // a struct's type, or a variable of one
			regexp.MustCompile(`^[\w *]+\( \* (\w+) \)`),              // a pointer to a function
			regexp.MustCompile(`^[\w *]+ (\w+) [(\[=;]`),              // a function, or any other variable
		},
	}
})

// link puts the parts of the runtime that some code needs before it, and its tables after it.
func (g *generator) link(code string) string {
	flags := g.flags()
	needed, used := reachableParts(code, parts(flags))

	var out strings.Builder
	heading := g.file + ", compiled by basic build. The program follows its runtime. Use: cc -std=c99 -O2 THIS.c -lm"
	out.WriteString(comment(heading) + "\n")
	out.WriteString(readRuntime("prelude.h") + "\n")
	out.WriteString(g.settings(slices.Sorted(maps.Keys(used)), flags))
	for _, p := range needed {
		// A definition of several lines gets a blank line on each side.
		if strings.Count(p.text, "\n") > 1 {
			out.WriteString("\n" + p.text + "\n")
		} else {
			out.WriteString(p.text)
		}
	}

	runtime := strings.ReplaceAll(out.String(), "\n\n\n", "\n\n")

	code = "\n" + comment("The program. A last argument is often a site, in the table at the end.") + "\n\n" + code
	// DATA adds sites of its own, so it comes before their table.
	if used["data_items"] {
		code += g.dataTable()
	}
	return runtime + code + g.tables(g.file)
}

// reachableParts returns the parts that code needs, directly or through other parts, in their original order.
// It also returns every name that they and the code use.
func reachableParts(code string, all []part) (needed []part, used map[string]bool) {
	definers := map[string]int{}
	for i, p := range all {
		for _, name := range p.names {
			definers[name] = i
		}
	}

	used = map[string]bool{}
	included := make([]bool, len(all))
	var visit func(code string)
	visit = func(code string) {
		previous := ""
		for _, token := range tokens(code) {
			// A struct's member may share its name with a definition, and is no use of that.
			isMember := previous == "." || previous == "->"
			previous = token
			if !isName(token) || isMember || used[token] {
				continue
			}
			used[token] = true
			if i, defined := definers[token]; defined && !included[i] {
				included[i] = true
				visit(all[i].text)
			}
		}
	}

	visit(code)

	for i, p := range all {
		if included[i] {
			needed = append(needed, p)
		}
	}
	return needed, used
}
