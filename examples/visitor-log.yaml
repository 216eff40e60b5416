# Keeps one file of visitors a day: a line of JSON for each card, with the name and nothing else from it.
#
#   ./cardwire run examples/visitor-log.yaml                         with a simulated reader
#   ./cardwire run examples/visitor-log.yaml -Dreader=/dev/ttyUSB0
- route:
    id: visitor-log
    from:
      uri: "bdx118:{{reader:sim}}"
      parameters:
        name: reception
        keep: name,givenNames
        repeatWindow: 10s
      steps:
        # Reads wait here while another program locks the day's file. A new folder is made for this user alone.
        - to: "outbox:{{folder:visitors}}/outbox"
        - log: "A visitor signed in at ${header.CamelCardReader}"
- route:
    id: visitor-log-file
    from:
      uri: "outbox:{{folder:visitors}}/outbox"
      steps:
        - setVariable:
            name: read
            simple: "${body.time.toEpochMilli}"
        - to:
            uri: "file:{{folder:visitors}}"
            parameters:
              fileName: "${date:variable.read:yyyy-MM-dd}.jsonl"
              fileExist: Append
              appendChars: '\n'
