# A model that uses most of format 1.
format: 1
name: Sample
stations:
  front:
    servers: {every: 2h, from: {0h: 2, 1h: 3}}
    discipline: priority
    service:
      calls: lognormal(mean=2min, cv=0.5)
      groups: erlang(k=2, mean=1min)
    patience: weibull(shape=2, mean=10min)
  desk:
    capacity: 5
    join: [1, 1, 0.5]
    initial: 1
    service: triangular(min=10s, mode=20s, max=1min)
  line:
    capacity: 2
    retry: exp(mean=1min)
    service: hyperexp(mean=20s, cv=2)
  store:
    capacity: 3
    when_full: block
    service: uniform(min=5s, max=15s)
  oven:
    bulk: {size: 4, mode: partial}
    service: const(1min)
  cpu:
    discipline: ps
    speed: [1, 1.5]
    service: pareto(shape=3, mean=10s, max=10min)
  think:
    servers: inf
    service: gamma(mean=1min, cv=0.5)
  repair:
    service: normal(mean=5min, sd=1min)
classes:
  calls:
    arrival_rate: {every: 2h, from: {0h: 20/h, 1h: 30/h}}
    priority: 0
    routes:
      front: {policy: shortest-queue, among: [desk, line]}
      desk: {store: 0.5}
  groups:
    interarrival: exp(rate=3/h)
    batch: geometric(mean=2)
    priority: 1
    enters: {front: 0.7, oven: 0.3}
  users:
    population: 4
    enters: think
    routes:
      think: cpu
      cpu: think
  machines:
    sources: 3
    arrival_rate: 1/h
    enters: repair
