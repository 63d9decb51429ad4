package assist

import (
	"slices"
	"strings"
	"testing"

	"basic/interp"
)

func TestColoursCountInUTF16(t *testing.T) {
	got := Query{Dialect: "gw", Colour: []string{`10 print "😀ż"; x ' hi`}}.Answer().Colours[0]
	want := []Span{{"label", 0, 2}, {"keyword", 3, 8}, {"string", 9, 14}, {"name", 16, 17}, {"comment", 18, 22}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestProblemsArePlaced(t *testing.T) {
	for _, c := range []struct {
		dialect interp.Dialect
		text    string
		row     int
		marked  string
	}{
		{"gw", "20 GOTO 99\n\n10 PRINT 1\n", 1, "99"},
		{"gw", "10 PRINT 1\n\nGOTO 99\n", 3, "99"},
		{"classic", "10 print 1\ngoto 99\n", 2, "99"},
		{"school", "print 1\n\ngoto nowhere\n", 3, "nowhere"},
		{"qbasic", "PRINT 1\n\nGOTO nowhere\n", 3, "nowhere"},
	} {
		problems := Query{Dialect: c.dialect, Check: &c.text}.Answer().Problems
		if len(problems) != 1 {
			t.Errorf("%q has the problems %v", c.text, problems)
			continue
		}
		got := problems[0]
		row := strings.Split(c.text, "\n")[got.Row-1]
		if got.Row != c.row || row[got.From:got.To] != c.marked {
			t.Errorf("in %q, got %v, want %q in row %d", c.text, got, c.marked, c.row)
		}
	}
}

func TestRowsGetThePromptsNumbers(t *testing.T) {
	text := "PRINT 1\n100 PRINT 2\nPRINT 3"
	got := Query{Dialect: "qbasic", Check: &text}.Answer().Numbers
	if !slices.Equal(got, []int{10, 100, 110}) {
		t.Errorf("got %v", got)
	}
}

func TestWords(t *testing.T) {
	text := "score = 1 ' remark"
	var got []string
	for _, word := range (Query{Dialect: "qbasic", Complete: &text}).Answer().Words {
		got = append(got, word.Text)
	}
	for _, want := range []string{"PRINT", "LEFT$", "score"} {
		if !slices.Contains(got, want) {
			t.Errorf("%s is not offered", want)
		}
	}
	if slices.Contains(got, "remark") {
		t.Error("a word of a comment is offered")
	}
}

func TestOnlyTheLanguageIsExplained(t *testing.T) {
	if pages := explain("left$", "qbasic"); len(pages) != 1 || !strings.Contains(pages[0].Usage, "LEFT$") {
		t.Errorf("LEFT$ has the pages %v", pages)
	}
	if pages := explain("overflow", "qbasic"); pages != nil {
		t.Errorf("a variable has the pages %v", pages)
	}
}
