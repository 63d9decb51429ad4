package interp

import (
	"fmt"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"

	"basic/interp/internal/backend/jit"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/frontend/syntax"
)

// stagesIn returns the blocks of docs/architecture.md that have a name after their opening fence, as in "text tree".
func stagesIn(t *testing.T) map[string]string {
	t.Helper()
	page, err := os.ReadFile("../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := map[string]string{}
	for _, block := range regexp.MustCompile("(?s)```\\w+ (\\w+)\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		blocks[block[1]] = block[2]
	}
	return blocks
}

// TestTheArchitectureShowsRealOutput wants each block of that page to be a part of what its stage gives.
func TestTheArchitectureShowsRealOutput(t *testing.T) {
	shown := stagesIn(t)
	src, err := Decode("", []byte(shown["program"]), Format{Dialect: "gw"})
	if err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	session := NewSession(Config{Output: &output, Engine: "vm"})
	session.Load(src)
	if err := session.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	followed := syntax.Parse(strings.TrimSpace(shown["line"]), session.dialect)
	listing, _, _ := src.IR()
	c, _, _ := src.C(0)

	stages := map[string]string{
		"line":     shown["program"],
		"tokens":   tokensOf(followed.Tokens(session.dialect)),
		"tree":     treeOf(reflect.ValueOf(followed.Stmts[0]), ""),
		"ir":       string(listing),
		"bytecode": session.machine.Listing(),
		"c":        string(c),
		"output":   output.String(),
	}
	addCompiledStages(t, src, stages)

	for stage, got := range stages {
		if want := shown[stage]; want == "" || !strings.Contains(got, want) {
			t.Errorf("the block %q is not in\n%s", stage, got[max(len(got)-1500, 0):])
		}
	}
}

// addCompiledStages adds those that this processor has.
func addCompiledStages(t *testing.T, src Source, stages map[string]string) {
	var ssa, code strings.Builder
	session := NewSession(Config{Engine: "native", Inspection: Inspection{SSA: &ssa, MachineCode: &code}})
	session.Load(src)
	if err := session.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	if jit.IsAvailable() {
		stages["ssa"] = ssa.String()
	}
	if jit.IsAvailable() && cpu.X86.HasAVX {
		stages["code"] = code.String()
	}
}

func tokensOf(tokens []syntax.Token) string {
	kinds := map[syntax.TokenKind]string{
		syntax.LineNumber: "LineNumber",
		syntax.Keyword:    "Keyword",
		syntax.Identifier: "Identifier",
		syntax.Numeral:    "Numeral",
		syntax.Symbol:     "Symbol",
		syntax.EndOfLine:  "EndOfLine",
	}
	var text strings.Builder
	for _, token := range tokens {
		row := fmt.Sprintf("%-10s  %2d-%-2d  %s", kinds[token.Kind], token.Start, token.End, token.Text)
		text.WriteString(strings.TrimSpace(row) + "\n")
	}
	return text.String()
}

// treeOf shows a node's type and its text, and below it the nodes that it holds.
func treeOf(node reflect.Value, indent string) string {
	for node.Kind() == reflect.Pointer || node.Kind() == reflect.Interface {
		node = node.Elem()
	}
	heading, below := indent+node.Type().Name(), ""
	for i := range node.NumField() {
		switch field := node.Field(i).Interface().(type) {
		case diag.Span:
		case string:
			heading += " " + field
		case syntax.Name:
			heading += " " + field.Spelling()
		case syntax.Node:
			if !node.Field(i).IsNil() {
				below += treeOf(node.Field(i), indent+"  ")
			}
		}
	}
	return heading + "\n" + below
}
