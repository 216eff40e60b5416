name: Cardwire
description: Serial ports and RS232 card readers as Camel endpoints, also in a native executable
metadata:
  keywords: [camel, serial, rs232, eid, smart card]
  categories: [integration]
