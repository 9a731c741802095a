# Three companies schedule three meetings without showing each other their calendars.
# Each company has its own variable for the day of each meeting that it attends.
parley: 1
name: three meetings

domains:
  weekdays: [mon, tue, wed, thu, fri]

agents:
  acme:
    variables:
      acme_kickoff: {domain: weekdays, exclude: [mon]}        # exclusions are private
      acme_review: {domain: weekdays, exclude: [mon, fri]}
    constraints:                                              # and so are these
      - acme_kickoff != acme_review
      # Acme quietly keeps its suppliers from meeting each other on the day of the review.
      # The constraint names a variable of Globex's, yet Globex is never shown it.
      - acme_review != globex_handover

  globex:
    variables:
      globex_kickoff: {domain: weekdays, exclude: [wed]}
      globex_review: {domain: weekdays, exclude: [wed]}
      globex_handover: {domain: weekdays, exclude: [wed]}
    constraints:
      - globex_kickoff != globex_handover

  initech:
    variables:
      initech_kickoff: {domain: weekdays, exclude: [thu, fri]}
      initech_handover: {domain: weekdays, exclude: [mon]}
    constraints:
      # After a kickoff on Tuesday, Initech needs until Thursday to prepare.
      - initech_kickoff != "tue" or initech_handover in ["thu", "fri"]

# These are known to everyone whose variable they name: those who meet must agree on the day.
constraints:
  - acme_kickoff == globex_kickoff
  - globex_kickoff == initech_kickoff
  - acme_review == globex_review
  - globex_handover == initech_handover
