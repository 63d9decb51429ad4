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
	names []string
}

func readRuntime(name string) string {
	data, err := runtimeFiles.ReadFile("runtime/" + name)
	if err != nil {
		panic(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// parts splits the runtime, and settles each #if on one of the flags. A definition
// starts at the margin, and ends there with a semicolon or a brace.
func parts(flags map[string]bool) (all []part) {
	for _, file := range runtimeOrder {
		var text strings.Builder
		settled, keep, inComment := false, true, false
		for line := range strings.Lines(readRuntime(file + ".c")) {
			bare := strings.TrimSpace(line)
			flag, negated := strings.CutPrefix(strings.TrimPrefix(bare, "#if "), "!")
			switch set, known := flags[flag]; {
			case known && bare[0] == '#':
				settled, keep = true, set != negated
			case settled && bare == "#else":
				keep = !keep
			case settled && bare == "#endif":
				settled, keep = false, true
			case keep && (bare != "" || text.Len() > 0):
				text.WriteString(line)
				inComment = (inComment || strings.HasPrefix(line, "/*")) && !strings.HasSuffix(bare, "*/")
				if !inComment && line[0] != ' ' && (strings.HasPrefix(line, "#define") || strings.HasSuffix(bare, ";") || strings.HasSuffix(bare, "}")) {
					all = append(all, part{text.String(), definedIn(text.String())})
					text.Reset()
				}
			}
		}
	}
	return all
}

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

func isName(token string) bool {
	return token[0] == '_' || token[0]|0x20 >= 'a' && token[0]|0x20 <= 'z'
}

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
		regexp.MustCompile(`(?s)/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\w+|->|\S`),
		[]*regexp.Regexp{
			regexp.MustCompile(`^# define (\w+)`),
			regexp.MustCompile(`^\w+ (?:struct|union) .*\} (\w+) ;$`),
			regexp.MustCompile(`^[\w *]+\( \* (\w+) \)`),
			regexp.MustCompile(`^[\w *]+ (\w+) [(\[=;]`),
		},
	}
})

// link puts the parts of the runtime that some code needs before it, and its tables after it.
func (g *generator) link(code string) string {
	flags := g.flags()
	all := parts(flags)
	definers := map[string]int{}
	for i, p := range all {
		for _, name := range p.names {
			definers[name] = i
		}
	}
	used, included := map[string]bool{}, make([]bool, len(all))
	var need func(code string)
	need = func(code string) {
		previous := ""
		for _, token := range tokens(code) {
			isMember := previous == "." || previous == "->"
			if previous = token; !isName(token) || isMember || used[token] {
				continue
			}
			used[token] = true
			if i, defined := definers[token]; defined && !included[i] {
				included[i] = true
				need(all[i].text)
			}
		}
	}
	need(code)

	var out strings.Builder
	out.WriteString(comment(g.file+", compiled by basic build. The program follows its runtime. Use: cc -std=c99 -O2 THIS.c -lm") + "\n")
	out.WriteString(readRuntime("prelude.h") + "\n" + g.settings(slices.Sorted(maps.Keys(used)), flags))
	for i, p := range all {
		if included[i] && strings.Count(p.text, "\n") > 1 {
			out.WriteString("\n" + p.text + "\n")
		} else if included[i] {
			out.WriteString(p.text)
		}
	}
	runtime := strings.ReplaceAll(out.String(), "\n\n\n", "\n\n")
	if code = "\n" + comment("The program. A last argument is often a site, in the table at the end.") + "\n\n" + code; used["data_items"] {
		code += g.dataTable()
	}
	return runtime + code + g.tables(g.file)
}
