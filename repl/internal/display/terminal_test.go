package display

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"regexp"
	"strconv"
	"strings"
	"testing"

	ansisixel "github.com/charmbracelet/x/ansi/sixel"
	"github.com/charmbracelet/x/vt"

	"basic/interp"
	"basic/repl/internal/tty"
	"basic/repl/internal/wire"
)

func pictureOf(t testing.TB, program string) interp.Picture {
	t.Helper()
	session := interp.NewSession(interp.Config{Dialect: "qbasic"})
	if err := session.Execute(t.Context(), program); err != nil {
		t.Fatal(err)
	}
	return session.Picture()
}

const plasma = "SCREEN 13: FOR y = 0 TO 199: FOR x = 0 TO 319: PSET (x, y), (x * x + y * y) / 150 + %d: NEXT x, y"

var (
	testSize = tty.Size{Columns: 80, Rows: 32, CellWidth: 8, CellHeight: 16}
	placed   = regexp.MustCompile(`(?s)\x1b\[(\d+);(\d+)H(\x1bP[^q]*q(.*?)\x1b\\|(?:\x1b_G.*?\x1b\\)+)`)
	repeated = regexp.MustCompile(`!\d+.`)
	chunk    = regexp.MustCompile(`\x1b_G[^;]*;([^\x1b]*)`)
)

// spellOut expands a run of sixels, since the decoder loses whatever follows one.
func spellOut(run []byte) []byte {
	count, _ := strconv.Atoi(string(run[1 : len(run)-1]))
	return bytes.Repeat(run[len(run)-1:], count)
}

// replay draws what a terminal would, with decoders that are not ours.
func replay(t *testing.T, screen *image.RGBA, sent []byte) {
	t.Helper()
	for _, part := range placed.FindAllSubmatch(sent, -1) {
		var file []byte
		for _, piece := range chunk.FindAllSubmatch(part[3], -1) {
			file = append(file, piece[1]...)
		}
		strip, err := png.Decode(base64.NewDecoder(base64.StdEncoding, bytes.NewReader(file)))
		if file == nil {
			strip, err = new(ansisixel.Decoder).Decode(bytes.NewReader(repeated.ReplaceAllFunc(part[4], spellOut)))
		}
		if err != nil {
			t.Fatal(err)
		}
		row, _ := strconv.Atoi(string(part[1]))
		column, _ := strconv.Atoi(string(part[2]))
		corner := image.Pt((column-1)*testSize.CellWidth, (row-1)*testSize.CellHeight)
		draw.Draw(screen, strip.Bounds().Add(corner), strip, image.Point{}, draw.Over)
	}
}

func TestPixelsDecodeToTheModel(t *testing.T) {
	const scene = `SCREEN 12: PRINT "text": LINE (0, 0)-(639, 479), 9, B: ` +
		`CIRCLE (320, 240), 99, 14: PAINT (320, 240), 4, 14`
	programs := []string{
		scene,
		scene + ": PSET (333, 77), 2",
		scene + ": PALETTE 4, 63",
		fmt.Sprintf(plasma, 0),
		fmt.Sprintf(plasma, 0),
	}
	for name, how := range map[string]protocol{"kitty": newKitty(), "sixel": sixel{256}} {
		view := terminalView{protocol: how, abilities: readAbilities("", testSize)}
		screen := image.NewRGBA(image.Rect(0, 0, 640, 480))
		var sizes []int
		for _, program := range programs {
			p := pictureOf(t, program)
			sent := view.changes(p, testSize)
			replay(t, screen, sent)
			sizes = append(sizes, len(sent))
			if err := compare(screen, p.Image); err != nil {
				t.Fatalf("%s, for %q: %v", name, program, err)
			}
		}

		whole, onePixel, unchanged := sizes[0], sizes[1], sizes[4]
		if onePixel > whole/5 || unchanged != 0 {
			t.Errorf("%s sends more than has changed: %v", name, sizes)
		}
	}
}

// compare reports the first pixel at which a screen is not the model, stretched to its size.
func compare(screen *image.RGBA, model *image.Paletted) error {
	const tolerance = 2 // sixel has only hundredths
	apart := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	width, height := screen.Rect.Dx(), screen.Rect.Dy()
	for y := range height {
		for x := range width {
			got := screen.RGBAAt(x, y)
			want := model.At(x*model.Rect.Dx()/width, y*model.Rect.Dy()/height).(color.RGBA)
			if max(apart(got.R, want.R), apart(got.G, want.G), apart(got.B, want.B)) > tolerance {
				return fmt.Errorf("(%d, %d) is %v, and not %v", x, y, got, want)
			}
		}
	}
	return nil
}

func shownBy(t *testing.T, size tty.Size, program string) string {
	screen := vt.NewEmulator(size.Columns, size.Rows)
	_, _ = screen.Write(new(terminalView).changes(pictureOf(t, program), size))
	return screen.String()
}

func TestCellsAndBlocks(t *testing.T) {
	usual := tty.Size{Columns: 80, Rows: 24}
	for _, c := range []struct {
		size          tty.Size
		program, want string
	}{
		{usual, `SCREEN 12: LOCATE 28, 60: PRINT "still legible"; : LINE (0, 0)-(639, 479)`, "still legible"},
		{usual, `SCREEN 12: FOR i = 1 TO 20: PRINT "row"; i: NEXT`, "row 19"},
		{usual, `SCREEN 12: LINE (0, 1)-(639, 1)`, strings.Repeat("▀", 64)},
		{usual, `LOCATE 24, 78: PRINT "end";`, "end"},
		{usual, `LOCATE 25, 1: PRINT "too low";`, "Needs 80x25"},
		{tty.Size{Columns: 20, Rows: 5}, `SCREEN 13`, "32x12 needed"},
	} {
		if got := shownBy(t, c.size, c.program); !strings.Contains(got, c.want) {
			t.Errorf("%s shows\n%s", c.program, got)
		}
	}
}

func TestAnswersAreUnderstood(t *testing.T) {
	got := readAbilities("\x1b_Gi=31;OK\x1b\\\x1b[4;640;800t\x1b[?1;0;16S\x1b[?2;0;1000;900S\x1b[?63;1;4;6c", testSize)
	want := abilities{kitty: true, sixel: true, registers: 16, largest: image.Pt(1000, 900), cell: image.Pt(10, 20)}
	if got != want {
		t.Errorf("got %+v", got)
	}
	if got := readAbilities("\x1b[?4;6c", testSize); got.sixel || got.kitty {
		t.Errorf("a VT132 is taken for %+v", got)
	}
}

// Each frame changes every pixel.
func BenchmarkFrame(b *testing.B) {
	frames := []interp.Picture{pictureOf(b, fmt.Sprintf(plasma, 0)), pictureOf(b, fmt.Sprintf(plasma, 1))}
	ways := map[string]protocol{"kitty": newKitty(), "sixel": sixel{256}, "blocks": nil, "window": nil}
	for name, how := range ways {
		b.Run(name, func(b *testing.B) {
			view := terminalView{protocol: how, abilities: readAbilities("", testSize), trueColor: true}
			var page wire.Screen
			var sent []byte
			for i := 0; b.Loop(); i++ {
				if name == "window" {
					sent, _ = page.Update(&frames[i%2])
				} else {
					sent = view.changes(frames[i%2], testSize)
				}
			}
			b.ReportMetric(float64(len(sent)), "bytes/frame")
		})
	}
}
