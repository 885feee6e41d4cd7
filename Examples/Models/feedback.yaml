# yaml-language-server: $schema=../../docs/model.schema.json
# A Jackson network. Returning jobs raise the flows to 12.5/s and 6.25/s.
#   sojourn run Examples/Models/feedback.yaml
name: Feedback network
stations:
  first:
    service: exp(rate=25/s)
  second:
    service: exp(rate=20/s)
classes:
  jobs:
    arrival_rate: 10/s
    routes:
      first: {second: 0.5}
      second: {first: 0.4}
