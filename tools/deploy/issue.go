package deploy

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
	"github.com/parley-csp/parley/schemas/wire"
)

// maxParties is the most parties in a deployment, whose broker has a rule for each pair of them.
const maxParties = 250

// A Layout describes the broker.
type Layout struct {
	// Listen has the HOST:PORT of each node: one, or three or five for a cluster. The default is 127.0.0.1:4222.
	Listen []string
	// Advertise has the HOST:PORT at which clients reach each node, when that is not where it listens.
	Advertise []string
	// TLS, when not nil, says whether to make certificates and require TLS. By default that is done
	// unless every address is on loopback.
	TLS *bool
	// Sync makes the broker flush each write to the disk before it acknowledges it.
	Sync bool
}

// Folders are the paths of what was written.
type Folders struct {
	Broker      string            `json:"broker"`
	Coordinator string            `json:"coordinator"`
	Recorder    string            `json:"recorder"`
	Agents      map[string]string `json:"agents"` // by party
	URL         string            `json:"url"`
	Nodes       int               `json:"nodes"`
	TLS         bool              `json:"tls"`
}

// Issue writes a deployment's folders under dir, from a problem with nothing private in it and each
// party's public key from [Keygen]. A party's folder gets the part of the problem that concerns it,
// for the party to add its keys and its private part to. Bad input gives a [*problem.Error].
func Issue(public *problem.Problem, keys map[string]string, dir string, layout Layout) (*Folders, error) {
	if err := public.Validate(); err != nil {
		return nil, err
	}
	const fix = "the public description holds nothing private: each party adds that to its own part.yaml, and `parley split` does it all for a trial"
	for _, x := range public.Variables {
		if len(x.Exclude) > 0 {
			return nil, &problem.Error{Line: x.Line, Cause: fmt.Sprintf("variable %q has exclusions", x.Name), Fix: fix}
		}
	}
	if c := slices.IndexFunc(public.Constraints, func(c problem.Constraint) bool { return c.Private }); c >= 0 {
		return nil, &problem.Error{Line: public.Constraints[c].Line, Cause: "this constraint is private", Fix: fix}
	}
	if c := slices.IndexFunc(public.Costs, func(c problem.Cost) bool { return c.Private }); c >= 0 {
		return nil, &problem.Error{Line: public.Costs[c].Line, Cause: "this cost is private", Fix: fix}
	}
	names := public.Directory().Agents
	for _, name := range slices.Sorted(maps.Keys(keys)) {
		if !slices.Contains(names, name) {
			return nil, badInput("", fmt.Sprintf("there is a key for %.80q, which is no party", name), suggest.Among(name, "parties", names))
		}
	}
	return write(public, nil, dir, layout, func(name, _ string) (publicKey, error) {
		text, given := keys[name]
		if !given {
			return publicKey{}, badInput("", fmt.Sprintf("there is no key for %q", name), "have that party run `parley keygen`, and give what it prints with --key")
		}
		key, err := parseKey(text)
		if err != nil {
			return key, badInput("", fmt.Sprintf("the key for %q is not usable: %v", name, err), "ask that party for its public key again")
		}
		return key, nil
	})
}

// Split is [Keygen] and [Issue] at once, from a whole problem, with each party's private part filled in.
// Whoever runs it sees every secret, so it is for trials.
func Split(p *problem.Problem, dir string, layout Layout) (*Folders, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return write(p, nil, dir, layout, newKeys)
}

// SplitHiding is [Split] with a public description that has only the variables which a constraint
// between parties or a shared cost names, or which another party uses.
func SplitHiding(p *problem.Problem, dir string, layout Layout) (*Folders, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	p, hidden := unneeded(p)
	return write(p, hidden, dir, layout, newKeys)
}

func newKeys(_, folder string) (publicKey, error) { return ensureKeys(folder) }

