- from:
    uri: "{{reader}}&name=jsonpath"
    steps:
      - transform:
          jsonpath: $.eid.name
      - to: "file:{{out}}?fileName=jsonpath&charset=UTF-8"
