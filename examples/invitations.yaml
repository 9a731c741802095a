# Three firms fit three meetings into one week, each from its own calendar.
parley: 1
name: launch week                # a calendar knows the events by this name and their own

domains:
  slots: {from: 2027-01-11, to: 2027-01-16, every: 1h, hours: 09:00..17:00, zone: Europe/Berlin}

shared:
  kickoff: {domain: slots, lasts: 1h, between: [acme, globex, initech]}
  design:  {domain: slots, lasts: 2h, between: [acme, globex]}
  signoff: {domain: slots, lasts: 1h, between: [acme, globex, initech]}

agents:                          # all that stands under a firm is private to it
  acme:
    busy: invitations/acme.ics
    planned: free                # these meetings, once imported, do not block themselves
  globex:
    zone: Europe/London
    hours: 09:00..17:00
    busy: invitations/globex.ics
    planned: free
  initech:
    zone: America/New_York
    hours: 08:00..17:00
    busy: invitations/initech.ics
    planned: free

constraints:
  - end(kickoff) <= design
  - end(design) <= signoff
