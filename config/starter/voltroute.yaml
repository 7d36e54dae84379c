# The daemon's settings. `voltroute serve` reads this file from the folder it is started in.
# All are listed in docs/configuration.md.

host: 127.0.0.1 # 0.0.0.0 lets trackers and other machines connect
port: 8080
db: voltroute.db # holds the fleet, the orders and every plan

# Without tiles the console draws on a plain background. Mind the tile server's terms of use.
# map:
#   tileUrl: https://tile.openstreetmap.org/{z}/{x}/{y}.png
#   attribution: © OpenStreetMap contributors

# Without a road router, distances are estimated from straight lines.
# roads:
#   kind: osrm # or valhalla
#   url: http://localhost:5000

# trackers:
#   socField: soc # the field of a tracker's message that holds the van's charge, in percent
#   devices: # what each tracker calls itself, and the van that it is in
#     356938035643809: van-1
