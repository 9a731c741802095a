title: The ABT family on meetings
source: Bessiere, Brito, Maestre and Meseguer 2003, tables 5 and 6
problems:
  # The paper does not say who speaks for a group. Were it the first, no link would ever be added.
  - meetings speaker=random appointments=8,10,12
algorithms: ["abt,abt-all,abt-temp,abt-not"]
options: order=file packets=off selection=first,lazy k=1
# The paper has 100.
trials: 1000
timeout: 5m
measures: [messages, nccc]
quick: {trials: 100, algorithms: selection=first}
expect:
  - {say: temporary links send fewer messages than permanent ones, measure: messages, of: abt-temp, below: "abt,abt-all"}
  - say: temporary links send fewer messages than no links
    measure: messages
    of: abt-temp
    below: abt-not
    known: few nogoods here name a stranger, so links cost more than they save
published:
  appointments=8:
    abt: {solved: 0.92}
    abt-all selection=first: {messages: 352, nccc: 2482}
    abt selection=first: {messages: 336, nccc: 2513}
    abt-temp selection=first: {messages: 220, nccc: 2606}
    abt-not selection=first: {messages: 319, nccc: 3607}
    abt-all selection=lazy: {messages: 346, nccc: 3046}
    abt selection=lazy: {messages: 335, nccc: 3053}
    abt-temp selection=lazy: {messages: 218, nccc: 3119}
    abt-not selection=lazy: {messages: 317, nccc: 3993}
  appointments=10:
    abt: {solved: 0.49}
    abt-all selection=first: {messages: 3511, nccc: 35937}
    abt selection=first: {messages: 3503, nccc: 38439}
    abt-temp selection=first: {messages: 3018, nccc: 38888}
    abt-not selection=first: {messages: 3793, nccc: 47257}
    abt-all selection=lazy: {messages: 3451, nccc: 55944}
    abt selection=lazy: {messages: 3438, nccc: 59723}
    abt-temp selection=lazy: {messages: 2962, nccc: 59892}
    abt-not selection=lazy: {messages: 3744, nccc: 72350}
  appointments=12:
    abt: {solved: 0.12}
    abt-all selection=first: {messages: 328, nccc: 2312}
    abt selection=first: {messages: 310, nccc: 2517}
    abt-temp selection=first: {messages: 308, nccc: 2873}
    abt-not selection=first: {messages: 375, nccc: 3403}
    abt-all selection=lazy: {messages: 322, nccc: 2812}
    abt selection=lazy: {messages: 303, nccc: 3024}
    abt-temp selection=lazy: {messages: 301, nccc: 3198}
    abt-not selection=lazy: {messages: 369, nccc: 4013}
