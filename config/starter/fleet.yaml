# A sample fleet in Utrecht, with made-up depots and chargers. Put in your own.
# All keys are listed in docs/problem.md.

timeZone: Europe/Amsterdam # a time such as "08:00" is local to this zone
startAt: "08:00" # `solve` plans from this time today; the daemon always plans from now

depots:
  - id: main
    location: { lat: 52.1105, lon: 5.0662 }
    loadSeconds: 600

# Where your vans are in a sheet, leave these two lists empty ([]) and use `import vehicles`.
vehicleTypes:
  - id: e-van
    capacity: [800] # in the unit of the orders' sizes, here kilograms
    batteryKwh: 50 # what is usable
    kwhPerKm: 0.24 # when empty
    kwhPerKmFull: 0.3
    reserveSoc: 10 # routes are planned to stay above this percentage
    chargeCurve: # the most power that it takes, from each level up
      - { soc: 0, kw: 80 }
      - { soc: 80, kw: 30 }

vehicles:
  - id: van-1
    type: e-van
    start: main # it also ends here
    soc: 90 # percent, until its tracker says otherwise
    skills: [chilled]
    # shift: ["08:00", "17:00"] # without one it may work at any hour
  - id: van-2
    type: e-van
    start: main
    soc: 35

# `import chargers` adds more, also from public registers.
chargers:
  - { id: east, location: { lat: 52.0912, lon: 5.2331 }, powerKw: 150, plugs: 2 }
  - { id: south, location: { lat: 52.0238, lon: 5.0914 }, powerKw: 50, plugs: 1 }
