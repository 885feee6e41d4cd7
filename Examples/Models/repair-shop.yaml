# yaml-language-server: $schema=../../docs/model.schema.json
# Twenty machines run until they fail, and then wait for a mechanic. A closed network: no job enters or leaves.
#   sojourn sweep Examples/Models/repair-shop.yaml --vary repair.servers=2:5:1 --metric in_system
name: Repair shop
stations:
  running:
    servers: inf
    service: weibull(shape=1.5, mean=40h)
  repair:
    servers: 3
    service: exp(mean=4h)
  testing:
    service: exp(mean=45min)
classes:
  machines:
    population: 20
    routes:
      running: repair
      repair: testing
      testing: {running: 0.9, repair: 0.1}
