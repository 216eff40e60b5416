# The properties camel.dataformat.bdx118.* apply to a data format that is named.
- from:
    uri: "file:{{out}}/frames?initialDelay=0"
    steps:
      - unmarshal:
          custom: bdx118
      - to: "file:{{out}}?fileName=named-${header.CamelFileName}"

- from:
    uri: "file:{{out}}/uri?initialDelay=0"
    steps:
      - to: "dataformat:bdx118:unmarshal?options=RAW(fields=cardNumber,name,birthDate,zip)&omit=name"
      - to: "file:{{out}}?fileName=uri-${header.CamelFileName}"
