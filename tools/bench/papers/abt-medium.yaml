title: The ABT family on <16, 8, 0.5, 0.42>
source: Bessiere, Brito, Maestre and Meseguer 2003, tables 1 to 4
problems:
  - random n=16 d=8 p1=0.5 p2=0.42
algorithms:
  - abt,abt-all
  - abt-temp selection=first k=5
  - abt-temp selection=lazy k=7
  - abt-not
options: order=file packets=off,on selection=first,lazy
# The paper has 50, which leaves a mean uncertain by a fifth or more.
trials: 200
timeout: 5m
measures: [messages, nccc]
quick: {trials: 50, algorithms: "abt,abt-not selection=lazy"}
expect:
  - {say: messages are at most 1.5 times the published, measure: messages, at-most: 1.5}
  - {say: abt-not is the costliest, measure: messages, of: "abt-all,abt,abt-temp", below: abt-not}
  - {say: packets save messages, measure: messages, of: packets=on, below: packets=off}
published:
  random:
    abt: {solved: 0.54}
    abt-all selection=first packets=off: {messages: 56206, nccc: 39148}
    abt selection=first packets=off: {messages: 54694, nccc: 40564}
    abt-temp selection=first packets=off: {messages: 50455, nccc: 40599}
    abt-not selection=first packets=off: {messages: 66331, nccc: 61658}
    abt-all selection=lazy packets=off: {messages: 51891, nccc: 101898}
    abt selection=lazy packets=off: {messages: 50558, nccc: 102367}
    abt-temp selection=lazy packets=off: {messages: 49347, nccc: 106880}
    abt-not selection=lazy packets=off: {messages: 60393, nccc: 153320}
    abt-all selection=first packets=on: {messages: 43513, nccc: 47290}
    abt selection=first packets=on: {messages: 42925, nccc: 52554}
    abt-temp selection=first packets=on: {messages: 41667, nccc: 51305}
    abt-not selection=first packets=on: {messages: 50112, nccc: 73701}
    abt-all selection=lazy packets=on: {messages: 37329, nccc: 101608}
    abt selection=lazy packets=on: {messages: 37851, nccc: 123574}
    abt-temp selection=lazy packets=on: {messages: 36135, nccc: 120621}
    abt-not selection=lazy packets=on: {messages: 42784, nccc: 174476}
