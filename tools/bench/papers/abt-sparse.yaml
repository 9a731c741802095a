title: The ABT family on <16, 8, 0.2, 0.7>
source: Bessiere, Brito, Maestre and Meseguer 2003, tables 1 to 4
problems:
  - random n=16 d=8 p1=0.2 p2=0.7
algorithms: ["abt,abt-all,abt-temp,abt-not"]
options: order=file packets=off,on selection=first,lazy k=10
# The paper has 50, which leaves a mean uncertain by a fifth or more.
trials: 1000
timeout: 5m
measures: [messages, nccc]
quick: {trials: 50, algorithms: "abt,abt-not"}
expect:
  - {say: messages are at most 1.5 times the published, measure: messages, at-most: 1.5}
  - {say: abt-not is the costliest, measure: messages, of: "abt-all,abt,abt-temp", below: abt-not}
  - {say: packets save messages, measure: messages, of: packets=on, below: packets=off}
published:
  random:
    abt: {solved: 0.4}
    abt-all selection=first packets=off: {messages: 8318, nccc: 5365}
    abt selection=first packets=off: {messages: 7675, nccc: 5496}
    abt-temp selection=first packets=off: {messages: 7485, nccc: 5530}
    abt-not selection=first packets=off: {messages: 40223, nccc: 35443}
    abt-all selection=lazy packets=off: {messages: 7486, nccc: 13144}
    abt selection=lazy packets=off: {messages: 7470, nccc: 13939}
    abt-temp selection=lazy packets=off: {messages: 7134, nccc: 13659}
    abt-not selection=lazy packets=off: {messages: 36454, nccc: 75020}
    abt-all selection=first packets=on: {messages: 7387, nccc: 6002}
    abt selection=first packets=on: {messages: 7110, nccc: 5946}
    abt-temp selection=first packets=on: {messages: 7001, nccc: 5598}
    abt-not selection=first packets=on: {messages: 24673, nccc: 26321}
    abt-all selection=lazy packets=on: {messages: 6098, nccc: 13475}
    abt selection=lazy packets=on: {messages: 5744, nccc: 12959}
    abt-temp selection=lazy packets=on: {messages: 5607, nccc: 12889}
    abt-not selection=lazy packets=on: {messages: 23509, nccc: 61622}
