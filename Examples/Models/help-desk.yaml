# yaml-language-server: $schema=../../docs/model.schema.json
# Demand and staff both change through the day, so results come by period as well as overall.
#   sojourn run Examples/Models/help-desk.yaml --metric wait
name: Help desk
stations:
  desk:
    servers:
      every: 24h
      from: {0h: 2, 8h: 8, 12h: 6, 18h: 3}
    service: lognormal(mean=6min, cv=0.8)
classes:
  tickets:
    arrival_rate:
      every: 24h
      from: {0h: 6/h, 8h: 60/h, 12h: 42/h, 18h: 15/h}
