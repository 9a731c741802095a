title: APO and AWC on sensor tracking
source: Mailler and Lesser 2006, tables 11 and 12
problems:
  # The paper does not give the range.
  - sensors range=20 targets=22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,39,40,41,43,45,47,49,51,53,56,59
algorithms: [apo-2006 solver=flow, awc learning=resolvent, apo solver=flow]
# Max flow reads a variable for each sensor needed. AWC has the paper's model, in which a value is a set of sensors.
encodings: {awc: values=sets}
trials: 250
max-cycles: 1000
timeout: 10m
measures: [cycles, messages]
quick: {trials: 10, problems: "targets=26,37"}
expect:
  - say: APO takes fewer cycles than AWC from 26 targets up
    measure: cycles
    on: &crowded targets=26,27,28,29,30,31,32,33,34,35,36,37,39,40,41,43,45,47,49,51,53,56,59
    of: apo-2006
    below: awc
  - {say: APO sends fewer messages than AWC from 26 targets up, measure: messages, on: *crowded, of: apo-2006, below: awc}
published:
  targets=22: {apo-2006: {cycles: 6.36, messages: 78.28}, awc: {cycles: 5.88, messages: 95.68}}
  targets=23: {apo-2006: {cycles: 6.65, messages: 89.52}, awc: {cycles: 7.32, messages: 133.12}}
  targets=24: {apo-2006: {cycles: 7.12, messages: 105.53}, awc: {cycles: 8.83, messages: 184.19}}
  targets=25: {apo-2006: {cycles: 6.55, messages: 102.92}, awc: {cycles: 7.15, messages: 149.18}}
  targets=26: {apo-2006: {cycles: 6.80, messages: 116.36}, awc: {cycles: 9.65, messages: 245.99}}
  targets=27: {apo-2006: {cycles: 7.09, messages: 128.58}, awc: {cycles: 10.85, messages: 263.32}}
  targets=28: {apo-2006: {cycles: 7.38, messages: 149.23}, awc: {cycles: 11.05, messages: 279.49}}
  targets=29: {apo-2006: {cycles: 7.10, messages: 145.72}, awc: {cycles: 9.24, messages: 231.98}}
  targets=30: {apo-2006: {cycles: 7.55, messages: 167.50}, awc: {cycles: 13.15, messages: 378.89}}
  targets=31: {apo-2006: {cycles: 7.18, messages: 169.30}, awc: {cycles: 12.42, messages: 404.40}}
  targets=32: {apo-2006: {cycles: 6.88, messages: 174.32}, awc: {cycles: 11.73, messages: 362.63}}
  targets=33: {apo-2006: {cycles: 7.62, messages: 212.59}, awc: {cycles: 12.32, messages: 410.05}}
  targets=34: {apo-2006: {cycles: 7.47, messages: 218.74}, awc: {cycles: 15.88, messages: 811.58}}
  targets=35: {apo-2006: {cycles: 7.56, messages: 221.93}, awc: {cycles: 14.74, messages: 613.64}}
  targets=36: {apo-2006: {cycles: 8.08, messages: 258.41}, awc: {cycles: 15.70, messages: 671.00}}
  targets=37: {apo-2006: {cycles: 7.48, messages: 258.95}, awc: {cycles: 20.70, messages: 947.95}}
  targets=39: {apo-2006: {cycles: 7.55, messages: 303.64}, awc: {cycles: 16.12, messages: 815.32}}
  targets=40: {apo-2006: {cycles: 6.45, messages: 293.24}, awc: {cycles: 15.74, messages: 884.32}}
  targets=41: {apo-2006: {cycles: 7.45, messages: 342.33}, awc: {cycles: 17.56, messages: 912.65}}
  targets=43: {apo-2006: {cycles: 5.96, messages: 274.39}, awc: {cycles: 16.10, messages: 1279.97}}
  targets=45: {apo-2006: {cycles: 4.80, messages: 277.26}, awc: {cycles: 17.61, messages: 1334.38}}
  targets=47: {apo-2006: {cycles: 5.15, messages: 311.91}, awc: {cycles: 18.52, messages: 1471.82}}
  targets=49: {apo-2006: {cycles: 4.53, messages: 303.66}, awc: {cycles: 15.33, messages: 1487.65}}
  targets=51: {apo-2006: {cycles: 3.52, messages: 269.37}, awc: {cycles: 14.34, messages: 1571.46}}
  targets=53: {apo-2006: {cycles: 4.12, messages: 333.42}, awc: {cycles: 13.13, messages: 1804.47}}
  targets=56: {apo-2006: {cycles: 3.14, messages: 296.36}, awc: {cycles: 10.45, messages: 1895.23}}
  targets=59: {apo-2006: {cycles: 3.28, messages: 339.21}, awc: {cycles: 7.46, messages: 1765.18}}
