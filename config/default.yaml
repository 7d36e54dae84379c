# The daemon's defaults. Override them in a file of your own (--config, or voltroute.yaml in the
# working folder), then with variables (log.level is VOLTROUTE_LOG_LEVEL), then with flags.
# A setting that is commented out has no default.

host: 127.0.0.1 # 0.0.0.0 lets other machines connect
port: 8080
db: voltroute.db
# adminToken: ... # may do everything; best given as VOLTROUTE_ADMIN_TOKEN
# trustProxy: 127.0.0.1 # the proxies whose X-Forwarded-For counts, as addresses or ranges
# tls:
#   certFile: cert.pem
#   keyFile: key.pem

log:
  level: info # debug, info, warn, error or silent
  format: auto # pretty on a terminal, and json anywhere else

tickSeconds: 5
solver: hybrid # or clustering, vns, ants or ils
solveSeconds: 2 # the most that a tick spends on improving the plan
repairSeconds: 0.25 # the most that it spends on mending routes and inserting new orders
searchEverySeconds: 0 # the least time between two searches; the ticks between them only repair
# threads: 4 # for solving; without it, one less than the cores, and at most 4
# iterations: 1000 # replaces the time limits, so that a seed replays a day
seed: 1
changeMinutes: 10 # the working time that changing a driver's route must gain
orderWaitMinutes: 90 # after an order during the day, vans with time to spare wait this long for more; 0: never
learning: true # learn each vehicle's consumption from its telemetry
silentSeconds: 300 # a working vehicle that is not heard for this long is silent
arrivalRadiusMeters: 100 # a vehicle this near a stop has arrived
chargerOutageSeconds: 3600 # a charger at which a driver failed is left out for this long
maxChargers: 300 # the most in one snapshot

nightly:
  enabled: true
  at: "22:00" # in the fleet's time zone
  solveSeconds: 60
  readySoc: 80 # vehicles return with enough for their depot to charge them to this by morning
  spareSoc: 15 # the depot charges this much more than tomorrow's route needs

history:
  sampleSeconds: 30 # the least time between two stored readings of a vehicle
  fullDays: 7 # after this, telemetry and plan versions are thinned
  keepDays: 90 # after this, they are deleted

redis: # where the daemon meets `voltroute worker`; without a url, it solves alone
  # url: redis://localhost:6379 # rediss:// for TLS; with a password, best given as VOLTROUTE_REDIS_URL
  prefix: voltroute # of its keys and channels; a worker serves every daemon that has the same

# roads:
#   kind: osrm # or valhalla
#   url: http://localhost:5000
#   profile: driving # OSRM's profile or Valhalla's costing
#   maxSnapMeters: 500 # a point farther than this from a road cannot be routed
#   timeoutSeconds: 10 # for one request
#   maxPairs: 10000 # the most sources times targets in one request

map:
  # tileUrl: https://tile.openstreetmap.org/{z}/{x}/{y}.png
  # attribution: © OpenStreetMap contributors
  maxZoom: 19

trackers:
  socField: soc # the field of a tracker's message that holds the vehicle's charge, in percent
  # devices: # a device that is not listed must call itself by its vehicle's id
  #   356938035643809: van-1

mqtt:
  # url: mqtt://localhost:1883
  # username: voltroute
  # password: ...
  # caFile: ca.pem # for mqtts:// with a private authority
  clientId: voltroute
  topicPrefix: voltroute

limits:
  uploadBytes: 134217728 # a sheet or list of orders, vehicles or chargers
  bodyBytes: 33554432 # the fleet; any other request may have an eighth of this
  frameBytes: 262144 # a WebSocket frame, an MQTT message or a tracker's request
  batchMessages: 10000
  requestsPerSecond: 2000 # for each token, and for each address without one
  framesPerSecond: 200 # for each socket, which may send ten seconds' worth at once
  connections: 20000
  socketsPerVehicle: 16
  dispatchSockets: 500
  unsentBytes: 16777216 # a socket whose reader is this far behind is dropped
  pingSeconds: 20 # a socket that has not answered by the next ping is dropped
