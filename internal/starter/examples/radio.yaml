# Three operators choose a radio channel for each of their masts, so that nearby masts do not
# interfere. No operator reveals which channels it cannot use, or why.
parley: 1
name: radio channels

domains:
  channels: 1..7

agents:
  northwave:
    variables:
      harbour: {domain: channels, exclude: [1, 2]}   # the coastguard has these
      hilltop: channels
    constraints:
      - abs(harbour - hilltop) >= 2

  citycell:
    variables:
      station: channels
      market: {domain: channels, exclude: [7]}
    constraints:
      - 2 <= station <= 5                            # an old transmitter
      - station != market

  ruralnet:
    variables:
      farm: {domain: channels, exclude: [4]}
      bridge: channels
    constraints:
      - farm % 2 == bridge % 2                       # they share a filter

constraints:
  # Masts in sight of each other need different channels.
  - all_different: [hilltop, station, farm, bridge]
  # Close neighbours need a gap too.
  - abs(harbour - market) >= 3
  - abs(station - bridge) >= 2
  - abs(market - hilltop) >= 2
  # Measured on site: these pairs jam the airport's radar.
  - {name: radar, scope: [harbour, bridge], forbidden: [[3, 6], [6, 3], [7, 1]]}
