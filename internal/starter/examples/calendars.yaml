# Four firms fit twelve meetings around their calendars, which they do not show each other.
# New York's clocks go forward on 14 March, two weeks before Europe's.
parley: 1
name: joint product, March 2027

domains:
  slots: {from: 2027-03-08, to: 2027-03-20, every: 30m, days: mon..fri, hours: 08:00..18:00, zone: Europe/Berlin}

shared:                                    # each is one decision of the firms that it is between
  kickoff:   {domain: slots, lasts: 90m, between: [acme, globex, initech, umbrella]}
  design:    {domain: slots, lasts: 2h,  between: [acme, globex]}
  software:  {domain: slots, lasts: 1h,  between: [acme, initech]}
  materials: {domain: slots, lasts: 1h,  between: [acme, umbrella]}
  pricing:   {domain: slots, lasts: 1h,  between: [globex, initech]}
  packaging: {domain: slots, lasts: 30m, between: [globex, umbrella]}
  security:  {domain: slots, lasts: 1h,  between: [initech, umbrella]}
  testing:   {domain: slots, lasts: 90m, between: [acme, initech, umbrella]}
  logistics: {domain: slots, lasts: 1h,  between: [acme, globex, umbrella]}
  marketing: {domain: slots, lasts: 1h,  between: [acme, globex, initech]}
  contract:  {domain: slots, lasts: 2h,  between: [acme, globex]}
  signoff:   {domain: slots, lasts: 1h,  between: [acme, globex, initech, umbrella]}

agents:                                    # all that stands under a firm is private to it
  acme:
    busy: calendars/acme.ics
    hours: 09:00..18:00
    constraints:
      - no_overlap: [kickoff, design, software, materials, testing, logistics, marketing, contract, signoff]
      - weekday(contract) != "fri"
  globex:
    zone: Europe/London
    busy: calendars/globex.ics
    hours: 09:00..17:30
    constraints:
      - no_overlap: [kickoff, design, pricing, packaging, logistics, marketing, contract, signoff]
      - time(end(design)) <= "12:00"
  initech:
    zone: America/New_York
    busy: calendars/initech.ics
    hours: 08:00..17:00
    constraints:
      - no_overlap: [kickoff, software, pricing, security, testing, marketing, signoff]
  umbrella:
    zone: Europe/Helsinki
    busy: calendars/umbrella.ics
    hours: 08:00..18:30
    shares:
      packaging: {exclude: [2027-03-08..2027-03-10]}
    constraints:
      - no_overlap: [kickoff, materials, packaging, security, testing, logistics, signoff]

constraints:
  - end(kickoff) <= design
  - end(kickoff) <= software
  - end(software) <= testing
  - date(design) < date(contract)
  - end(contract) <= signoff
  - end(testing) <= signoff
