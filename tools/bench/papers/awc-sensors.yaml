title: How sensor tracking depends on the sensors' range
source: Mailler and Lesser 2006, tables 11 and 12
problems:
  # The paper does not give the range.
  - sensors range=18,20,22 targets=22,37,56
algorithms: [apo-2006 solver=flow, awc learning=resolvent]
encodings: {awc: values=sets}
trials: 250
max-cycles: 1000
timeout: 10m
measures: [cycles, messages]
quick: {trials: 10, problems: range=18}
published:
  range=18 targets=22: &few {apo-2006: {cycles: 6.36, messages: 78.28}, awc: {cycles: 5.88, messages: 95.68}}
  range=18 targets=37: &some {apo-2006: {cycles: 7.48, messages: 258.95}, awc: {cycles: 20.70, messages: 947.95}}
  range=18 targets=56: &many {apo-2006: {cycles: 3.14, messages: 296.36}, awc: {cycles: 10.45, messages: 1895.23}}
  range=20 targets=22: *few
  range=20 targets=37: *some
  range=20 targets=56: *many
  range=22 targets=22: *few
  range=22 targets=37: *some
  range=22 targets=56: *many
