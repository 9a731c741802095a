title: Agents with many variables
source: Yokoo and Hirayama 1998, tables 1 and 2
problems:
  - coloring model=clustered density=2.7 agents=10 n=50,100,150,200
  - coloring model=clustered density=2.7 agents=15 n=150
  - coloring model=clustered density=2.7 agents=20 n=200
# The paper's figure 2 records nogoods, and its text says that large problems can do without. It does not say what its runs did.
algorithms:
  - awc learning=none
  - awc learning=resolvent nogoods=10,all
  - awc-ap,awc-single learning=none
trials: 100
max-cycles: 10000
timeout: 10m
measures: [cycles]
quick: {trials: 20, problems: n=50}
expect:
  - {say: multi-AWC finishes every run, of: awc learning=resolvent, finishes: 1}
  - {say: multi-AWC takes at most 1.5 times the published cycles, measure: cycles, of: awc learning=resolvent, at-most: 1.5}
  - {say: multi-AWC beats both others even with no nogoods, measure: cycles, of: awc learning=none, below: "awc-ap,awc-single"}
  - say: with no nogoods too, it takes at most 1.5 times the published cycles
    measure: cycles
    of: awc learning=none
    at-most: 1.5
    known: with no memory at all a few runs are very long, and ten nogoods an agent cut them short
published:
  agents=10 n=50:
    awc: {finished: 1, cycles: 26.9}
    awc-ap: {finished: 1, cycles: 35.9}
    awc-single: {finished: 1, cycles: 323.0}
  agents=10 n=100:
    awc: {finished: 1, cycles: 89.5}
    awc-ap: {finished: 1, cycles: 577.7}
    awc-single: {finished: 0.79, cycles: 4713.0}
  agents=10 n=150:
    awc: {finished: 1, cycles: 189.5}
    awc-ap: {finished: 0.79, cycles: 3951.8}
    awc-single: {finished: 0.14, cycles: 9083.4}
  agents=10 n=200:
    awc: {finished: 1, cycles: 488.1}
    awc-ap: {finished: 0.37, cycles: 7529.6}
    awc-single: {finished: 0}
  agents=15 n=150:
    awc: {finished: 1, cycles: 214.7}
    awc-ap: {finished: 0.9, cycles: 3039.2}
    awc-single: {finished: 0.1, cycles: 9573.6}
  agents=20 n=200:
    awc: {finished: 1, cycles: 615.6}
    awc-ap: {finished: 0.54, cycles: 6568.1}
    awc-single: {finished: 0}
