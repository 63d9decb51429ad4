package pc

import (
	"strconv"
	"strings"
	"time"

	"basic/interp/internal/base/diag"
)

// Clock is the program's own time. Setting it never touches the system's.
type Clock struct {
	offset  time.Duration
	wasRead bool
}

// WasRead tells whether a program has asked for the time.
func (c *Clock) WasRead() bool { return c.wasRead }

// TicksPerSecond is the rate of the PC's clock, about 18.2. It ticks each time that the timer chip has counted down.
const TicksPerSecond = 1193182.0 / countsPerTick

const countsPerTick = 65536

// Now returns the time.
func (c *Clock) Now() time.Time {
	c.wasRead = true
	return time.Now().Add(c.offset)
}

// Seconds returns the time since midnight.
func (c *Clock) Seconds() float64 {
	now := c.Now()
	hour, minute, second := now.Clock()
	return float64(hour*3600+minute*60+second) + float64(now.Nanosecond())/1e9
}

// numbersIn reads numbers with either of two separators between each, and returns nil for anything else.
func numbersIn(s, separator, alternative string) (numbers []int) {
	s = strings.ReplaceAll(s, alternative, separator)
	for part := range strings.SplitSeq(s, separator) {
		n, err := strconv.ParseUint(strings.TrimSpace(part), 10, 16)
		if err != nil {
			return nil
		}
		numbers = append(numbers, int(n))
	}
	return numbers
}

// SetDate sets the date from text such as 12-31-1999, for DATE$. It keeps the time of day.
func (c *Clock) SetDate(date string) {
	const firstYear, lastYear = 1980, 2099
	const form = "a date is MM-DD-YYYY, from 1980 to 2099"
	parts := numbersIn(date, "-", "/")
	if len(parts) != 3 {
		diag.Raise(diag.IllegalCall, form)
	}
	month, day, year := time.Month(parts[0]), parts[1], parts[2]
	// Two digits mean a year from 1980 to 2079.
	if year < 80 {
		year += 2000
	} else if year < 100 {
		year += 1900
	}

	now := c.Now()
	then := time.Date(year, month, day, now.Hour(), now.Minute(), now.Second(), now.Nanosecond(), now.Location())
	// time.Date turns a day that does not exist, such as 30 February, into one that does.
	exists := then.Month() == month && then.Day() == day
	if !exists || year < firstYear || year > lastYear {
		diag.Raise(diag.IllegalCall, form)
	}
	c.offset = time.Until(then)
}

// SetTime sets the time of day from text such as 23:59:30, for TIME$. It keeps the date.
func (c *Clock) SetTime(clock string) {
	// Missing parts are 0. A fourth, for hundredths of a second, is allowed and ignored.
	var parts [4]int
	given := numbersIn(clock, ":", ".")
	copy(parts[:], given)
	hour, minute, second := parts[0], parts[1], parts[2]

	isWellFormed := len(given) > 0 && len(given) <= len(parts)
	if !isWellFormed || hour > 23 || minute > 59 || second > 59 {
		diag.Raise(diag.IllegalCall, "a time is HH, HH:MM or HH:MM:SS")
	}
	now := c.Now()
	then := time.Date(now.Year(), now.Month(), now.Day(), hour, minute, second, 0, now.Location())
	c.offset = time.Until(then)
}