// write builds the folders beside dir and moves them there at the end, so a failure leaves nothing behind.
func write(p *problem.Problem, hidden hiding, dir string, layout Layout, keyOf func(name, folder string) (publicKey, error)) (*Folders, error) {
	if len(p.Agents) > maxParties {
		return nil, badInput("", fmt.Sprintf("the problem has %d agents, and a deployment can have %d", len(p.Agents), maxParties), "use fewer with --agents")
	}
	w := &writer{}
	if err := w.lay(layout); err != nil {
		return nil, err
	}
	if entries, err := os.ReadDir(dir); len(entries) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, badInput(dir, "this is not an empty folder, and keys are never overwritten", "name another with -o, or remove it")
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	staging, err := os.MkdirTemp(dir, ".parley-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(staging)
	w.root = staging
	folders := &Folders{
		Broker: filepath.Join(dir, brokerRole), Coordinator: filepath.Join(dir, coordinatorRole), Recorder: filepath.Join(dir, recorderRole),
		Agents: map[string]string{}, URL: w.url, Nodes: len(w.nodes), TLS: w.certificates != nil,
	}
	config := brokerConfig{RoutePassword: rand.Text(), TLS: folders.TLS, Sync: layout.Sync}
	coordinator := manifest{Role: coordinatorRole, Replicas: len(w.nodes)}
	taken, owners := map[string]bool{}, map[string]string{}
	for id, view := range views(p) {
		name := p.Agents[id].Name
		place := filepath.Join("agents", folderName(name, taken))
		folders.Agents[name] = filepath.Join(dir, place)
		key, err := keyOf(name, filepath.Join(staging, place))
		if err != nil {
			return nil, err
		}
		if other, shared := owners[key.nats]; shared {
			return nil, badInput("", fmt.Sprintf("%q and %q have the same key", other, name), "have each party run `parley keygen` in a folder of its own")
		}
		owners[key.nats] = name
		w.role(place, manifest{Role: agentRole, Name: name})
		w.problem(filepath.Join(place, partFile), fmt.Sprintf(partPreamble, strconv.Quote(name)), view)
		coordinator.Parties = append(coordinator.Parties, member{name, key.String()})
		config.Parties = append(config.Parties, partyAccount(id+1, name, key.nats))
	}
	w.role(coordinatorRole, coordinator)
	w.problem(filepath.Join(coordinatorRole, publicFile), "# The public description: the parties, their declared domains, and the shared constraints and costs.\n", hidden.strip(p).Public())
	w.role(recorderRole, manifest{Role: recorderRole})
	config.Operators = []grants{coordinatorGrants(w.keys(coordinatorRole)), recorderGrants(w.keys(recorderRole))}
	w.broker(config)
	for _, name := range []string{"agents", brokerRole, coordinatorRole, recorderRole} {
		if w.err == nil {
			w.err = os.Rename(filepath.Join(staging, name), filepath.Join(dir, name))
		}
	}
	return folders, w.err
}

const partPreamble = `# The part of %s. Only that party reads this file.
# Under its own entry it may add variables, exclusions, private constraints and costs, and a policy.
# All else must stay as the public description has it, which is checked before a run starts.
`

// folderName keeps a name readable where that is safe in a path, and distinct where a file system ignores case.
func folderName(name string, taken map[string]bool) string {
	var safe strings.Builder
	for i, r := range name {
		inner := i > 0 && i < len(name)-1
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || i > 0 && strings.ContainsRune("-&+,", r) || inner && (r == ' ' || r == '.') {
			safe.WriteRune(r)
		} else if token := wire.Token(string(r)); token != string(r) {
			safe.WriteString(token)
		} else {
			fmt.Fprintf(&safe, "%%%02X", r)
		}
	}
	folder := safe.String()
	if len(folder) > 100 || taken[strings.ToLower(folder)] {
		folder = fmt.Sprintf("%s~%.4x", strings.ToValidUTF8(folder[:min(len(folder), 100)], ""), sha256.Sum256([]byte(name)))
	}
	taken[strings.ToLower(folder)] = true
	return folder
}

// A writer writes files under a root, and keeps the first error.
type writer struct {
	root         string
	nodes        []node
	url          string
	certificates *certificates
	err          error
}

func (w *writer) lay(layout Layout) (err error) {
	if len(layout.Listen) == 0 {
		layout.Listen = []string{"127.0.0.1:4222"}
	}
	if n := len(layout.Listen); n != 1 && n != 3 && n != 5 {
		return badInput("", fmt.Sprintf("the broker would have %d nodes", n), "give --listen once, or three or five times for a cluster")
	}
	if len(layout.Advertise) > 0 && len(layout.Advertise) != len(layout.Listen) {
		return badInput("", "--advertise and --listen are given a different number of times", "give one of each for every node")
	}
	var hosts, addresses []string
	local := true
	for i, address := range append(slices.Clone(layout.Listen), layout.Advertise...) {
		n, err := parseNode(address, len(layout.Listen) > 1)
		if err != nil {
			return err
		}
		ip, listening := net.ParseIP(n.Host), i < len(layout.Listen)
		reached := !listening || len(layout.Advertise) == 0
		if ip.IsUnspecified() && (reached || len(layout.Listen) > 1) {
			return badInput("", fmt.Sprintf("nobody can connect to %s", address), "listen on the host's own name or address; a single node may instead add --advertise HOST:PORT")
		}
		if listening && slices.ContainsFunc(w.nodes, func(other node) bool {
			return other == n || other.Route() == n.Address() || other.Address() == n.Route()
		}) {
			return badInput("", fmt.Sprintf("two nodes would listen on %s", address), fmt.Sprintf("give each its own address; a node also uses the port %d above its own", routeOffset))
		}
		if listening {
			w.nodes = append(w.nodes, n)
		}
		if reached {
			addresses = append(addresses, n.Address())
		}
		hosts, local = append(hosts, n.Host), local && (n.Host == "localhost" || ip.IsLoopback())
	}
	scheme := "nats://"
	if *cmp.Or(layout.TLS, new(!local)) {
		scheme = "tls://"
		w.certificates, err = newCertificates(hosts)
	}
	w.url = scheme + strings.Join(addresses, ","+scheme)
	return err
}

func parseNode(address string, clustered bool) (node, error) {
	host, portText, err := net.SplitHostPort(address)
	port, _ := strconv.Atoi(portText)
	highest := 65535
	if clustered {
		highest -= routeOffset
	}
	plain := strings.Trim(strings.ToLower(host), "abcdefghijklmnopqrstuvwxyz0123456789-_.") == "" || net.ParseIP(host) != nil
	if err != nil || !plain || port < 1 || port > highest {
		return node{}, badInput("", fmt.Sprintf("%.80q is not an address", address), fmt.Sprintf("write HOST:PORT, with a port from 1 to %d", highest))
	}
	return node{cmp.Or(host, "127.0.0.1"), port}, nil
}

func (w *writer) file(path string, data []byte, mode fs.FileMode) {
	path = filepath.Join(w.root, path)
	w.err = cmp.Or(w.err, os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, data, mode))
}

