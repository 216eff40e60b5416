apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: outbox-sink
  annotations:
    camel.apache.org/provider: Cardwire
  labels:
    camel.apache.org/kamelet.type: sink
spec:
  definition:
    title: Outbox Sink
    description: Keeps card events on disk until their receiver has acknowledged them.
    type: object
    required:
      - folder
    properties:
      folder:
        title: Folder
        description: The outbox's own folder. It is made if it is missing.
        type: string
      target:
        title: Target
        description: The URL that the cardwire program delivers to, written as for --to. If it is not set, a route from the outbox must deliver the events.
        type: string
        format: password
        x-descriptors:
          - urn:camel:group:credentials
      maxSize:
        title: Maximum size
        description: The most disk space that events may take. The default is 1GB.
        type: string
      blockWhenFull:
        title: Block when full
        description: Whether an exchange waits while the outbox is full (the default) or fails.
        type: boolean
  dependencies:
    - mvn:io.cardwire:camel-outbox:1.0.0-SNAPSHOT
    - camel:kamelet
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: "outbox:{{folder}}"
            parameters:
              target: "{{?target}}"
              maxSize: "{{?maxSize}}"
              blockWhenFull: "{{?blockWhenFull}}"
