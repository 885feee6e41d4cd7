# yaml-language-server: $schema=../../docs/model.schema.json
# Calls wait for a free line. Times are in minutes. How many lines keep long waits rare?
#   sojourn size Examples/Models/switch.yaml --vary servers --target "wait_tail(0.25) < 1%"
name: Telephone switch
stations:
  lines:
    servers: 54
    service: exp(rate=0.25)
classes:
  calls:
    arrival_rate: 10
