package sound

import "time"

// Capacity is how many notes can wait.
const Capacity = 32

// Queue keeps the times at which the notes that have been asked for will end.
type Queue struct{ ends []time.Time }

// Add puts a note after the others, or starts it now if there are none.
func (q *Queue) Add(n Note, now time.Time) {
	start := now
	if q.Length(now) > 0 {
		start = q.ends[len(q.ends)-1]
	}
	q.ends = append(q.ends, start.Add(n.Duration+n.Gap))
}

// Length returns how many notes have yet to end, and forgets the others.
func (q *Queue) Length(now time.Time) int {
	for len(q.ends) > 0 && !q.ends[0].After(now) {
		q.ends = q.ends[1:]
	}
	return len(q.ends)
}

// Until returns how long it is until only so many notes are left.
func (q *Queue) Until(left int, now time.Time) time.Duration {
	excess := q.Length(now) - left
	if excess <= 0 {
		return 0
	}
	return q.ends[excess-1].Sub(now)
}

// Clear forgets every note.
func (q *Queue) Clear() { q.ends = nil }
