- from:
    uri: "{{reader}}&name=jq"
    steps:
      - transform:
          jq:
            expression: .eid.name
            resultType: String
      - to: "file:{{out}}?fileName=jq&charset=UTF-8"
