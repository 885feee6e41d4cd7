# yaml-language-server: $schema=../../docs/model.schema.json
# Two kinds of request share the web and application servers, and make several calls to one database.
#   sojourn run Examples/Models/web-tiers.yaml
name: Web tiers
stations:
  web:
    servers: 2
    discipline: ps
    service: lognormal(mean=8ms, cv=1.5)
  app:
    servers: 8
    discipline: ps
    service:
      browse: lognormal(mean=20ms, cv=1.5)
      checkout: gamma(mean=45ms, cv=0.7)
  db:
    servers: 2
    service: exp(mean=9ms)
classes:
  browse:
    arrival_rate: 120/s
    routes:
      web: {app: 0.6}           # the rest are served from the cache, and leave
      app: {db: 0.5}
      db: app
  checkout:
    arrival_rate: 12/s
    routes:
      web: app
      app: {db: 0.8}
      db: app
