# Opens a door for the cards on a list, with an IDGetter and Kamelets. The list can be edited while this runs.
# An IDGetter does not check that a card is genuine, so this suits a door that a copied key would open too.
#
#   ./cardwire run examples/door-allow-list.yaml -Dreader=/dev/ttyUSB0 -Drelay=/dev/ttyUSB1 \
#       -Dallowed=examples/allowed-cards.csv
- route:
    id: door
    from:
      uri: kamelet:idgetter-source
      parameters:
        port: "{{reader}}"
        name: door
        # A card that is not listed, or is doubtful, is logged and counted, and opens nothing.
        cards: "{{allowed}}"
      steps:
        - to: "kamelet:relay-sink?port={{relay}}&on={{on:A00101A2}}&off={{off:A00100A1}}"
