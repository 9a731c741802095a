title: APO and AWC on planted colouring
source: Mailler and Lesser 2006, tables 1 to 6
problems:
  - coloring model=planted density=2.0,2.3,2.7 n=15,30,45,60,75,90
algorithms:
  - apo-2006 solver=bb
  # The paper does not say whether an agent answers a cycle's messages together or one by one.
  - awc learning=resolvent packets=on,off
  - apo
# The paper has ten graphs with ten starts each, so its means rest on few graphs.
trials: 200
# The paper has no limit, but apo-2006 can loop.
max-cycles: 2000
timeout: 10m
measures: [cycles, messages]
quick: {trials: 30, problems: "n=15,30"}
expect:
  - {say: AWC takes at most 1.5 times the published cycles, measure: cycles, of: awc packets=on, at-most: 1.5}
  - {say: AWC sends at most 1.5 times the published messages, measure: messages, of: awc packets=on, at-most: 1.5}
  - {say: "on 15, 60 and 90 nodes, APO takes at most 1.5 times the published cycles", measure: cycles, on: "n=15,60,90", of: apo-2006, at-most: 1.5}
  - say: APO's cycles are within that margin on 30, 45 and 75 nodes too
    measure: cycles
    on: n=30,45,75
    of: apo-2006
    at-most: 1.5
    known: the published protocol loops on one graph, and two means pass the margin by less than their intervals
  - {say: "on all but 30 nodes, APO sends at most 1.5 times the published messages", measure: messages, on: "n=15,45,60,75,90", of: apo-2006, at-most: 1.5}
  - say: APO's messages are within that margin on 30 nodes too
    measure: messages
    on: n=30
    of: apo-2006
    at-most: 1.5
    known: the published protocol loops on one graph
  - {say: APO sends fewer messages than AWC, measure: messages, of: "apo-2006,apo", below: awc}
published:
  density=2.0 n=15:
    apo-2006: {cycles: 17.82, messages: 361.50, links: 0.3293, centralisation: 0.6053}
    awc: {cycles: 17.38, messages: 882.19, links: 0.5576, centralisation: 0.7973}
  density=2.0 n=30:
    apo-2006: {cycles: 27.07, messages: 1117.15, links: 0.1724, centralisation: 0.4253}
    awc: {cycles: 24.62, messages: 2431.71, links: 0.3289, centralisation: 0.6097}
  density=2.0 n=45:
    apo-2006: {cycles: 39.97, messages: 2078.72, links: 0.1197, centralisation: 0.3327}
    awc: {cycles: 43.76, messages: 6926.86, links: 0.2700, centralisation: 0.5649}
  density=2.0 n=60:
    apo-2006: {cycles: 53.24, messages: 3387.13, links: 0.0930, centralisation: 0.2900}
    awc: {cycles: 69.96, messages: 18504.17, links: 0.2647, centralisation: 0.5698}
  density=2.0 n=75:
    apo-2006: {cycles: 59.83, messages: 4304.22, links: 0.0742, centralisation: 0.2460}
    awc: {cycles: 80.32, messages: 21219.01, links: 0.2199, centralisation: 0.5319}
  density=2.0 n=90:
    apo-2006: {cycles: 80.75, messages: 6742.14, links: 0.0651, centralisation: 0.2493}
    awc: {cycles: 82.92, messages: 33125.57, links: 0.2011, centralisation: 0.5038}
  density=2.3 n=15:
    apo-2006: {cycles: 15.04, messages: 379.15, links: 0.3746, centralisation: 0.6760}
    awc: {cycles: 20.49, messages: 1205.50, links: 0.6319, centralisation: 0.8356}
  density=2.3 n=30:
    apo-2006: {cycles: 34.01, messages: 1640.08, links: 0.2124, centralisation: 0.5137}
    awc: {cycles: 41.30, messages: 6325.21, links: 0.4284, centralisation: 0.7220}
  density=2.3 n=45:
    apo-2006: {cycles: 47.72, messages: 3299.05, links: 0.1490, centralisation: 0.4367}
    awc: {cycles: 109.99, messages: 44191.89, links: 0.5205, centralisation: 0.8067}
  density=2.3 n=60:
    apo-2006: {cycles: 92.73, messages: 8773.16, links: 0.1285, centralisation: 0.4298}
    awc: {cycles: 135.60, messages: 70104.74, links: 0.4369, centralisation: 0.7493}
  density=2.3 n=75:
    apo-2006: {cycles: 114.02, messages: 14368.87, links: 0.1117, centralisation: 0.4376}
    awc: {cycles: 185.84, messages: 178683.02, links: 0.4777, centralisation: 0.7941}
  density=2.3 n=90:
    apo-2006: {cycles: 160.88, messages: 25826.74, links: 0.1007, centralisation: 0.4047}
    awc: {cycles: 189.04, messages: 201145.37, links: 0.4404, centralisation: 0.7798}
  density=2.7 n=15:
    apo-2006: {cycles: 13.83, messages: 433.64, links: 0.4328, centralisation: 0.7453}
    awc: {cycles: 20.29, messages: 1667.71, links: 0.7887, centralisation: 0.9360}
  density=2.7 n=30:
    apo-2006: {cycles: 27.28, messages: 1623.89, links: 0.2429, centralisation: 0.5930}
    awc: {cycles: 39.99, messages: 9014.02, links: 0.5803, centralisation: 0.8627}
  density=2.7 n=45:
    apo-2006: {cycles: 42.47, messages: 3859.99, links: 0.1807, centralisation: 0.5262}
    awc: {cycles: 62.92, messages: 28964.43, links: 0.5406, centralisation: 0.8267}
  density=2.7 n=60:
    apo-2006: {cycles: 52.15, messages: 5838.36, links: 0.1386, centralisation: 0.4778}
    awc: {cycles: 86.89, messages: 66857.87, links: 0.5301, centralisation: 0.8347}
  density=2.7 n=75:
    apo-2006: {cycles: 64.54, messages: 9507.60, links: 0.1185, centralisation: 0.4637}
    awc: {cycles: 104.09, messages: 116016.71, links: 0.4963, centralisation: 0.8191}
  density=2.7 n=90:
    apo-2006: {cycles: 87.14, messages: 16455.59, links: 0.1086, centralisation: 0.5073}
    awc: {cycles: 127.04, messages: 196239.22, links: 0.4772, centralisation: 0.8032}
