package problem_test

import (
	"fmt"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
)

func ExampleNewTimes() {
	slots, _ := problem.NewTimes("Europe/Berlin", 29984160, 29984190)
	index, found := slots.Find(problem.Text("2027-01-04T08:30Z"))
	fmt.Println(slots.Shown(0), index, found)
	// Output: 2027-01-04T09:00:00+01:00 1 true
}

func TestTimesAreFoundInAnySpelling(t *testing.T) {
	const repeated = 30415710 // 02:30 on 31 October 2027, which Berlin has again an hour later
	d, err := problem.NewTimes("Europe/Berlin", repeated-60, repeated, repeated+60)
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]int32{
		"2027-10-31T01:30": 0, "2027-10-31 1:30": 0, "2027-10-31T02:30:00+02:00": 1, "2027-10-31T02:30+0100": 2, "2027-10-31t01:30:00.000z": 2, "2027-10-30T20:30-04": 1,
		"2027-10-31T02:30": -1, "2027-10-31T01:30:01": -1, "2027-10-31T01:31": -1, "2027-10-31": -1, "2027-10-32T01:30": -1, "2027-10-31T01:30+25:00": -1, "": -1,
	} {
		if got, found := d.Find(problem.Text(text)); found != (want >= 0) || found && got != want {
			t.Errorf("%q: got %d, %t; want %d", text, got, found, want)
		}
	}
	p := &problem.Problem{Agents: []problem.Agent{{Name: "a"}}, Variables: []problem.Variable{{Name: "m", Domain: d, Exclude: []problem.Value{d.At(1)}}}}
	for i, faults := range []int{0, 1, 0} {
		plan := problem.Assignment{"m": d.Shown(int32(i))}
		if got := p.Check(plan); len(got) != faults {
			t.Errorf("%v: %v", plan, got)
		}
		if moved := p.Keeping(plan).Score(problem.Assignment{"m": d.Shown(2)}).Moved; (len(moved) == 0) != (i == 2) {
			t.Errorf("from %v: moved %v", plan, moved)
		}
	}
}

func TestBadTimesAreRefused(t *testing.T) {
	for zone, minutes := range map[string][]int64{"": nil, "Local": nil, "localtime": nil, "Europe/../UTC": nil, "Europe": nil, "UTC": {2, 2}, "+01:00": {1 << 40}} {
		if _, err := problem.NewTimes(zone, minutes...); err == nil {
			t.Errorf("%q, %v was accepted", zone, minutes)
		}
	}
}

func FuzzFindTime(f *testing.F) {
	d, _ := problem.NewTimes("America/New_York", 29984160, 29984190)
	f.Add("2027-01-04T03:30:00.0-05:00")
	f.Fuzz(func(t *testing.T, text string) {
		if i, found := d.Find(problem.Text(text)); found {
			if again, _ := d.Find(d.Shown(i)); again != i {
				t.Fatal(i, again)
			}
		}
	})
}
