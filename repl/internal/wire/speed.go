package wire

import (
	"errors"
	"strconv"
	"strings"
)

// speeds are in statements a second, but for the first two.
var speeds = map[string]int{
	"auto": 0,
	"max":  -1,
	"xt":   1000,
	"at":   5000,
	"386":  25_000,
	"486":  100_000,
}

// ParseSpeed reads a speed's name, or a number of statements a second.
func ParseSpeed(name string) (int, error) {
	if speed, known := speeds[strings.ToLower(name)]; known {
		return speed, nil
	}
	const bits = 30 // so that it fits any int
	speed, err := strconv.ParseUint(name, 10, bits)
	if err == nil && speed > 0 {
		return int(speed), nil
	}
	return 0, errors.New("a speed is auto, max, xt, at, 386, 486, or a number of statements a second")
}

// SpeedName returns the text that ParseSpeed reads as this speed.
func SpeedName(speed int) string {
	for name, named := range speeds {
		if named == speed {
			return name
		}
	}
	return strconv.Itoa(speed)
}

// Displays are the ways to show pixels.
var Displays = []string{"auto", "window", "kitty", "sixel", "blocks", "none"}