func (w *writer) role(place string, m manifest) {
	m.Format, m.URL = folderFormat, w.url
	data, err := json.MarshalIndent(m, "", "  ")
	w.err = cmp.Or(w.err, err)
	w.file(filepath.Join(place, manifestFile), append(data, '\n'), 0o644)
	if w.certificates != nil {
		w.file(filepath.Join(place, caFile), w.certificates.authority, 0o644)
	}
}

func (w *writer) problem(path, preamble string, p *problem.Problem) {
	text := bytes.NewBufferString(preamble)
	w.err = cmp.Or(w.err, formats.Write(text, p, formats.YAML))
	w.file(path, text.Bytes(), 0o600)
}

func (w *writer) keys(place string) string {
	key, err := ensureKeys(filepath.Join(w.root, place))
	w.err = cmp.Or(w.err, err)
	return key.nats
}

func (w *writer) broker(config brokerConfig) {
	w.role(brokerRole, manifest{Role: brokerRole, Replicas: len(w.nodes)})
	if w.certificates != nil {
		w.file(filepath.Join(brokerRole, "server.pem"), w.certificates.server, 0o644)
		w.file(filepath.Join(brokerRole, "server-key.pem"), w.certificates.serverKey, 0o600)
	}
	for i, n := range w.nodes {
		config.Number, config.Node, config.Peers = i+1, n, slices.Delete(slices.Clone(w.nodes), i, i+1)
		var text bytes.Buffer
		w.err = cmp.Or(w.err, configTemplate.Execute(&text, config))
		w.file(filepath.Join(brokerRole, configFile(i+1, len(w.nodes))), text.Bytes(), 0o600) // a cluster's has a password
	}
}
