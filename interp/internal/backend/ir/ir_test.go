package ir

import (
	"fmt"
	"strings"
	"testing"
)

// loop adds to a sum, by way of a temporary, until that passes a limit. Then it reads another variable.
func loop() (p *Program, sum, temp *Var) {
	main := &Proc{}
	top := &Label{}
	one := &Var{Type: Int16, Class: Const, Value: Value{Int: 1}}
	other := &Var{Name: "other", Type: Int32}
	sum = &Var{Name: "sum", Type: Int32}
	temp = main.Temp(Int32)
	main.Code = []*Instr{
		{Op: Move, Type: Int32, Dst: sum, Args: []*Var{one}},
		{Op: Mark, Target: top},
		{Op: Add, Type: Int32, Dst: temp, Args: []*Var{sum, one}},
		{Op: Move, Type: Int32, Dst: sum, Args: []*Var{temp}},
		{Op: Branch, Type: Int32, Cmp: Less, Args: []*Var{temp, one}, Target: top},
		{Op: Routine, Routine: fakeRoutine("show"), Args: []*Var{other}},
		{Op: End},
	}
	return &Program{Main: main}, sum, temp
}

func TestListingShowsBlocksAndLiveness(t *testing.T) {
	const want = `main()
; live: other
  sum = move.i32 1
@L1: ; live: sum, other
  %t1 = add.i32 sum, 1
  sum = move.i32 %t1
  branch.i32 %t1 < 1 @L1
; live: other
  routine show other
  end
`
	p, _, _ := loop()
	if got := p.Listing(); got != want {
		t.Errorf("got\n%s", got)
	}
	if len(opNames) != int(EndOfPrompt)+1 {
		t.Errorf("there are %d names for %d operations", len(opNames), EndOfPrompt+1)
	}
}

// The text reads the temporary before the call, but the loop brings it there afterwards.
func TestATemporaryThatLivesRoundALoopIsSaved(t *testing.T) {
	p, sum, temp := loop()
	if !p.Main.ScratchTemps()[temp] {
		t.Error("with no call, it is scratch")
	}
	code := p.Main.Code
	code[0].Dst = temp
	code[2].Dst = sum
	code[2].Args[0] = temp
	code[3] = &Instr{Op: Call, Proc: &Proc{}}
	code[4].Args[0] = sum
	if p.Main.ScratchTemps()[temp] {
		t.Error("it must outlast the call")
	}
}

func TestVerifierFindsEachFault(t *testing.T) {
	faults := map[string]func(code []*Instr){
		"<nil>":                func([]*Instr) {},
		"placed twice":         func(code []*Instr) { code[0] = code[1] },
		"nowhere":              func(code []*Instr) { code[4].Target = &Label{} },
		"off its end":          func(code []*Instr) { code[6] = code[5] },
		"before it is written": func(code []*Instr) { code[2].Args[0] = code[2].Dst },
		"outlives":             func(code []*Instr) { code[3] = &Instr{Op: Line} },
		"number of operands":   func(code []*Instr) { code[2].Args = nil },
		"place for its result": func(code []*Instr) { code[2].Type = Double },
		"of the wrong type":    func(code []*Instr) { code[2].Args[0] = &Var{Type: Single} },
		"sees a reference":     func(code []*Instr) { code[5].Args[0].Ref = true },
		"a value for an array": func(code []*Instr) { code[2].Op = Load },
	}

	for want, spoil := range faults {
		p, _, _ := loop()
		spoil(p.Main.Code)
		if !strings.Contains(fmt.Sprint(p.Verify()), want) {
			t.Errorf("got %v, and not %s", p.Verify(), want)
		}
	}
}

// fakeRoutine stands in for a declaration of package builtin, which imports this one.
type fakeRoutine string

func (r fakeRoutine) String() string         { return string(r) }
func (r fakeRoutine) AsIntrinsic() Intrinsic { return NoIntrinsic }
