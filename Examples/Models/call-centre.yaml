# yaml-language-server: $schema=../../docs/model.schema.json
# Callers hang up if they wait too long (Erlang A). How many agents answer nearly all of them?
#   sojourn size Examples/Models/call-centre.yaml --vary servers --target "p_abandon < 2%"
name: Call centre
stations:
  agents:
    servers: 12
    service: exp(mean=3min)
    patience: exp(mean=2min)
classes:
  calls:
    arrival_rate: 200/h
