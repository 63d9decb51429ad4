package interp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"basic/interp"
)

// A program runs with only the input, output, memory and time that it is given.
func Example() {
	const program = `INPUT who$
PRINT "Hello, "; who$
PRINT 1 / 0
`
	src, err := interp.Decode("greet.bas", []byte(program), interp.Format{})
	if err != nil {
		fmt.Println(err)
		return
	}

	session := interp.NewSession(interp.Config{
		Input:     strings.NewReader("Ada\n"),
		Output:    os.Stdout,
		Echo:      true,
		MaxMemory: 1 << 20,
	})
	session.Load(src)

	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	var failure *interp.Error
	err = session.Run(ctx)
	if errors.As(err, &failure) {
		fmt.Println(failure.Location, failure.Message)
	}
	// Output:
	// ? Ada
	// Hello, Ada
	// greet.bas:3:7: Division by zero
}
