# Spring Boot's own mapper, which is Jackson 3's, writes the event, reads it, and writes it again.
- from:
    uri: "{{reader}}&name=jackson3"
    steps:
      - setVariable:
          name: event
          simple: "${body}"
      - to: "bean:jacksonJsonMapper?method=writeValueAsString"
      - validate:
          simple: "${body} == ${variableAs(event, String)}"
      - to: "bean:jacksonJsonMapper?method=readValue(String.class ${body}, java.lang.Class.class ${type:io.cardwire.card.CardEvent})"
      - validate:
          simple: "${body} is 'io.cardwire.card.CardEvent'"
      - transform:
          simple: "${body.eid.name}"
      - to: "file:{{out}}?fileName=jackson3&charset=UTF-8"
