package interp_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"basic/interp"
)

var compared = flag.Int("compared", 300, "how many generated programs to run on both engines")

var firstSeed = flag.Int("first", 0, "the seed of the first of those programs")

// runOn runs a program in a folder, which a run before it may have used. If the program fails, the outcome also has
// its chain of calls and its variables, which machine code may have been keeping in registers.
func runOn(engine interp.Engine, root *os.Root, src interp.Source, input string) (result outcome) {
	var output strings.Builder
	config := interp.Config{Input: strings.NewReader(input), Output: &output, Files: root, Echo: true, Engine: engine}
	session := interp.NewSession(config)
	session.Load(src)
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()

	err := session.Run(ctx)
	var failure *interp.Error
	if errors.As(err, &failure) {
		result.Errors = fmt.Sprintln(failure.Message, failure.Details(), failure.Calls(), session.Variables())
	} else if err != nil {
		result.Errors = err.Error()
	}
	if err := session.Close(); err != nil {
		result.Errors += err.Error()
	}
	result.Output = output.String()
	return result
}

func emptyRoot(t testing.TB) *os.Root {
	root, err := os.OpenRoot(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = root.Close() })
	return root
}

func TestEnginesAgreeOnPrograms(t *testing.T) {
	for _, s := range samples(t) {
		vm := runOn("vm", emptyRoot(t), s.source, s.input())
		native := runOn("native", emptyRoot(t), s.source, s.input())
		if vm != native {
			t.Errorf("%s: the VM gave\n%v\nand machine code\n%v", s.title, vm, native)
		}
	}
}

// generateEither writes a few programs that use everything, and many that keep the optimiser busy.
func generateEither(seed int) (interp.Dialect, string) {
	const rarity = 11
	if seed%rarity == 0 {
		return generate(seed / rarity)
	}
	return generateHot(seed)
}

func TestEnginesAgreeOnGeneratedPrograms(t *testing.T) {
	const workers = 4
	for first := range workers {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			root := emptyRoot(t)
			for seed := *firstSeed + first; seed < *firstSeed+*compared; seed += workers {
				d, text := generateEither(seed)
				src := decode(t, "generated.bas", d, text)
				vm := runOn("vm", root, src, generatedInput)
				native := runOn("native", root, src, generatedInput)
				if vm != native {
					t.Fatalf("seed %d, in %s:\n%s\nThe VM gave\n%v\nand machine code\n%v", seed, d, text, vm, native)
				}
				if vm.Output != "" {
					continue
				}
				// Two engines would also agree on a program that neither could start.
				if _, errs, _ := src.IR(); len(errs) > 0 {
					t.Fatalf("seed %d does not compile:\n%s\n%v", seed, text, errs)
				}
			}
		})
	}
}

func TestEnginesAgreeOnEveryBit(t *testing.T) {
	src := decode(t, "p.bas", "qbasic", `FOR i& = 1 TO 300000
  x# = (RND - .5#) * 1.1# ^ (i& MOD 170 - 40): y! = x#: e# = x# - FIX(x# / 700) * 700
  b$ = MKD$(SIN(x#)) + MKD$(COS(x#)) + MKD$(EXP(e#)) + MKS$(SIN(y!)) + MKS$(EXP(CSNG(e# / 9)))
  FOR j% = 1 TO 32: sum& = (sum& * 31 + ASC(MID$(b$, j%, 1))) MOD 9999991: NEXT
NEXT
PRINT sum&`)
	vm := runOn("vm", emptyRoot(t), src, "")
	native := runOn("native", emptyRoot(t), src, "")
	if vm != native || vm.Errors != "" {
		t.Errorf("the VM gave %v, and machine code %v", vm, native)
	}
}

func TestMachineCodeStopsAndGoesOn(t *testing.T) {
	for d, program := range map[interp.Dialect]string{
		"gw": "10 FOR I# = 1 TO 1E6: GOSUB 30: NEXT\n20 PRINT T#; N#: END\n30 T# = T# + I#: N# = N# + 1: RETURN",
		"classic": "10 LET N = 0: LET T = 0\n" +
			"20 LET N = N + 1: LET T = T + N: IF N < 1000000 THEN GOTO 20\n" +
			"30 PRINT T; \" \"; N",
		"qbasic": "DEFDBL A-Z\nDO: n = n + 1: t = t + Same(n, 3): LOOP UNTIL n = 1E6\nPRINT t; n\n" +
			"FUNCTION Same (x, depth)\nIF depth THEN Same = Same(x, depth - 1) ELSE Same = x\nEND FUNCTION",
	} {
		var output strings.Builder
		var stop context.CancelFunc
		yields := 0
		session := interp.NewSession(interp.Config{Output: &output, Engine: "native", Yield: func() {
			yields++
			if yields%3 == 0 {
				stop()
			}
		}})
		session.Load(decode(t, "p.bas", d, program))

		// Start the run, and continue it for as long as it pauses.
		pauses := 0
		work := session.Run
		for pauses < 1e5 {
			ctx, cancel := context.WithCancel(context.Background())
			stop = cancel
			err := work(ctx)
			cancel()
			var pause *interp.Break
			if !errors.As(err, &pause) {
				break
			}
			pauses++
			work = session.Continue
		}

		got := strings.Join(strings.Fields(output.String()), " ")
		if pauses < 5 || got != "500000500000 1000000" {
			t.Errorf("%s paused %d times, and printed %q", d, pauses, got)
		}
	}
}

func TestMachineCodeIsFreed(t *testing.T) {
	executable := func() int {
		status, err := os.ReadFile("/proc/self/status")
		if err != nil {
			t.Skip("the system does not say what is mapped")
		}
		_, rest, _ := strings.Cut(string(status), "VmLib:") // executable pages other than the program's own
		size, _ := strconv.Atoi(strings.Fields(rest + " 0")[0])
		return size
	}
	session := interp.NewSession(interp.Config{Engine: "native"})
	session.Load(decode(t, "p.bas", "gw", "10 DIM A(9): FOR I = 1 TO 9: A(I) = I: NEXT"))
	before := executable()
	for range 1000 {
		if err := session.Run(context.Background()); err != nil {
			t.Fatal(err)
		}
	}
	if grown := executable() - before; grown > 100 {
		t.Errorf("1,000 runs left %d KiB of code", grown)
	}
}
