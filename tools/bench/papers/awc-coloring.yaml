title: ABT and AWC on sparse colouring
source: Yokoo, Durfee, Ishida and Kuwabara 1998; no published figures are at hand
problems:
  - coloring model=planted density=2 n=60,90,120
algorithms:
  - abt order=file selection=first value=random,min-conflict
  # The paper is older than resolvent learning.
  - awc learning=none,resolvent
trials: 100
starts: 3
max-cycles: 1000
timeout: 10m
measures: [cycles]
quick: {trials: 10, starts: 1, problems: n=120}
expect:
  - {say: "AWC finishes every run within 1,000 cycles", of: awc learning=resolvent, finishes: 1}
  - {say: AWC takes fewer cycles than ABT, measure: cycles, of: awc learning=resolvent, below: abt}
