package bench

import (
	"cmp"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/parley-csp/parley/internal/words"
)

// Okabe and Ito's colours, which readers with colour blindness can tell apart.
var colours = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
	{230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

var (
	// A filled shape for a mean, and its outline for a lower bound.
	shapes = [][2]draw.GlyphDrawer{
		{draw.CircleGlyph{}, draw.RingGlyph{}}, {draw.BoxGlyph{}, draw.SquareGlyph{}}, {draw.PyramidGlyph{}, draw.TriangleGlyph{}},
	}
	grey   = color.Gray{Y: 110}
	dashes = []vg.Length{4, 3}
)

const (
	plotWidth, plotHeight = 340, 250 // in points, without the legend
	legendRow             = 14
	margin                = 20 // for the label of an axis
)

// An extent is the range of an axis.
type extent struct {
	least, most float64
	logarithmic bool
}

// spanning uses a logarithmic scale for positive values that are far apart.
func spanning(values []float64) extent {
	e := extent{least: slices.Min(values), most: slices.Max(values)}
	if e.logarithmic = e.least > 0 && e.most > 10*e.least; e.logarithmic {
		e.least, e.most = e.least/1.4, e.most*1.4
	} else if e.least < 0 {
		return around(values)
	} else if e.least, e.most = 0, 1.1*e.most; e.most == 0 {
		e.most = 1
	}
	return e
}

// around is linear and leaves out zero, as totals often differ by little.
func around(values []float64) extent {
	least, most := slices.Min(values), slices.Max(values)
	room := cmp.Or((most-least)/20, math.Abs(most)/20, 1)
	return extent{least: least - room, most: most + room}
}

func (e extent) apply(axis *plot.Axis) {
	axis.Min, axis.Max = e.least, e.most
	var ticker plot.Ticker = plot.DefaultTicks{}
	if e.logarithmic {
		axis.Scale, ticker = plot.LogScale{}, plot.LogTicks{}
	}
	axis.Tick.Marker = plot.TickerFunc(func(least, most float64) []plot.Tick {
		ticks := slices.DeleteFunc(ticker.Ticks(least, most), func(t plot.Tick) bool { return t.Value < least || t.Value > most })
		for i, tick := range ticks {
			if !tick.IsMinor() {
				ticks[i].Label = compact(tick.Value)
			}
		}
		return ticks
	})
}

func compact(x float64) string {
	suffixes := []string{"", "k", "M", "G"}
	for ; math.Abs(x) >= 1000 && len(suffixes) > 1; suffixes = suffixes[1:] {
		x /= 1000
	}
	return strconv.FormatFloat(x, 'g', 6, 64) + suffixes[0]
}

// caption makes the user's text safe and short enough to draw.
func caption(text string) string {
	if runes := []rune(words.Visible(text)); len(runes) > 70 {
		return string(runes[:67]) + "..."
	}
	return words.Visible(text)
}

func (c *chart) extents() (x, y extent) {
	var xs, ys []float64
	for _, s := range c.series {
		for _, m := range slices.Concat(s.marks, s.published) {
			xs, ys = append(xs, m.x), append(ys, m.y)
		}
	}
	switch {
	case c.diagonal:
		both := spanning(append(xs, ys...))
		return both, both
	case c.stepped:
		if x = spanning(xs); x.most < 200*x.least { // too short for two labels on a logarithmic scale
			x = extent{most: slices.Max(xs)}
		}
		return x, around(ys)
	case c.counted:
		return extent{most: float64(c.most)}, spanning(ys)
	}
	return extent{least: slices.Min(xs), most: slices.Max(xs)}, spanning(ys)
}

// A drawing collects a chart's parts and its legend.
type drawing struct {
	*plot.Plot
	key      plot.Legend
	rows     int
	keyWidth vg.Length
}

func (d *drawing) explain(text string, thumbs ...plot.Thumbnailer) {
	d.key.Add(caption(text), thumbs...)
	d.rows, d.keyWidth = d.rows+1, max(d.keyWidth, d.key.TextStyle.Width(caption(text))+d.key.ThumbnailWidth+16)
}

func line(colour color.Color, pattern []vg.Length, marks ...mark) *plotter.Line {
	l := &plotter.Line{LineStyle: draw.LineStyle{Color: colour, Width: 1.2, Dashes: pattern}}
	for _, m := range marks {
		l.XYs = append(l.XYs, plotter.XY{X: m.x, Y: m.y})
	}
	return l
}

func glyph(colour color.Color, shape draw.GlyphDrawer, marks ...mark) *plotter.Scatter {
	return &plotter.Scatter{XYs: line(colour, nil, marks...).XYs, GlyphStyle: draw.GlyphStyle{Color: colour, Radius: 2.6, Shape: shape}}
}

func (d *drawing) add(c *chart, s series, y extent) {
	colour, shape := colours[s.number%len(colours)], shapes[s.number%len(shapes)]
	thumbs := []plot.Thumbnailer{glyph(colour, shape[0])}
	if c.joined && len(s.marks) > 0 {
		joint := line(colour, nil, s.marks...)
		if c.stepped {
			joint.StepStyle = plotter.PostStep
		}
		d.Add(joint)
		thumbs = append(thumbs, joint)
	}
	if len(s.published) > 1 {
		d.Add(line(colour, dashes, s.published...))
	}
	for i, m := range s.marks {
		if m.interval > 0 {
			whisker := line(colour, nil, mark{x: m.x, y: max(m.y-m.interval, y.least)}, mark{x: m.x, y: min(m.y+m.interval, y.most)})
			whisker.Width = 0.5
			d.Add(whisker)
		}
		switch {
		case m.isBound:
			d.Add(glyph(colour, shape[1], m))
		case c.stepped && i > 0 && i < len(s.marks)-1: // only the ends are marked
		case !c.counted || (len(s.marks)-1-i)%(1+len(s.marks)/20) == 0:
			d.Add(glyph(colour, shape[0], m))
		}
	}
	d.explain(s.name, thumbs...)
}

// render draws a chart that has at least one mark, with the legend beside it.
func (c *chart) render(w io.Writer, format string) error {
	d := &drawing{Plot: plot.New(), key: plot.NewLegend()}
	d.Title.Text = caption(c.title)
	d.key.Top, d.key.Left, d.key.Padding, d.Title.Padding = true, true, 3, 6
	for _, style := range []*draw.TextStyle{&d.Title.TextStyle, &d.X.Tick.Label, &d.Y.Tick.Label, &d.key.TextStyle} {
		style.Font.Variant, style.Font.Size = "Sans", 9
	}
	x, y := c.extents()
	for _, s := range c.series {
		d.add(c, s, y)
	}
	if c.diagonal {
		equal := line(grey, dashes, mark{x: x.least, y: x.least}, mark{x: x.most, y: x.most})
		d.Add(equal)
		d.explain("as published", equal)
	} else if slices.ContainsFunc(c.series, func(s series) bool { return len(s.published) > 1 }) {
		d.explain("published", line(grey, dashes))
	}
	if slices.ContainsFunc(c.series, func(s series) bool { return slices.ContainsFunc(s.marks, func(m mark) bool { return m.isBound }) }) {
		d.explain("at least: some runs did not finish", glyph(grey, draw.RingGlyph{}))
	}
	x.apply(&d.X) // after Add, which widens the axes
	y.apply(&d.Y)

	width, height := plotWidth+d.keyWidth, vg.Length(math.Max(plotHeight, float64(legendRow*(d.rows+2))))
	canvas, err := draw.NewFormattedCanvas(width, height, format)
	if err != nil {
		return err
	}
	whole := draw.New(canvas)
	whole.SetColor(color.White) // a dark page would hide the text
	whole.Fill(whole.Path())
	d.Draw(draw.Crop(whole, margin, -d.keyWidth-6, margin, -4))
	// The library would make room for an axis's own label as if a logarithmic scale were linear.
	label := d.Title.TextStyle
	label.YAlign = draw.YCenter
	whole.FillText(label, vg.Point{X: plotWidth/2 + margin, Y: margin / 2}, c.x)
	label.Rotation = math.Pi / 2
	whole.FillText(label, vg.Point{X: margin / 2, Y: height/2 + margin/2}, c.y)
	d.key.Draw(draw.Crop(whole, plotWidth+4, 0, 0, -20))
	_, err = canvas.WriteTo(w)
	return err
}
