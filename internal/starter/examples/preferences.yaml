# Three companies want a workshop and a sign-off as early as can be, and each has wishes that it keeps to itself.
parley: 1
name: preferences

domains:
  days: 1..10

shared:
  workshop: {domain: days, between: [acme, globex, initech]}
  signoff: {domain: days, between: [acme, globex]}

agents:
  acme:
    shares:
      workshop: {exclude: [1, 2]}
    costs:                                          # private, like exclusions
      - {prefer: workshop != 3, weight: 5}          # 5 is lost unless this holds
      - {prefer: signoff - workshop >= 3, weight: 2}

  globex:
    shares:
      signoff: {exclude: [7]}
    costs:
      - {prefer: "workshop in [3, 5, 6]", weight: 4}

  initech:
    shares:
      workshop: {exclude: [6]}
    costs:
      - abs(workshop - 4)                           # 1 for each day away from the fourth

constraints:
  - workshop < signoff

costs:
  - 2 * signoff                                     # each day until the sign-off costs 2
