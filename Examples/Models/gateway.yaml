# yaml-language-server: $schema=../../docs/model.schema.json
# A gateway drops the packets that find its buffer full. How small may the buffer be?
#   sojourn size Examples/Models/gateway.yaml --vary capacity --target "p_block < 1e-6"
name: Gateway
stations:
  gateway:
    capacity: 13
    service: exp(mean=2ms)
classes:
  packets:
    arrival_rate: 125/s
