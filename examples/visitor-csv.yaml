# Keeps one CSV file of visitors a day, such as visitors/2026-01-05.csv, which a spreadsheet opens as it is.
#
#   ./cardwire run examples/visitor-csv.yaml                         with a simulated reader
#   ./cardwire run examples/visitor-csv.yaml -Dreader=/dev/ttyUSB0
#
# Add -Dseparator=semicolon for an Excel that writes decimals with a comma, as in Belgium.
- route:
    id: visitor-csv
    from:
      uri: "bdx118:{{reader:sim}}"
      parameters:
        name: reception
        # The other columns stay, empty.
        keep: name,givenNames,cardNumber
        repeatWindow: 10s
      steps:
        # Reads wait here while Excel has the day's file open. A new folder is made for this user alone.
        - to: "outbox:{{folder:visitors}}/outbox"
        - log: "A visitor signed in at ${header.CamelCardReader}"
- route:
    id: visitor-csv-file
    from:
      uri: "outbox:{{folder:visitors}}/outbox"
      steps:
        # Names the day's file, and adds the header if that file is new.
        - to:
            uri: dataformat:visitorCsv:marshal
            parameters:
              folder: "{{folder:visitors}}"
              separator: "{{separator:comma}}"
              zone: "{{zone:Europe/Brussels}}"
        - to:
            uri: "file:{{folder:visitors}}"
            parameters:
              fileExist: Append
