# Generated from the component's catalog JSON by: mvn verify -Ddocs.rewrite
apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: relay-sink
  annotations:
    camel.apache.org/provider: Cardwire
    camel.apache.org/kamelet.icon: data:image/svg+xml;base64,PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHZpZXdCb3g9IjAgMCAzMiAzMiI+PHRpdGxlPkNhcmR3aXJlPC90aXRsZT48cmVjdCB4PSIxIiB5PSI2IiB3aWR0aD0iMzAiIGhlaWdodD0iMjAiIHJ4PSI0IiBmaWxsPSIjMGY3NjZlIiAvPjxyZWN0IHg9IjUiIHk9IjExIiB3aWR0aD0iOCIgaGVpZ2h0PSI3IiByeD0iMS41IiBmaWxsPSIjZmNkMzRkIiAvPjxwYXRoIGQ9Ik0xNiAxOWgzdi02aDR2Nmg0IiBmaWxsPSJub25lIiBzdHJva2U9IiNmZmYiIHN0cm9rZS13aWR0aD0iMiIgc3Ryb2tlLWxpbmVqb2luPSJyb3VuZCIgLz48L3N2Zz4=
  labels:
    camel.apache.org/kamelet.type: sink
spec:
  definition:
    title: Relay Sink
    description: 'Hold a relay on for a moment after each read.'
    type: object
    required: [port]
    properties:
      port:
        title: Port
        description: 'A device such as /dev/ttyUSB0 or COM3, tcp://HOST:PORT, rfc2217://HOST:PORT, sim or sim:ID.'
        type: string
      baudRate:
        title: Baud Rate
        description: 'Bits per second. The default is 9600.'
        type: integer
      dataBits:
        title: Data Bits
        description: 'Data bits in a character, 5 to 8. The default is 8.'
        type: integer
      dtr:
        title: Dtr
        description: 'Whether to assert DTR. Some devices draw their power from it. The default is true.'
        type: boolean
      flowControl:
        title: Flow Control
        description: 'How each end tells the other to wait. The default is none.'
        type: string
        enum: ['none', 'rtsCts', 'xonXoff']
      hold:
        title: Hold
        description: 'How long the relay stays on after a read. The default is 3000.'
        type: string
      line:
        title: Line
        description: 'The modem line that drives the relay, in place of on and off.'
        type: string
        enum: ['dtr', 'rts']
      'off':
        title: Off
        description: 'The bytes that switch it off, in hex.'
        type: string
      'on':
        title: On
        description: 'The bytes that switch the relay on, in hex.'
        type: string
      parity:
        title: Parity
        description: 'The parity bit. The default is none.'
        type: string
        enum: ['none', 'odd', 'even', 'mark', 'space']
      rts:
        title: Rts
        description: 'Whether to assert RTS. Some devices draw their power from it. The default is true.'
        type: boolean
      stopBits:
        title: Stop Bits
        description: 'Stop bits, 1 or 2. The default is 1.'
        type: integer
      connectTimeout:
        title: Connect Timeout
        description: 'How long a device server has to accept the connection, and again to agree on RFC 2217. The default is 5000.'
        type: string
      deadPeerTimeout:
        title: Dead Peer Timeout
        description: 'How long a device server may leave probes unanswered before the connection counts as lost. Over tcp:// it is whole seconds, and at least 4. The default is 10000.'
        type: string
      reconnectDelay:
        title: Reconnect Delay
        description: 'How often to look for a missing device. After a failed open or a lost network connection the delay doubles, up to 5s. The default is 100.'
        type: string
      writeTimeout:
        title: Write Timeout
        description: 'How long a write may take beyond the time that its bytes need at the baud rate. After that it fails and the port is reopened. The default is 5000.'
        type: string
  dependencies:
    - mvn:io.cardwire:camel-relay:1.0.0-SNAPSHOT
    - camel:kamelet
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: 'relay:{{port}}'
            parameters:
              baudRate: '{{?baudRate}}'
              dataBits: '{{?dataBits}}'
              dtr: '{{?dtr}}'
              flowControl: '{{?flowControl}}'
              hold: '{{?hold}}'
              line: '{{?line}}'
              'off': 'RAW({{?off}})'
              'on': 'RAW({{?on}})'
              parity: '{{?parity}}'
              rts: '{{?rts}}'
              stopBits: '{{?stopBits}}'
              connectTimeout: '{{?connectTimeout}}'
              deadPeerTimeout: '{{?deadPeerTimeout}}'
              reconnectDelay: '{{?reconnectDelay}}'
              writeTimeout: '{{?writeTimeout}}'
