package deploy

import (
	"bytes"
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// A seat is a party's place in one run. It is saved in the party's folder, where it lets the party carry
// on after a crash, and later prove which part it ran however its part.yaml has changed since.
type seat struct {
	Format       int               `json:"format"`
	Invitation   wire.Invitation   `json:"invitation"`
	Part         []byte            `json:"part"` // as a message would carry it
	Hidden       int               `json:"hidden,omitempty"`
	SharePart    problem.Consent   `json:"share_part"`
	MaxValues    *int              `json:"max_values"`
	MaxCuts      *int              `json:"max_cuts,omitempty"`
	MaxSubtotals *int              `json:"max_subtotals,omitempty"`
	Salt         []byte            `json:"salt"`
	Key          ed25519.PublicKey `json:"key,omitempty"`      // with which the party signs
	Source       []byte            `json:"source"`             // the part.yaml that Part came from
	Unrolled     []byte            `json:"unrolled,omitempty"` // the problem that Source gave, if it needed data files
	// Kept is the party's share of an earlier plan, from which Part counts moves.
	Kept   problem.Assignment `json:"kept,omitzero"`
	Answer problem.Assignment `json:"answer,omitzero"` // its copies included

	part   *problem.Part
	knock  wire.Knock
	faults []string // those of the knock, in the full words that only the party may see
}

func (f *folder) seatFile(run string) string { return f.path(stateFolder, wire.Token(run)+".json") }

func parsePart(source []byte, path string) (*problem.Problem, []problem.Error, error) {
	return formats.Read(bytes.NewReader(source), path, formats.Options{Folder: filepath.Dir(path)})
}

// ran returns the party's own problem as it was when the seat was taken, however its files have changed since.
func (s *seat) ran() (*problem.Problem, error) {
	if s.Unrolled != nil {
		return record.DecodeProblem(s.Unrolled)
	}
	own, _, err := formats.Read(bytes.NewReader(s.Source), partFile, formats.Options{})
	return own, err
}

// newSeat answers an invitation. What stands in the way of the run is in the seat's knock.
func newSeat(invitation wire.Invitation, source []byte, own *problem.Problem, kept problem.Assignment, key ed25519.PrivateKey) *seat {
	const mostFaults = 20
	s := &seat{Format: folderFormat, Invitation: invitation, Source: source, Kept: kept, knock: wire.Knock{Run: invitation.Run}}
	part, faults := combine(invitation.Part, invitation.Names, s.keeping(own))
	if s.knock.Keep = len(faults) == 0 && len(kept) > 0 && !part.Objective.Keep; s.knock.Keep {
		faults = []fault{publicFault("it keeps an earlier plan, and this run of %.40s does not count moves; coordinate with --algo %s, and the same release everywhere", invitation.Algorithm, registry.Default)}
	}
	for _, f := range faults[:min(len(faults), mostFaults)] {
		s.faults, s.knock.Faults = append(s.faults, f.full), slices.Compact(append(s.knock.Faults, f.told))
	}
	if len(faults) > 0 {
		return s
	}
	if _, err := s.ran(); err != nil {
		s.Unrolled = record.EncodeProblem(own)
	}
	// The salt comes from the key, so that a party which has lost its state can still rejoin.
	salt := hmac.New(sha256.New, key.Seed())
	salt.Write([]byte("parley salt " + invitation.Run))
	s.Part, s.SharePart, s.Salt, s.part = wire.EncodePart(part), part.Policy.SharePart, salt.Sum(nil), part
	if s.Hidden = part.Hidden; part.Policy.Capped {
		s.MaxValues = &part.Policy.MaxValues
	}
	s.MaxCuts, s.MaxSubtotals = storedCap(part.Policy.MaxCuts), storedCap(part.Policy.MaxSubtotals)
	s.pledge(key)
	return s
}

// keeping returns the party's problem with a cost on each move from the plan that it keeps.
func (s *seat) keeping(own *problem.Problem) *problem.Problem {
	if len(s.Kept) == 0 {
		return own
	}
	return own.Keeping(s.Kept)
}

func storedCap(limit problem.Cap) *int {
	if !limit.Set {
		return nil
	}
	return &limit.Most
}

func restoredCap(most *int) problem.Cap {
	if most == nil {
		return problem.Cap{}
	}
	return problem.Cap{Set: true, Most: *most}
}

func (s *seat) pledge(key ed25519.PrivateKey) {
	s.Key, s.knock = public(key), wire.Knock{Run: s.Invitation.Run, Commitment: record.Commit(s.Salt, s.part)}
	s.knock.Signature = ed25519.Sign(key, record.Pledge(s.knock.Run, s.knock.Commitment))
	if config, err := s.config(); err != nil {
		s.faults = []string{err.Error()}
		s.knock.Faults = s.faults
	} else if s.part.Hidden > 0 && !config.Algorithm.Confines(config.Settings) {
		cause := fmt.Sprintf(", and this run of %s would name or ship it; to keep it hidden, coordinate with --algo auto --opt between=parties", config.Algorithm.Name)
		s.faults = []string{fmt.Sprintf("its file has variable %q, which the public description lacks%s", s.part.Variables[s.part.Own()-s.part.Hidden].Name, cause)}
		s.knock.Faults, s.knock.Confine = []string{strayVariable + cause}, true
	} else if err := config.Accepts(s.part.Policy); err != nil {
		s.knock.Refusal = err.Error()
	}
}

func (s *seat) config() (agents.Config, error) {
	i := &s.Invitation
	algorithm, err := registry.FindRevision(i.Algorithm, i.Revision)
	if err != nil {
		return agents.Config{}, fmt.Errorf("its Parley, %s, does not have revision %d of %.40s; run the same release everywhere", record.Release(), i.Revision, i.Algorithm)
	}
	settings, err := algorithm.Settings(i.Options)
	return agents.Config{Algorithm: algorithm, Settings: settings, Seed: i.Seed, Names: i.Names, RequireConsent: true}, err
}

func (f *folder) readSeat(run string) (*seat, error) {
	s := &seat{}
	err := readJSON(f.seatFile(run), s)
	if os.IsNotExist(err) {
		return nil, badInput(f.dir, fmt.Sprintf("the folder took no part in run %s, or has lost its state", run), "name the folder that the party's agent ran from")
	}
	if err == nil && s.Format != folderFormat {
		err = fmt.Errorf("it has format %d, and this build reads format %d", s.Format, folderFormat)
	}
	if err == nil {
		s.part, err = wire.DecodePart(s.Part)
	}
	if err == nil && (int(s.part.Agent) >= len(s.Invitation.Names) || s.Invitation.Names[s.part.Agent] != f.Name) {
		err = fmt.Errorf("it is not the state of %q", f.Name)
	}
	if err == nil && (s.Hidden < 0 || s.Hidden > s.part.Own()) {
		err = fmt.Errorf("it hides %d of %d variables", s.Hidden, s.part.Own())
	}
	if err != nil {
		return nil, badInput(f.seatFile(run), err.Error(), "restore the file, or remove "+f.path(stateFolder)+" to forget past runs")
	}
	s.Invitation.Part, s.part.Policy.SharePart, s.part.Hidden = s.part, s.SharePart, s.Hidden
	if s.MaxValues != nil {
		s.part.Policy.Capped, s.part.Policy.MaxValues = true, *s.MaxValues
	}
	s.part.Policy.MaxCuts, s.part.Policy.MaxSubtotals = restoredCap(s.MaxCuts), restoredCap(s.MaxSubtotals)
	return s, nil
}

// Supply puts the part in a party's folder at hand for examining a recording. For a deployment's run
// that is the part which the party ran, and it must match the party's commitment. Its hidden variables,
// exclusions, and private constraints and costs are added to the recording's Problem too.
func Supply(r *recorder.Recording, dir string) error {
	f, err := openFolder(dir, agentRole)
	if err != nil {
		return err
	}
	id, err := r.Agent(f.Name)
	if err != nil {
		return err
	}
	if r.Header.Deployment == nil {
		own, _, err := formats.ReadFile(f.path(partFile), formats.Options{})
		if err != nil {
			return err
		}
		part, faults := combine(r.Problem.Public().Split()[id], r.Directory.Agents, own)
		if len(faults) == 0 && part.Hidden > 0 {
			faults = []fault{{full: fmt.Sprintf("its file has variable %q, which the run did not", part.Variables[part.Own()-1].Name)}}
		}
		if len(faults) > 0 {
			return badInput(f.path(partFile), "the party does not fit the recorded problem: "+faults[0].full, "")
		}
		for _, c := range r.Recorded().Split()[id].Costs {
			if c.Move { // the file does not have the plan that was kept
				part.Costs = append(part.Costs, c)
			}
		}
		return r.Hold(part, nil, nil)
	}
	s, err := f.readSeat(r.Header.Run)
	if err != nil {
		return err
	}
	// A recording brings its own keys, so whoever rewrote it could sign it afresh.
	if s.Key != nil && !s.Key.Equal(r.Header.Deployment.Parties[id].Key) {
		return fmt.Errorf("the recording gives %q another key than the one with which it signed run %s, so it was rewritten", f.Name, r.Header.Run)
	}
	held := r.Parts()[id] != nil
	if err := r.Hold(s.part, s.Salt, s.Answer); err != nil {
		return fmt.Errorf("%s: %w", f.seatFile(r.Header.Run), err)
	}
	if own, err := s.ran(); err == nil && !held {
		own = s.keeping(own)
		// The commitment covers the part and not its source, so the source counts only if it gives that part.
		if part, _ := combine(r.Recorded().Public().Split()[id], r.Directory.Agents, own); part != nil && bytes.Equal(wire.EncodePart(part), s.Part) {
			r.Problem = withPrivate(r.Problem, own, part, r.Parts()[id])
		}
	}
	return nil
}

// withPrivate returns p with what is private to one agent added from its own file, which agrees with p.
// The file gives part, and held is that part with the names that p has for its hidden variables.
func withPrivate(p, own *problem.Problem, part, held *problem.Part) *problem.Problem {
	id := part.Agent
	merged := &problem.Problem{Name: p.Name, Agents: slices.Clone(p.Agents), Variables: slices.Clone(p.Variables), Constraints: slices.Clone(p.Constraints)}
	merged.Objective, merged.Costs = p.Objective, slices.Clone(p.Costs)
	numbers := map[string]int{}
	for x, variable := range p.Variables {
		numbers[variable.Name] = x
	}
	renamed := map[string]int{}
	for x := part.Own() - part.Hidden; x < part.Own(); x++ {
		renamed[part.Variables[x].Name] = numbers[held.Variables[x].Name]
	}
	maps.Copy(numbers, renamed)
	mine := func(owner problem.AgentID) bool { return own.Agents[owner].Name == p.Agents[id].Name }
	for _, x := range own.Variables {
		if mine(x.Owner) {
			merged.Variables[numbers[x.Name]].Exclude, merged.Variables[numbers[x.Name]].Line = x.Exclude, x.Line
		}
	}
	for _, c := range own.Constraints {
		if c.Private && mine(c.Owner) {
			c.Scope, c.Owner = renumbered(c.Scope, func(x int) int { return numbers[own.Variables[x].Name] }), id
			merged.Constraints = append(merged.Constraints, c)
		}
	}
	for _, c := range own.Costs {
		if c.Private && mine(c.Owner) {
			c.Scope, c.Owner = renumbered(c.Scope, func(x int) int { return numbers[own.Variables[x].Name] }), id
			merged.Costs = append(merged.Costs, c)
		}
	}
	return merged
}
