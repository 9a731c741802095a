package bench

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/leak"
	"github.com/parley-csp/parley/tools/solve"
)

// referee confirms that a problem has no solution, or none better. It sees the whole problem at once.
const referee = "central"

// Options says how to run an experiment.
type Options struct {
	// Out is the folder that holds a folder for each experiment, named after it. The default is bench-results.
	Out string
	// Quick runs the experiment's reduced form, or else at most three trials.
	Quick bool
	// Only reduces it further, or sets other counts.
	Only Reduction
	// Fresh forgets the earlier runs in the experiment's folder.
	Fresh bool
	// Workers is the number of runs at once. The default is the number of cores.
	Workers int
	// Plots is svg, which is the default, png, pdf or none.
	Plots string

	// Progress, when set, is called from Run's goroutine at the start, after each run, and every second.
	Progress func(done, total int)
}

// A job is one run to do. Those of a trial and start have the same problem and seed for every arm.
type job struct {
	*instance
	arm  *arm
	seed uint64
	row  *Row // nil until it is done
}

// posed returns the job's problems in the form that its arm takes.
func (j *job) posed() *point { return cmp.Or(j.point.encoded[j.arm], j.point) }

// An instance is one problem.
type instance struct {
	point       *point
	problemSeed uint64

	judged  sync.Once
	opinion record.Result // the referee's
}

// Run does the runs of e that its folder does not have yet, and writes the rows, the summary and the
// plots there. When ctx is done first, it drops the runs under way and summarises the rest, which is no
// error: [Summary.Runs] is then below [Summary.Planned].
//
// The error is a [*problem.Error] for a fault in e or its files, and wraps [ErrOptions] for one in options.
func Run(ctx context.Context, e *Experiment, options Options) (_ *Summary, err error) {
	options.Plots = cmp.Or(options.Plots, "svg")
	switch {
	case !slices.Contains([]string{"svg", "png", "pdf", "none"}, options.Plots):
		return nil, fmt.Errorf("%w: plots cannot be %q; use svg, png, pdf or none", ErrOptions, options.Plots)
	case options.Workers < 0 || options.Workers > 1024:
		return nil, fmt.Errorf("%w: the workers must number from 1 to 1024", ErrOptions)
	}
	p, err := e.plan(ctx, options)
	if err != nil {
		return nil, err
	}
	p.Name = cmp.Or(p.Name, p.defaultName())
	folder := filepath.Join(cmp.Or(options.Out, "bench-results"), folderName(p.Name))
	journal, err := openJournal(folder, options.Fresh)
	if err != nil {
		return nil, err
	}
	defer func() { err = cmp.Or(err, journal.close()) }()

	jobs := p.jobs()
	var left []*job
	for _, j := range jobs {
		if row, found := journal.find(p.key(j), p.limits()); found {
			j.row = j.named(row)
		} else {
			left = append(left, j)
		}
	}
	if err := p.work(ctx, left, len(jobs), journal, options); err != nil {
		return nil, err
	}
	s := p.summarise(jobs)
	s.Folder, s.Resumed = folder, len(jobs)-len(left)
	return s, p.write(s, jobs, options.Plots)
}

func (p *plan) defaultName() string {
	if len(p.Files) == 0 {
		return p.points[0].name()
	}
	path, err := filepath.Abs(p.Files[0])
	if err != nil {
		path = p.Files[0]
	}
	return filepath.Base(path)
}

// folderName makes any name into one plain element of a path.
func folderName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	runes := []rune(strings.Join(words, "-"))
	return cmp.Or(string(runes[:min(len(runes), 60)]), "experiment")
}

// jobs lists the runs trial by trial, so that an interrupted experiment has much the same for every cell.
func (p *plan) jobs() (jobs []*job) {
	files := map[*point]*instance{}
	for trial, more := 0, true; more; trial++ {
		more = false
		for _, at := range p.points {
			if trial >= p.trialsOf(at) {
				continue
			}
			more = true
			in := &instance{point: at, problemSeed: p.Seed + uint64(trial)}
			if at.isFile {
				in = cmp.Or(files[at], &instance{point: at})
				files[at] = in
			}
			for start := range p.Starts {
				for _, a := range p.arms {
					jobs = append(jobs, &job{instance: in, arm: a, seed: p.Seed + uint64(trial) + uint64(start)*maxRuns})
				}
			}
		}
	}
	return jobs
}

func (p *plan) limits() limits { return limits{p.Timeout, p.MaxCycles} }

func (p *plan) key(j *job) string {
	sum := sha256.Sum256(fmt.Appendln(nil, j.posed().identity, j.problemSeed, j.arm.identity, j.seed, p.Bus, max(p.Delay, 1), p.wantsLeak()))
	return fmt.Sprintf("%x", sum[:16])
}

func (j *job) named(row Row) *Row {
	row.Problem, row.ProblemSeed, row.Algorithm, row.Seed = j.posed().label, j.problemSeed, j.arm.String(), j.seed
	return &row
}

