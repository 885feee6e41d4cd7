# yaml-language-server: $schema=../../docs/model.schema.json
# Packets of random size wait for one line. On average 0.667 are present.
#   sojourn run Examples/Models/router.yaml --metric in_system --metric "occupancy_tail(5)"
name: Router
stations:
  line:
    speed: 64kbit/s
    service: exp(mean=400B)
classes:
  packets:
    arrival_rate: 8/s
