# Two hospitals staff one emergency unit for a fortnight. They need to agree on how many nurses
# each sends to a shift. Leave, contracts and rest rules are each hospital's own business.
parley: 1
name: two weeks of cover

tables:
  demand: roster/demand.csv                 # known to both
domains:
  days: demand.date
  shifts: [free, day, night]

agents:
  north:
    tables:                                 # known to north alone
      staff: roster/north-staff.csv
      leave: roster/north-leave.csv
    variables: &roster                      # south reuses this, with its own tables
      shift[n][d]:                          # such as shift[101][2027-01-04]
        for: n in staff.number, d in days
        domain: shifts
    constraints:
      - &leave
        name: leave
        for: r in leave, d in days if r.first <= d <= r.last
        expression: shift[r.number][d] == "free"
      - &rest
        name: rest after a night
        for: n in staff.number, d in days[:-1]
        expression: not (shift[n][d] == "night" and shift[n][d + 1] == "day")
      - for: r in staff
        constraints:
          - sum(s != "free" for s in shift[r.number]) <= r.most_shifts
          - sum(s == "night" for s in shift[r.number]) <= r.most_nights

  south:
    tables:
      staff: roster/south-staff.csv
      leave: {file: roster/south-leave.csv, dates: dmy}
    variables: *roster
    constraints:
      - *leave
      - *rest
      - name: no nights
        for: r in staff if r.nights == "no", d in days
        expression: shift[r.number][d] != "night"
      - name: at most four days in five
        for: n in staff.number, run in windows(days, 5)
        expression: sum(shift[n][d] != "free" for d in run) <= 4

# Here the array has both hospitals' nurses. Each tells the other only its subtotal.
constraints:
  - name: cover
    for: d in days, s in ["day", "night"]
    expression: sum(nurse[d] == s for nurse in shift) >= demand[d][s]
