package sound

import "time"

// Capacity is how many notes can wait.
const Capacity = 32

// Queue keeps the times at which the notes that have been asked for will end.
type Queue struct{ ends []time.Time }

// Add puts a note after the others.
func (q *Queue) Add(n Note, now time.Time) {
	if q.Length(now) > 0 {
		now = q.ends[len(q.ends)-1]
	}
	q.ends = append(q.ends, now.Add(n.Duration+n.Gap))
}

// Length returns how many notes have yet to end.
func (q *Queue) Length(now time.Time) int {
	for len(q.ends) > 0 && !q.ends[0].After(now) {
		q.ends = q.ends[1:]
	}
	return len(q.ends)
}

// Until returns how long it is until only so many notes are left.
func (q *Queue) Until(left int, now time.Time) time.Duration {
	if count := q.Length(now); count > left {
		return q.ends[count-left-1].Sub(now)
	}
	return 0
}

// Clear forgets every note.
func (q *Queue) Clear() { q.ends = nil }
