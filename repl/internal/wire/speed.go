package wire

import (
	"errors"
	"strconv"
	"strings"
)

var speeds = map[string]int{"auto": 0, "max": -1, "xt": 1000, "at": 5000, "386": 25_000, "486": 100_000}

// ParseSpeed reads a speed's name, or a number of statements a second.
func ParseSpeed(name string) (int, error) {
	if speed, known := speeds[strings.ToLower(name)]; known {
		return speed, nil
	}
	if speed, err := strconv.ParseUint(name, 10, 30); err == nil && speed > 0 {
		return int(speed), nil
	}
	return 0, errors.New("a speed is auto, max, xt, at, 386, 486, or a number of statements a second")
}

// SpeedName undoes ParseSpeed.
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
