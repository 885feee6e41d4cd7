# yaml-language-server: $schema=../../docs/model.schema.json
# Small buffers between machines: a finished part holds its machine until the next buffer has room.
#   sojourn sweep Examples/Models/assembly-line.yaml --vary "oven.capacity=8,10,12" --metric sojourn --precision 5%
name: Assembly line
stations:
  press:
    service: erlang(k=4, mean=40s)
  weld:
    capacity: 3
    when_full: block
    service: lognormal(mean=42s, sd=15s)
  oven:
    capacity: 8
    when_full: block
    bulk: {size: 4, mode: partial}
    service: const(150s)
classes:
  parts:
    arrival_rate: 60/h
    routes:
      press: weld
      weld: oven
