# What the three companies of meetings.yaml agree on in public, for `parley issue`.
# Each adds its exclusions and private constraints to its own folder afterwards.
parley: 1
name: three meetings

domains:
  weekdays: [mon, tue, wed, thu, fri]

agents:
  acme:
    variables:
      acme_kickoff: weekdays
      acme_review: weekdays
    uses: [globex_handover]   # Acme's private constraints may name this variable of Globex's
  globex:
    variables:
      globex_kickoff: weekdays
      globex_review: weekdays
      globex_handover: weekdays
  initech:
    variables:
      initech_kickoff: weekdays
      initech_handover: weekdays

constraints:
  - acme_kickoff == globex_kickoff
  - globex_kickoff == initech_kickoff
  - acme_review == globex_review
  - globex_handover == initech_handover
