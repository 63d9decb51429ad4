package lessons

import (
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"basic/repl/internal/marking"
)

var startBlock = regexp.MustCompile("(?ms)^```basic start\n(.*?)^```$")

// readLessons returns the Markdown of each lesson, by its number.
func readLessons(t *testing.T) map[string]string {
	t.Helper()
	page, err := os.ReadFile("../../../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	lessons := map[string]string{}
	for section := range strings.SplitSeq(string(page), "\n## ") {
		if strings.Contains(section, "### Your task") {
			number, _, _ := strings.Cut(section, ".")
			lessons[number] = section
		}
	}
	if len(lessons) != 10 {
		t.Fatalf("the tutorial has %d lessons", len(lessons))
	}
	return lessons
}

func check(t *testing.T, lesson, program string) Feedback {
	t.Helper()
	task, err := ReadTask(lesson)
	if err != nil {
		t.Fatal(err)
	}
	return task.Check(program)
}

func TestModelsPassAndStartingProgramsDoNot(t *testing.T) {
	for number, lesson := range readLessons(t) {
		got := check(t, lesson, modelBlock.FindStringSubmatch(lesson)[1])
		if got.Verdict != marking.Pass {
			t.Errorf("the model of lesson %s gets %+v", number, got)
		}
		start := startBlock.FindStringSubmatch(lesson)
		if start != nil && check(t, lesson, start[1]).Verdict == marking.Pass {
			t.Errorf("lesson %s passes before anything is done", number)
		}
	}
}

func TestConstantsDoNotPass(t *testing.T) {
	for number, lesson := range readLessons(t) {
		task, err := ReadTask(lesson)
		if err != nil {
			t.Fatal(err)
		}
		// The first lesson comes before INPUT, so its answer is a constant.
		if number == "1" {
			continue
		}
		for _, c := range task.cases {
			program := ""
			for line := range strings.Lines(c.Expected()) {
				program += `PRINT "` + strings.TrimSpace(line) + "\"\n"
			}
			if task.Check(program).Verdict == marking.Pass {
				t.Errorf("lesson %s passes\n%s", number, program)
			}
		}
	}
}

func TestPupilsAnswers(t *testing.T) {
	lessons := readLessons(t)
	archive, err := txtar.ParseFile("testdata/answers.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			heading, words, _ := strings.Cut(file.Name, ": ")
			number, verdict, _ := strings.Cut(heading, " ")
			got := check(t, lessons[number], string(file.Data))
			if string(got.Verdict) != verdict || !strings.Contains(got.Summary+got.Mistake, words) {
				t.Errorf("got %+v", got)
			}
		})
	}
}

func TestFeedbackShowsBothRuns(t *testing.T) {
	got := check(t, readLessons(t)["2"], "10 INPUT \"Age\"; a\n20 PRINT a + 7\n")
	want := Feedback{
		Verdict:  marking.Wrong,
		Summary:  `Not yet. Your program printed "10" where "21" was expected.`,
		Typed:    []string{"3"},
		Expected: "How old is the dog? 3\nThat is like 21",
		Got:      "Age? 3\n10",
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v", got)
	}
}
