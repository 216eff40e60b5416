# Generated from the component's catalog JSON by: mvn verify -Ddocs.rewrite
apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: bdx118-source
  annotations:
    camel.apache.org/provider: Cardwire
    camel.apache.org/kamelet.icon: data:image/svg+xml;base64,PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHZpZXdCb3g9IjAgMCAzMiAzMiI+PHRpdGxlPkNhcmR3aXJlPC90aXRsZT48cmVjdCB4PSIxIiB5PSI2IiB3aWR0aD0iMzAiIGhlaWdodD0iMjAiIHJ4PSI0IiBmaWxsPSIjMGY3NjZlIiAvPjxyZWN0IHg9IjUiIHk9IjExIiB3aWR0aD0iOCIgaGVpZ2h0PSI3IiByeD0iMS41IiBmaWxsPSIjZmNkMzRkIiAvPjxwYXRoIGQ9Ik0xNiAxOWgzdi02aDR2Nmg0IiBmaWxsPSJub25lIiBzdHJva2U9IiNmZmYiIHN0cm9rZS13aWR0aD0iMiIgc3Ryb2tlLWxpbmVqb2luPSJyb3VuZCIgLz48L3N2Zz4=
  labels:
    camel.apache.org/kamelet.type: source
spec:
  definition:
    title: BDX118 Source
    description: 'Read Belgian eID cards with a BDX118 reader, and configure it.'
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
      name:
        title: Name
        description: 'The reader''s name in events, metrics and health. The default is its port or PC/SC name.'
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
      zone:
        title: Zone
        description: 'The time zone of a list''s dates and hours. The default is Europe/Brussels.'
        type: string
      cardTimeout:
        title: Card Timeout
        description: 'How long the line must be silent for a card to count as ended. The default is 1500 ms plus fieldDelay.'
        type: string
      events:
        title: Events
        description: 'Which of read, removed and error become exchanges, comma-separated. If error is not listed, errors go to the exception handler. A BDX118 or an IDGetter needs presence for removed. The default is read.'
        type: string
      layout:
        title: Layout
        description: 'Where the layout comes from. With ask, the reader is asked each time the port opens. With declared, the options are trusted and nothing is sent. With apply, the reader is changed to match the options. The default is ask.'
        type: string
        enum: ['ask', 'declared', 'apply']
      presence:
        title: Presence
        description: 'Where the reader''s card-present signal arrives: none, cts, dsr, or a line offset for an IDGetter on GPIO. The port sim needs no setting. The default is none.'
        type: string
      repeatWindow:
        title: Repeat Window
        description: 'For this long after a read is routed, further reads with the same content are dropped, unless another card is read in between. The default is 0.'
        type: string
      queueSize:
        title: Queue Size
        description: 'How many messages may wait for a slow or suspended route. When that many do, reading waits too. The default is 1000.'
        type: integer
      simulationInterval:
        title: Simulation Interval
        description: 'How often sim presents a made-up card when no simulator bean is given; 0 for never. The default is 1000.'
        type: string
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
      checksum:
        title: Checksum
        description: 'The checksum of each field, from its prefix to its postfix. The default is none.'
        type: string
        enum: ['none', 'crc16', 'sum16']
      errorFormat:
        title: Error Format
        description: 'How the reader reports a card that it cannot read. The default is field.'
        type: string
        enum: ['none', 'field', 'special', 'short']
      errorPrefix:
        title: Error Prefix
        description: 'Up to 8 bytes before a special or short error, in hex. The default is none.'
        type: string
      fieldDelay:
        title: Field Delay
        description: 'The least time that the reader waits after each field: up to 2550 ms, in steps of 10 ms. The default is 0.'
        type: string
      fieldId:
        title: Field Id
        description: 'Whether each field carries its id. The default is false.'
        type: boolean
      fields:
        title: Fields
        description: 'The fields that the reader sends, in order and separated by commas. Each is an id, cardNumber, or a key of the event''s eid object. The default is 7,8,12,17,18,19.'
        type: string
      length:
        title: Length
        description: 'Whether each field carries its length. The default is false.'
        type: boolean
      postfix:
        title: Postfix
        description: 'Up to 8 bytes after the data, in hex, or none. The default is 0A0D.'
        type: string
      prefix:
        title: Prefix
        description: 'Up to 8 bytes before each field, in hex. The default is none.'
        type: string
      preset:
        title: Preset
        description: 'The layout that gives the other layout options their defaults. The default is factory.'
        type: string
        enum: ['factory', 'safe', 'door']
      separator1:
        title: Separator1
        description: 'One byte after the id, in hex. The default is none.'
        type: string
      separator2:
        title: Separator2
        description: 'One byte before the data, in hex. The default is none.'
        type: string
      terminator:
        title: Terminator
        description: 'Up to 8 bytes after the checksum, in hex. The default is none.'
        type: string
      accept:
        title: Accept
        description: 'Checks that warn where they would refuse a card, comma-separated.'
        type: string
      cards:
        title: Cards
        description: 'A CSV file or https URL of the cards that are admitted. Any other card is refused, and so is an expired one if the reader sends its dates. It also resolves a Wiegand code to its card number.'
        type: string
      cardsCache:
        title: Cards Cache
        description: 'The file that holds the last good copy of a list that is fetched.'
        type: string
      cardsCaFile:
        title: Cards Ca File
        description: 'The PEM certificates to trust for a list''s server, instead of Java''s.'
        type: string
      cardsInterval:
        title: Cards Interval
        description: 'How often a list is fetched. The default is 60000.'
        type: string
      cardsToken:
        title: Cards Token
        description: 'The bearer token with which a list is fetched.'
        type: string
        format: password
        x-descriptors: [urn:camel:group:credentials]
      holder:
        title: Holder
        description: 'The list''s columns to copy to a read''s holder, comma-separated.'
        type: string
      keep:
        title: Keep
        description: 'The only personal values that leave the endpoint: keys of eid, cardNumber, wiegand, uid and balance, comma-separated; or all, or none. By default pcsc and chipdrive leave out nationalNumber, specialStatus and a foreigner''s status, and the others nothing.'
        type: string
      logPersonalData:
        title: Log Personal Data
        description: 'Logs each event with its card data, and lets the event''s toString show it. The default is false.'
        type: boolean
      maxAge:
        title: Max Age
        description: 'A read that has waited longer than this for its route is refused. 0 sets no limit. The default is 0.'
        type: string
      minAge:
        title: Min Age
        description: 'The age in whole years below which a holder is refused. A card without a birth date is refused too, and so is an expired one.'
        type: integer
      omit:
        title: Omit
        description: 'Values to take away from those that are kept, comma-separated. It adds to the component''s. birthDate takes birthDateText and nationalNumber with it, and cardNumber takes wiegand.'
        type: string
      pseudonymSecret:
        title: Pseudonym Secret
        description: 'Replaces nationalNumber by pseudonym, its HMAC-SHA256 under this key, in hex.'
        type: string
        format: password
        x-descriptors: [urn:camel:group:credentials]
      rejectOn:
        title: Reject On
        description: 'Checks that refuse a card where they would warn, comma-separated.'
        type: string
  dependencies:
    - mvn:io.cardwire:camel-bdx118:1.0.0-SNAPSHOT
    - camel:kamelet
  template:
    from:
      uri: 'bdx118:{{port}}'
      parameters:
        baudRate: '{{?baudRate}}'
        dataBits: '{{?dataBits}}'
        dtr: '{{?dtr}}'
        flowControl: '{{?flowControl}}'
        name: 'RAW({{?name}})'
        parity: '{{?parity}}'
        rts: '{{?rts}}'
        stopBits: '{{?stopBits}}'
        zone: 'RAW({{?zone}})'
        cardTimeout: '{{?cardTimeout}}'
        events: 'RAW({{?events}})'
        layout: '{{?layout}}'
        presence: 'RAW({{?presence}})'
        repeatWindow: '{{?repeatWindow}}'
        queueSize: '{{?queueSize}}'
        simulationInterval: '{{?simulationInterval}}'
        connectTimeout: '{{?connectTimeout}}'
        deadPeerTimeout: '{{?deadPeerTimeout}}'
        reconnectDelay: '{{?reconnectDelay}}'
        writeTimeout: '{{?writeTimeout}}'
        checksum: '{{?checksum}}'
        errorFormat: '{{?errorFormat}}'
        errorPrefix: 'RAW({{?errorPrefix}})'
        fieldDelay: '{{?fieldDelay}}'
        fieldId: '{{?fieldId}}'
        fields: 'RAW({{?fields}})'
        length: '{{?length}}'
        postfix: 'RAW({{?postfix}})'
        prefix: 'RAW({{?prefix}})'
        preset: '{{?preset}}'
        separator1: 'RAW({{?separator1}})'
        separator2: 'RAW({{?separator2}})'
        terminator: 'RAW({{?terminator}})'
        accept: 'RAW({{?accept}})'
        cards: 'RAW({{?cards}})'
        cardsCache: 'RAW({{?cardsCache}})'
        cardsCaFile: 'RAW({{?cardsCaFile}})'
        cardsInterval: '{{?cardsInterval}}'
        cardsToken: '{{?cardsToken}}'
        holder: 'RAW({{?holder}})'
        keep: 'RAW({{?keep}})'
        logPersonalData: '{{?logPersonalData}}'
        maxAge: '{{?maxAge}}'
        minAge: '{{?minAge}}'
        omit: 'RAW({{?omit}})'
        pseudonymSecret: '{{?pseudonymSecret}}'
        rejectOn: 'RAW({{?rejectOn}})'
      steps:
        - to: kamelet:sink
