package work

import (
	"slices"
	"sync"
	"time"
)

// Recent keeps the values used most recently, each for a limited time after it
// was put. It is safe for concurrent use.
type Recent[K comparable, V any] struct {
	size int
	life time.Duration

	mu      sync.Mutex
	entries []entry[K, V] // from the least recently used; few enough to scan
}

type entry[K comparable, V any] struct {
	key   K
	value V
	put   time.Time
}

// NewRecent returns a store of up to size values.
func NewRecent[K comparable, V any](size int, life time.Duration) *Recent[K, V] {
	return &Recent[K, V]{size: size, life: life}
}

// Get returns the value of key, if it is still kept.
func (r *Recent[K, V]) Get(key K) (value V, kept bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	e, found := r.take(key)
	if !found || time.Since(e.put) >= r.life {
		return value, false
	}
	r.entries = append(r.entries, e)
	return e.value, true
}

// Put keeps a value, and drops the least recently used if there is no room.
func (r *Recent[K, V]) Put(key K, value V) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.take(key); len(r.entries) == r.size {
		r.entries = slices.Delete(r.entries, 0, 1)
	}
	r.entries = append(r.entries, entry[K, V]{key, value, time.Now()})
}

func (r *Recent[K, V]) take(key K) (e entry[K, V], found bool) {
	i := slices.IndexFunc(r.entries, func(e entry[K, V]) bool { return e.key == key })
	if i < 0 {
		return e, false
	}
	e = r.entries[i]
	r.entries = slices.Delete(r.entries, i, i+1)
	return e, true
}
