package interp_test

import (
	"reflect"
	"testing"

	"basic/interp"
)

func TestHalt(t *testing.T) {
	const text = "10 CALL half(0)\n20 SUB half (n)\n30 STOP\n40 PRINT 1 \\ n\n50 END SUB\n"
	src, err := interp.Decode("", []byte(text), interp.Format{Dialect: "qbasic"})
	if err != nil {
		t.Fatal(err)
	}
	session := interp.NewSession(interp.Config{})
	session.Load(src)
	expect := func(after string, want *interp.Halt) {
		t.Helper()
		if got := session.Halt(); !reflect.DeepEqual(got, want) {
			t.Errorf("after %s, got %+v, want %+v", after, got, want)
		}
	}
	calls := []string{"in half, called from line 10"}
	paused := &interp.Halt{Line: 30, Source: "30 STOP", Calls: calls}

	// Each of these ends in a pause or an error, which Halt then describes.
	_ = session.Run(t.Context())
	expect("STOP", paused)
	_ = session.Execute(t.Context(), "PRINT 1 \\ n")
	expect("an error in a typed line", paused)
	_ = session.Continue(t.Context())
	expect("an error", &interp.Halt{Line: 40, Source: "40 PRINT 1 \\ n", Failed: true, Calls: calls})

	_ = session.Run(t.Context())
	_ = session.Execute(t.Context(), "n = 1")
	_ = session.Continue(t.Context())
	expect("the end", nil)
}
