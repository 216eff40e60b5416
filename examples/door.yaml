# A door with an audit log. See docs/door.md.
#
#   ./cardwire run examples/door.yaml -Dcards=examples/allowed-cards.csv -Dreader=sim -Drelay=sim
#   ./cardwire run examples/door.yaml -Dcards=staff.csv -Drelay=/dev/ttyUSB0 -Dtarget=https://audit.example/doors
- route:
    id: door
    from:
      uri: "pcsc:{{reader:all}}"
      parameters:
        name: door
        cards: "{{cards}}"
        challenge: true
        # Refusals go to the log too. The relay passes over them.
        events: read,error
        keep: cardNumber
      steps:
        - to: "relay:{{relay}}?on=A00101A2&off=A00100A1"
        # Without a target, events wait in this folder.
        - to: "outbox:{{audit:audit}}?target={{?target}}"
