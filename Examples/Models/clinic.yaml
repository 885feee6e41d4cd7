# yaml-language-server: $schema=../../docs/model.schema.json
# Urgent patients go ahead of the others to the doctors. No formula covers this, so it needs simulation.
#   sojourn run Examples/Models/clinic.yaml --metric wait --precision 5%
name: Walk-in clinic
stations:
  reception:
    service: triangular(min=1min, mode=2min, max=6min)
  doctors:
    servers: 4
    discipline: priority
    service:
      urgent: lognormal(mean=20min, cv=0.6)
      routine: gamma(mean=10min, cv=0.5)
  x-ray:
    service: uniform(min=8min, max=16min)
classes:
  urgent:
    arrival_rate: 2/h
    priority: 0
    enters: doctors
    routes:
      doctors: {x-ray: 0.3}
      x-ray: doctors
  routine:
    arrival_rate: 11/h
    priority: 1
    routes:
      reception: doctors
      doctors: {x-ray: 0.1}
      x-ray: doctors
