title: APO and AWC on random colouring
source: Mailler and Lesser 2006, tables 7 to 9
problems:
  - coloring model=random n=60 density=1.8,2.0,2.1,2.3,2.5,2.7,2.9
algorithms:
  - apo-2006 solver=bb
  # The paper does not say whether an agent answers a cycle's messages together or one by one.
  - awc learning=resolvent packets=on,off
  - apo
trials: 200
# The paper stops only AWC. Here all have the limit.
max-cycles: 1000
timeout: 10m
measures: [cycles, messages]
quick: {trials: 60, problems: density=1.8}
expect:
  - {say: AWC takes at most 1.5 times the published cycles, measure: cycles, of: awc, at-most: 1.5}
  - {say: AWC sends at most 1.5 times the published messages, measure: messages, of: awc, at-most: 1.5}
  - {say: APO takes at most 1.5 times the published cycles except at density 2.1, measure: cycles, on: &others "density=1.8,2.0,2.3,2.5,2.7,2.9", of: apo-2006, at-most: 1.5}
  - {say: APO sends at most 1.5 times the published messages except at density 2.1, measure: messages, on: *others, of: apo-2006, at-most: 1.5}
  - say: APO's cycles are within that margin at 2.1 too
    measure: cycles
    on: density=2.1
    of: apo-2006
    at-most: 1.5
    known: &stopped the mean is within the margin, but one run is stopped at the limit that the paper sets only for AWC
  - {say: APO's messages are within that margin at 2.1 too, measure: messages, on: density=2.1, of: apo-2006, at-most: 1.5, known: *stopped}
  - {say: APO sends fewer messages than AWC, measure: messages, of: "apo-2006,apo", below: awc}
published:
  density=1.8:
    apo-2006: {finished: 1, cycles: 49.88, messages: 2822.61, links: 0.0809, centralisation: 0.2619}
    awc: {finished: 1, cycles: 52.51, messages: 12741.58, links: 0.1628, centralisation: 0.4108}
  density=2.0:
    apo-2006: {finished: 1, cycles: 88.77, messages: 7508.33, links: 0.1093, centralisation: 0.3692}
    awc: {finished: 0.96, cycles: 189.42, messages: 126658.29, links: 0.3434, centralisation: 0.6500}
  density=2.1:
    apo-2006: {finished: 1, cycles: 116.79, messages: 12642.68, links: 0.1331, centralisation: 0.4668}
    awc: {finished: 0.8, cycles: 377.54, messages: 356993.39, links: 0.4652, centralisation: 0.7524}
  density=2.3:
    apo-2006: {finished: 1, cycles: 116.41, messages: 15614.37, links: 0.1556, centralisation: 0.5591}
    awc: {finished: 0.55, cycles: 660.65, messages: 882813.45, links: 0.6413, centralisation: 0.8606}
  density=2.5:
    apo-2006: {finished: 1, cycles: 56.21, messages: 8219.74, links: 0.1437, centralisation: 0.5386}
    awc: {finished: 0.65, cycles: 640.66, messages: 1080277.25, links: 0.7006, centralisation: 0.8946}
  density=2.7:
    apo-2006: {finished: 1, cycles: 27.62, messages: 4196.58, links: 0.1319, centralisation: 0.4733}
    awc: {finished: 0.83, cycles: 537.99, messages: 1047001.18, links: 0.7295, centralisation: 0.9171}
  density=2.9:
    apo-2006: {finished: 1, cycles: 17.74, messages: 2736.20, links: 0.1312, centralisation: 0.4526}
    awc: {finished: 0.92, cycles: 476.20, messages: 1000217.83, links: 0.7519, centralisation: 0.9278}
