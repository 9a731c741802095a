package anytime

import (
	"errors"
	"slices"
)

// An Inbox holds messages of a kind that each peer sends once a round, until those of all are here.
type Inbox[T any] struct {
	queues [][]T
	filled int
}

// NewInbox returns an empty inbox for the board's peers.
func NewInbox[T any](b *Board) Inbox[T] { return Inbox[T]{queues: make([][]T, len(b.Peers))} }

// Put holds a message. A peer can be one round ahead, and no more.
func (in *Inbox[T]) Put(peer int, m T) error {
	switch len(in.queues[peer]) {
	case 0:
		in.filled++
	case 2:
		return errors.New("it ran ahead of the round")
	}
	in.queues[peer] = append(in.queues[peer], m)
	return nil
}

// Full reports whether there is a message from every peer.
func (in *Inbox[T]) Full() bool { return in.filled == len(in.queues) }

// Take removes the oldest message of each peer from a full inbox, and returns them by peer.
func (in *Inbox[T]) Take() []T {
	round := make([]T, len(in.queues))
	for peer, queue := range in.queues {
		round[peer] = queue[0]
		if in.queues[peer] = slices.Delete(queue, 0, 1); len(queue) == 1 {
			in.filled--
		}
	}
	return round
}