// work shares jobs among the workers, and keeps each run as it ends.
func (p *plan) work(ctx context.Context, jobs []*job, total int, journal *journal, options Options) (failure error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	type outcome struct {
		job *job
		row Row
		err error
	}
	outcomes := make(chan outcome)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range cmp.Or(options.Workers, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(jobs)) && ctx.Err() == nil; i = next.Add(1) - 1 {
				// What an interrupt may have cut short is no result.
				if row, err := p.run(ctx, jobs[i]); ctx.Err() == nil {
					outcomes <- outcome{jobs[i], row, err}
				}
			}
		})
	}
	go func() {
		workers.Wait()
		close(outcomes)
	}()
	second := time.NewTicker(time.Second)
	defer second.Stop()
	for done := total - len(jobs); ; {
		if options.Progress != nil {
			options.Progress(done, total)
		}
		select {
		case <-second.C:
		case o, more := <-outcomes:
			if !more {
				return failure
			}
			if failure = cmp.Or(failure, o.err); failure == nil {
				o.job.row = o.job.named(o.row)
				failure = journal.add(entry{Key: p.key(o.job), Limits: p.limits(), Row: *o.job.row})
				done++
			}
			if failure != nil {
				cancel()
			}
		}
	}
}

// run does one job. A failure of the algorithm is a row, and only a problem that cannot be had is an error.
func (p *plan) run(ctx context.Context, j *job) (Row, error) {
	task, err := j.posed().load(j.problemSeed)
	if err != nil {
		return Row{}, err
	}
	course, note := follow(task)
	began := time.Now()
	result, err := p.solve(ctx, task, solve.Options{
		Algorithm: j.arm.name(), Settings: j.arm.settings(), Seed: j.seed, Bus: p.Bus, Delay: p.Delay, MaxCycles: p.MaxCycles, Standing: note,
	})
	// solve.Run has checked a solution against the whole problem.
	row := Row{Status: result.Status, Reason: result.Reason, Checked: result.Status == record.Solved, Agents: len(task.Agents), Stats: result.Stats}
	row.Cost, row.Bound, row.Optimal, row.Course = result.Cost, result.Bound, result.Optimal, course
	row.CutShort = row.hasCost() && !row.claimsOptimum() &&
		(p.MaxCycles > 0 && row.Cycles >= p.MaxCycles || p.Timeout > 0 && time.Since(began) >= p.Timeout)
	if err == nil && p.wantsLeak() {
		row.Leak, err = p.leak(ctx, task, j, &row)
	}
	if err != nil {
		row.Status, row.Reason, row.Checked = failed, err.Error(), false
	}
	if row.Status != record.Unsatisfiable && !row.claimsOptimum() {
		return row, nil
	}
	j.judged.Do(func() { j.opinion = p.referee(ctx, j, task) })
	if row.Status == record.Solved {
		row.Checked = j.opinion.Bound == row.Cost
		row.holdTo(j.opinion.Cost, referee)
	} else if row.Checked = j.opinion.Status == record.Unsatisfiable; j.opinion.Status == record.Solved {
		row.refute(referee)
	}
	return row, nil
}

// referee returns the central solver's result on a job's task, in the form that the experiment lists.
func (p *plan) referee(ctx context.Context, j *job, task *problem.Problem) record.Result {
	if j.posed() != j.point {
		var err error
		if task, err = j.point.load(j.problemSeed); err != nil {
			return record.Result{}
		}
	}
	opinion, err := p.solve(ctx, task, solve.Options{Algorithm: referee, Bus: solve.Sim})
	if err != nil {
		return record.Result{}
	}
	return opinion
}

func (r *Row) refute(by string) {
	r.Status, r.Checked, r.Reason = wrong, false, "it reported that there is no solution, but "+by+" found one"
}

func (p *plan) solve(ctx context.Context, task *problem.Problem, options solve.Options) (record.Result, error) {
	if p.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, p.Timeout, fmt.Errorf("the time limit of %v was reached", p.Timeout))
		defer cancel()
	}
	options.NoRecord = true
	return solve.Run(ctx, task, options)
}

// leak repeats a run under analysis, which the seed makes the same run. A finished run is analysed to its
// end however long that takes, as a part of it would understate the leak.
func (p *plan) leak(ctx context.Context, task *problem.Problem, j *job, row *Row) (*int, error) {
	s := leak.Simulation{Algorithm: j.arm.name(), Settings: j.arm.settings(), Seed: j.seed, Delay: p.Delay, MaxCycles: p.MaxCycles}
	if !row.finished() {
		s.Timeout = p.Timeout
	}
	report, result, err := leak.Simulate(ctx, task, s, leak.Options{})
	if err == nil && row.finished() && result.Stats.Messages != row.Messages {
		err = errors.New("the same seed gave another run")
	}
	if err != nil {
		return nil, fmt.Errorf("measuring the leak: %w", err)
	}
	return &report.TotalBits, nil
}
