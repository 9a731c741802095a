package deploy

import (
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// knockEvery is how often a party knocks, and looks for the closing of its run.
const knockEvery = 100 * time.Millisecond

// A lobby is the coordinator's side of finding the parties. It only ever answers knocks.
type lobby struct {
	*coordination
	inbox     *bus.Inbox
	parts     []*problem.Part
	keys      []publicKey
	bySubject map[string]problem.AgentID

	invitation wire.Invitation // without a part
	knocks     []*wire.Knock   // each party's latest for this run
}

func openLobby(ctx context.Context, c *coordination) (l *lobby, err error) {
	h := c.header
	l = &lobby{
		coordination: c, bySubject: map[string]problem.AgentID{}, knocks: make([]*wire.Knock, h.Agents),
		invitation: wire.Invitation{Algorithm: h.Algorithm, Revision: h.Revision, Seed: h.Seed},
	}
	l.renew()
	if h.Deployment == nil || h.Deployment.Secret != nil {
		l.invitation.Format = record.SaltedFormat
	}
	for id, party := range c.folder.Parties {
		key, err := parseKey(party.Key)
		if err != nil {
			return nil, badInput(c.folder.path(manifestFile), fmt.Sprintf("the key of %q is not usable: %v", party.Name, err), "issue the deployment again")
		}
		l.keys, l.invitation.Names = append(l.keys, key), append(l.invitation.Names, party.Name)
		l.bySubject[wire.Lobby.Knock(wire.Token(party.Name))] = problem.AgentID(id)
	}
	l.inbox, err = c.conn.Listen(ctx, wire.Lobby.Knock("*"))
	return l, err
}

// renew has everyone invited to the run that the header now describes.
func (l *lobby) renew() {
	h := l.header
	l.parts, l.invitation.Run, l.invitation.Started, l.invitation.Options = l.public.Split(), h.Run, h.Started, h.Options
	clear(l.knocks)
}

// outdated reports whether a party's release cannot read its part. It would pass over the invitation, and wait for ever.
func (l *lobby) outdated(id problem.AgentID, knock *wire.Knock) bool {
	return knock.Reads < record.LatestFormat && (l.parts[id].Wide() || l.parts[id].Objective.Optimises())
}

// legible returns a part that any release can read, so that the party comes in and hears why the run is called off.
func legible(part *problem.Part) *problem.Part {
	plain := *part
	plain.Objective, plain.Costs, plain.Ranges, plain.Allowed = problem.Objective{}, nil, nil, slices.Clone(part.Allowed)
	for x, ranges := range part.Ranges {
		for _, r := range ranges {
			for v := r.First; v <= r.Last && len(plain.Allowed[x]) < problem.MaxDomainSize; v++ {
				plain.Allowed[x] = append(plain.Allowed[x], v)
			}
		}
	}
	return &plain
}

// answer tells each party that has knocked whatever it lacks.
func (l *lobby) answer() error {
	for subject, payload := range l.inbox.Take(func(subject string) bool { _, known := l.bySubject[subject]; return known }) {
		id := l.bySubject[subject]
		knock, err := wire.DecodeKnock(payload)
		if err != nil {
			continue
		}
		invitation := l.invitation
		switch {
		case knock.Run != invitation.Run:
			if l.knocks[id], invitation.Part = nil, l.parts[id]; l.outdated(id, &knock) {
				invitation.Part = legible(invitation.Part)
			}
		case invitation.Opening == nil || knock.Admitted:
			l.knocks[id] = &knock
			continue
		default:
			// Every copy of the party's agent hears this, so each must see for itself whether it is the one meant.
			invitation.Commitment = l.header.Deployment.Parties[id].Commitment
		}
		if err := l.invite(id, invitation); err != nil {
			return err
		}
	}
	return nil
}

func (l *lobby) invite(id problem.AgentID, invitation wire.Invitation) error {
	if invitation.Part != nil { // it is admitted only once it has shown its commitment again
		invitation.Opening = nil
	}
	payload, err := invitation.Encode()
	if err != nil {
		return err
	}
	return l.conn.Send(wire.Lobby.Invite(wire.Token(invitation.Names[id])), payload)
}

// gather waits until every party has joined, and then completes the header. Otherwise it calls the run
// off, and returns why it is undecided or an error.
func (l *lobby) gather(ctx context.Context) (reason string, err error) {
	var awaited absentees
	var lastCall <-chan time.Time // after a first objection, those who are there get a moment to add theirs
	ticker := time.NewTicker(knockEvery)
	defer ticker.Stop()
	for {
		if why := l.accommodate(); why != "" {
			l.Monitor.Log.Info(why+", so all are invited to such a run", "run", l.header.Run)
			l.renew()
			lastCall = nil
		}
		missing, faults, refusal := l.roll()
		objected := len(faults) > 0 || refusal != ""
		if len(missing) == 0 && !objected {
			l.seat()
			return "", nil
		}
		if objected && lastCall == nil {
			lastCall = time.After(5 * knockEvery)
		}
		select {
		case <-l.inbox.Ready():
			err = l.answer()
		case <-ticker.C:
			l.await(ctx, &awaited, missing, "parties to join")
		case <-l.conn.Broken():
			err = l.conn.Err()
		case <-ctx.Done():
			return l.callOff(bus.Interruption(ctx) + " while waiting for " + bus.Quote(missing)), nil
		case <-lastCall:
			for id, knock := range l.knocks {
				if knock != nil && l.outdated(problem.AgentID(id), knock) {
					reason := l.callOff(fmt.Sprintf("%q runs a release of Parley that has no costs, no --keep and no wide ranges, and the run needs them", l.invitation.Names[id]))
					return "", badInput("", reason, "have it upgrade, then start the roles again")
				}
			}
			if len(faults) > 0 {
				l.callOff("some party's folder disagrees with the public description")
				return "", badInput("", "the run did not start, as the parts do not fit together:\n  "+strings.Join(faults, "\n  ")+"\nmend the files named", "then start the roles again")
			}
			if lastCall = nil; refusal != "" {
				return l.callOff(refusal), nil
			}
		}
		if err != nil {
			return "", err
		}
	}
}

// accommodate moves to another run if a party needs one, and then says what it needs.
func (l *lobby) accommodate() string {
	for _, knock := range l.knocks {
		switch {
		case knock == nil:
		case knock.Keep && l.keep():
			return "a party keeps an earlier plan"
		case knock.Confine && l.confine():
			return "a party negotiates only over its interface"
		}
	}
	return ""
}

// roll says who has yet to join, what parties found wrong, and why one refuses the run.
func (l *lobby) roll() (missing, faults []string, refusal string) {
	for id, knock := range l.knocks {
		name := l.invitation.Names[id]
		switch {
		case knock == nil:
			missing = append(missing, name)
		case l.outdated(problem.AgentID(id), knock):
			faults = append(faults, fmt.Sprintf("%q: its release is too old", name))
		case len(knock.Faults) > 0:
			for _, fault := range knock.Faults {
				faults = append(faults, fmt.Sprintf("%q: %s", name, fault))
			}
		case knock.Refusal != "":
			refusal = "agent " + name + " gave up: " + knock.Refusal
		case !l.party(id).Valid(l.header.Run):
			faults = append(faults, fmt.Sprintf("%q: its %s is not the key that it gave the operator", name, signKeyFile))
		}
	}
	return missing, faults, refusal
}

func (l *lobby) party(id int) record.Party {
	return record.Party{Key: l.keys[id].sign, Commitment: l.knocks[id].Commitment, Signature: l.knocks[id].Signature}
}

func (l *lobby) seat() {
	l.header.Deployment = &record.Deployment{Coordinator: public(l.key), Secret: make([]byte, 32)}
	rand.Read(l.header.Deployment.Secret)
	for id, knock := range l.knocks {
		if knock.Format < record.SaltedFormat {
			l.Monitor.Log.Warn("a party runs a release that does not salt its steps, so others can guess at what it sends and is sent; have it upgrade", "party", l.invitation.Names[id])
		}
		l.header.Deployment.Parties = append(l.header.Deployment.Parties, l.party(id))
	}
}

// callOff tells the parties, as far as it can, that the run will not start. One that does not hear
// simply waits for the next.
func (l *lobby) callOff(reason string) string {
	l.invitation.CalledOff = reason
	for id := range problem.AgentID(len(l.knocks)) {
		_ = l.invite(id, l.invitation)
	}
	_ = l.conn.FlushTimeout(5 * knockEvery)
	return reason
}

// admit lets the parties into the run, and back in after a restart, until ctx is done.
func (l *lobby) admit(ctx context.Context, opening []byte) {
	l.invitation.Opening = opening
	for l.answer() == nil { // an error breaks the connection, which ends the run
		select {
		case <-ctx.Done():
			return
		case <-l.inbox.Ready():
		}
	}
}
