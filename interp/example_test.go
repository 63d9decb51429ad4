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
	src, err := interp.Decode("greet.bas", []byte("INPUT who$\nPRINT \"Hello, \"; who$\nPRINT 1 / 0\n"), interp.Format{})
	if err != nil {
		fmt.Println(err)
		return
	}
	session := interp.NewSession(interp.Config{Input: strings.NewReader("Ada\n"), Output: os.Stdout, Echo: true, MaxMemory: 1 << 20})
	session.Load(src)

	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	var failure *interp.Error
	if errors.As(session.Run(ctx), &failure) {
		fmt.Println(failure.Location, failure.Message)
	}
	// Output:
	// ? Ada
	// Hello, Ada
	// greet.bas:3:7: Division by zero
}
