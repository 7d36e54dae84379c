# A fleet without orders: voltroute solve examples/fleet.yaml --orders examples/orders.csv
startAt: 2027-01-11T07:30:00+01:00
timeZone: Europe/Amsterdam

depots:
  - { id: main, location: { lat: 52.1105, lon: 5.0662 }, loadSeconds: 600 }

vehicleTypes:
  - { id: e-van, capacity: [700], batteryKwh: 50, kwhPerKm: 0.24, connectors: [ccs2] }

vehicles:
  - &van { id: van-1, type: e-van, start: main, soc: 60, shift: ["08:00", "16:00"] }
  - { <<: *van, id: van-2, soc: 40, skills: [chilled] }

chargers:
  - { id: east, location: { lat: 52.0912, lon: 5.2331 }, powerKw: 150, plugs: 2 }
