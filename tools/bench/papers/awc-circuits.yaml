title: ABT and AWC on circuit allocation
source: Yokoo, Durfee, Ishida and Kuwabara 1998; no published figures are at hand
problems:
  # The paper's backbone is not available, so its capacity is swept. Its problems all had a solution.
  - circuits model=planted requests=10 candidates=50 channels=1,2,3,5
algorithms:
  - abt order=file selection=first value=random,min-conflict
  # The paper is older than resolvent learning.
  - awc learning=none,resolvent
trials: 100
starts: 10
max-cycles: 1000
timeout: 10m
measures: [cycles]
quick: {trials: 100, starts: 1, problems: channels=3}
expect:
  - {say: "AWC finishes every run within 1,000 cycles", of: awc learning=resolvent, finishes: 1}
  - {say: AWC takes fewer cycles than ABT, measure: cycles, on: "channels=1,2,3", of: awc learning=resolvent, below: abt}
