# Three firms make five products in one 18-hour day. Each keeps the bookings of its machine to itself.
# A variable is the hour at which a step starts, counted from 0.
parley: 1
name: five products through three firms

tables:
  orders: shop/orders.csv       # known to all: the hours that each product takes at each firm

agents:
  cutter:
    variables:
      cut[o.product]:
        for: o in orders
        domain: 0..o.due - o.cut
    constraints:                # private: the one laser cuts one thing at a time
      - no_overlap: cut
        lengths: orders.cut

  welder:
    tables:
      booked: shop/welder-bookings.csv      # other customers, whom only the welder knows
    variables:
      weld[o.product]:
        for: o in orders
        domain: 0..o.due - o.weld
    constraints:
      - no_overlap: [weld, booked.start]
        lengths: [orders.weld, booked.hours]

  painter:
    tables:
      colours: shop/painter-colours.csv     # when each product's paint arrives
    variables:
      paint[o.product]:
        for: o in orders
        domain: 0..o.due - o.paint
        exclude: range(colours[o.product].arrives)
    constraints:                # the booth holds two small things, or one large
      - each: o in orders
        cumulative: paint[o.product]
        lengths: o.paint
        heights: 2 if o.size == "large" else 1
        capacity: 2

# Known to the two firms that each one names: a step is over before the product's next one starts.
constraints:
  - for: o in orders
    constraints:
      - cut[o.product] + o.cut <= weld[o.product]
      - weld[o.product] + o.weld <= paint[o.product]
