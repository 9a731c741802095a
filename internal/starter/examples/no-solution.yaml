# Three carriers each need a loading dock for one slot. Any two of them could be fitted in,
# but privately all three can only come at 9 or at 10. The agents prove that no plan exists.
parley: 1
name: one dock, three carriers

domains:
  hours: 8..11

agents:
  redline:
    variables:
      redline_hour: {domain: hours, exclude: [8, 11]}
  bluestar:
    variables:
      bluestar_hour: hours
    constraints:
      - 8 < bluestar_hour < 11
  greenway:
    variables:
      greenway_hour: hours
    constraints:
      - greenway_hour in [9, 10]

constraints:
  - all_different: [redline_hour, bluestar_hour, greenway_hour]
