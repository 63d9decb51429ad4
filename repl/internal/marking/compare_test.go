package marking

import "testing"

func TestOnlyTheAmountOfWhiteSpaceIsIgnored(t *testing.T) {
	for _, c := range []struct{ want, have, difference string }{
		{"x = 5\n", "\nx=5", ""},
		{"is 5 \r\n 6", "is5\t6", ""},
		{"1 2", "12", `expected "1 2", got "12"`},
		{"1 .5", "1.5", `expected "1 .5", got "1.5"`},
		{"a part", "apart", `expected "a part", got "apart"`},
		{"Yes", "yes", `expected "Yes", got "yes"`},
		{"-1", "1", `expected "-1", got "1"`},
		{"1\n2\n", "1\n", `expected "2", got nothing more`},
		{"1 2", "1", `expected "1 2", got "1"`},
		{"*\n**\n", " * \n\n* *", ""},
		{"*\n**\n", "**\n*\n", `expected "*", got "**"`},
		{"###\n###", "##\n##\n##", `expected "###", got "##"`},
		{"is:\n-1\n1\n1", "is: -1 1 1", ""},
		{"", "é", `expected nothing more, got "é"`},
	} {
		if _, got := looseDifference(c.want, c.have); got != c.difference {
			t.Errorf("%q and %q: got %s", c.want, c.have, got)
		}
	}
}
