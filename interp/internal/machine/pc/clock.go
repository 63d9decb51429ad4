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

// TicksPerSecond is the rate of the PC's timer.
const TicksPerSecond = 1193182. / 65536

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

// numbersIn reads numbers with one of some marks between each, and returns nil for anything else.
func numbersIn(s, marks string) (numbers []int) {
	for _, mark := range marks[1:] {
		s = strings.ReplaceAll(s, string(mark), marks[:1])
	}
	for part := range strings.SplitSeq(s, marks[:1]) {
		n, err := strconv.ParseUint(strings.TrimSpace(part), 10, 16)
		if err != nil {
			return nil
		}
		numbers = append(numbers, int(n))
	}
	return numbers
}

// SetDate keeps the time of day.
func (c *Clock) SetDate(date string) {
	const first, last = 1980, 2099
	if n := numbersIn(date, "-/"); len(n) == 3 {
		now, year := c.Now(), n[2]
		if year < 100 {
			year = first + (year+100-first%100)%100
		}
		then := time.Date(year, time.Month(n[0]), n[1], now.Hour(), now.Minute(), now.Second(), now.Nanosecond(), now.Location())
		if year >= first && year <= last && int(then.Month()) == n[0] && then.Day() == n[1] {
			c.offset = time.Until(then)
			return
		}
	}
	diag.Raise(diag.IllegalCall, "a date is MM-DD-YYYY, from 1980 to 2099")
}

// SetTime keeps the date.
func (c *Clock) SetTime(clock string) {
	n := numbersIn(clock, ":.")
	given := len(n)
	if n = append(n, 0, 0, 0); given < 1 || given > 4 || n[0] > 23 || n[1] > 59 || n[2] > 59 {
		diag.Raise(diag.IllegalCall, "a time is HH, HH:MM or HH:MM:SS")
	}
	now := c.Now()
	c.offset = time.Until(time.Date(now.Year(), now.Month(), now.Day(), n[0], n[1], n[2], 0, now.Location()))
}
