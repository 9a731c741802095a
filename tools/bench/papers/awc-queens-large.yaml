title: ABT and AWC on up to 1,000 queens
source: Yokoo, Durfee, Ishida and Kuwabara 1998; no published figures are at hand
problems:
  - queens n=200,500,1000
algorithms:
  - abt order=file selection=first value=random,min-conflict
  # The paper is older than resolvent learning.
  - awc learning=none,resolvent
trials: 10
max-cycles: 1000
timeout: 10m
measures: [cycles]
quick: {trials: 5, problems: n=200}
expect:
  - {say: "AWC finishes every run within 1,000 cycles", of: awc learning=resolvent, finishes: 1}
  - {say: AWC takes fewer cycles than ABT, measure: cycles, of: awc learning=resolvent, below: abt}
