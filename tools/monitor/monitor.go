// Package monitor gives a long-running role what its operator needs: a structured log, a health check
// and Prometheus metrics. None of them ever holds a key, a value or a constraint.
package monitor

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/parley-csp/parley/bus"
	"github.com/parley-csp/parley/internal/waiting"
)

// A Metric is the name of a gauge. A role shows those that it has set.
type Metric string

// The metrics. Counts of messages and steps are those of the current run.
const (
	MessagesSent     Metric = "parley_messages_sent"
	MessagesConsumed Metric = "parley_messages_consumed"
	Steps            Metric = "parley_steps"
	PartiesAwaited   Metric = "parley_parties_awaited"
	Cost             Metric = "parley_cost"
	Bound            Metric = "parley_bound"
	RunsWatched      Metric = "parley_runs_watched"
	RunsArchived     Metric = "parley_runs_archived"
	RunsDamaged      Metric = "parley_runs_damaged"
	Connections      Metric = "parley_connections"
	Reconnects       Metric = "parley_reconnects"
)

var help = map[Metric]string{
	MessagesSent:     "Algorithm messages sent in the current run.",
	MessagesConsumed: "Algorithm messages consumed in the current run.",
	Steps:            "Recorded steps in the current run.",
	PartiesAwaited:   "Parties that have not joined or are silent.",
	Cost:             "Total of the best plan so far, in the problem's units.",
	Bound:            "Total that no plan betters, in the problem's units.",
	RunsWatched:      "Runs being checked as they go.",
	RunsArchived:     "Runs archived since this process started.",
	RunsDamaged:      "Runs found damaged since this process started.",
	Connections:      "Clients connected to the broker.",
	Reconnects:       "Times that the connection to the broker came back.",
}

// A Monitor watches one role. It is safe for concurrent use.
type Monitor struct {
	Log *slog.Logger

	role     string
	registry *prometheus.Registry
	gauges   map[Metric]*prometheus.GaugeVec
	health   atomic.Pointer[func() error]
}

// New returns the monitor of a role, which is unhealthy until it has a connection or a check.
func New(role string, log slog.Handler) *Monitor {
	m := &Monitor{Log: slog.New(log).With("role", role), role: role, registry: prometheus.NewRegistry(), gauges: map[Metric]*prometheus.GaugeVec{}}
	for metric, text := range help {
		m.gauges[metric] = prometheus.NewGaugeVec(prometheus.GaugeOpts{Name: string(metric), Help: text}, []string{"role"})
		m.registry.MustRegister(m.gauges[metric])
	}
	m.registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		prometheus.NewGaugeFunc(prometheus.GaugeOpts{Name: "parley_healthy", Help: "1 when the health check passes.", ConstLabels: prometheus.Labels{"role": role}}, func() float64 {
			if m.healthy() != nil {
				return 0
			}
			return 1
		}))
	return m
}

// Set gives a metric a value.
func (m *Monitor) Set(metric Metric, value int64) { m.SetFloat(metric, float64(value)) }

// SetFloat gives a metric a value that need not be whole.
func (m *Monitor) SetFloat(metric Metric, value float64) {
	m.gauges[metric].WithLabelValues(m.role).Set(value)
}

// Add changes a metric.
func (m *Monitor) Add(metric Metric, change int64) {
	m.gauges[metric].WithLabelValues(m.role).Add(float64(change))
}

// Check sets what the health check asks.
func (m *Monitor) Check(healthy func() error) { m.health.Store(&healthy) }

var errDisconnected = errors.New("not connected to the broker")

func (m *Monitor) healthy() error {
	if check := m.health.Load(); check != nil {
		return (*check)()
	}
	return errDisconnected
}

// Connect is like [bus.Connect], but waits for a server that is not running yet, logs outages, and
// makes the role's health that of the connection.
func (m *Monitor) Connect(ctx context.Context, url string, options ...nats.Option) (*bus.Conn, error) {
	ctx = waiting.With(ctx, m.Log)
	var outage waiting.Wait // the client calls its handlers one at a time
	options = append([]nats.Option{
		nats.DisconnectErrHandler(func(nc *nats.Conn, err error) {
			if !nc.IsClosed() {
				m.Log.Warn("lost the broker; trying again", "error", err)
			}
		}),
		nats.ReconnectErrHandler(func(_ *nats.Conn, err error) { outage.For(context.WithoutCancel(ctx), "the broker", err) }),
		nats.ReconnectHandler(func(*nats.Conn) {
			outage.Over()
			m.Log.Info("reconnected to the broker")
			m.Add(Reconnects, 1)
		}),
	}, options...)
	for first, wait := true, waiting.Begin(); ; first = false {
		conn, err := bus.Connect(ctx, url, options...)
		switch {
		case err == nil:
			m.Log.Info("connected to the broker", "url", bus.Redact(url))
			m.Check(func() error {
				if !conn.IsConnected() {
					return errDisconnected
				}
				return nil
			})
			return conn, nil
		case ctx.Err() != nil || !bus.Unreachable(err):
			return nil, err
		case first:
			m.Log.Info("waiting for the broker", "url", bus.Redact(url))
		}
		wait.For(ctx, "the broker", err)
		select {
		case <-ctx.Done():
			return nil, fmt.Errorf("waiting for the broker: %w", context.Cause(ctx))
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// loopback puts an address with no host, such as ":8080", on loopback.
func loopback(address string) string {
	if strings.HasPrefix(address, ":") {
		return "127.0.0.1" + address
	}
	return address
}

// Listen serves /healthz and /metrics at HOST:PORT until stop is called. It returns the address in use.
func (m *Monitor) Listen(address string) (bound string, stop func(), err error) {
	listener, err := net.Listen("tcp", loopback(address))
	if err != nil {
		return "", nil, fmt.Errorf("serving health and metrics: %w", err)
	}
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{}))
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) {
		if err := m.healthy(); err != nil {
			http.Error(w, err.Error(), http.StatusServiceUnavailable)
			return
		}
		fmt.Fprintln(w, "ok")
	})
	server := &http.Server{Handler: mux, ReadHeaderTimeout: 5 * time.Second}
	go func() { _ = server.Serve(listener) }() // it returns only when stopped
	m.Log.Info("serving /healthz and /metrics", "address", listener.Addr().String())
	return listener.Addr().String(), func() { _ = server.Close() }, nil
}

// Probe returns nil when the role that listens at HOST:PORT is healthy.
func Probe(ctx context.Context, address string) error {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+loopback(address)+"/healthz", nil)
	if err != nil {
		return err
	}
	response, err := (&http.Client{Transport: &http.Transport{DisableKeepAlives: true}}).Do(request) // with no proxy
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		reason, _ := io.ReadAll(io.LimitReader(response.Body, 200)) // the status is enough without it
		return fmt.Errorf("unhealthy: %s", strings.TrimSpace(string(reason)))
	}
	return nil
}
