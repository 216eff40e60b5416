# Generated from the component's catalog JSON by: mvn verify -Ddocs.rewrite
apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: pcsc-source
  annotations:
    camel.apache.org/provider: Cardwire
    camel.apache.org/kamelet.icon: data:image/svg+xml;base64,PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHZpZXdCb3g9IjAgMCAzMiAzMiI+PHRpdGxlPkNhcmR3aXJlPC90aXRsZT48cmVjdCB4PSIxIiB5PSI2IiB3aWR0aD0iMzAiIGhlaWdodD0iMjAiIHJ4PSI0IiBmaWxsPSIjMGY3NjZlIiAvPjxyZWN0IHg9IjUiIHk9IjExIiB3aWR0aD0iOCIgaGVpZ2h0PSI3IiByeD0iMS41IiBmaWxsPSIjZmNkMzRkIiAvPjxwYXRoIGQ9Ik0xNiAxOWgzdi02aDR2Nmg0IiBmaWxsPSJub25lIiBzdHJva2U9IiNmZmYiIHN0cm9rZS13aWR0aD0iMiIgc3Ryb2tlLWxpbmVqb2luPSJyb3VuZCIgLz48L3N2Zz4=
  labels:
    camel.apache.org/kamelet.type: source
spec:
  definition:
    title: PC/SC Source
    description: 'Read eID and other smart cards with any PC/SC reader.'
    type: object
    required: []
    properties:
      readers:
        title: Readers
        description: 'all, a text that the readers'' names hold, sim or sim:ID.'
        type: string
        default: all
      exclude:
        title: Exclude
        description: 'Leaves out readers whose name holds one of these texts, comma-separated.'
        type: string
      name:
        title: Name
        description: 'The reader''s name in events, metrics and health. The default is its port or PC/SC name.'
        type: string
      photo:
        title: Photo
        description: 'Whether to read an eID''s photo too, which can take seconds. The default is false.'
        type: boolean
      read:
        title: Read
        description: 'What to read. auto tries eID and balance, and reports any other card as OTHER with its ATR, and a badge with its UID. The default is auto.'
        type: string
        enum: ['auto', 'eid', 'balance', 'atr']
      zone:
        title: Zone
        description: 'The time zone of a list''s dates and hours. The default is Europe/Brussels.'
        type: string
      events:
        title: Events
        description: 'Which of read, removed and error become exchanges, comma-separated. If error is not listed, errors go to the exception handler. A BDX118 or an IDGetter needs presence for removed. The default is read.'
        type: string
      repeatWindow:
        title: Repeat Window
        description: 'For this long after a read is routed, further reads with the same content are dropped, unless another card is read in between. The default is 0.'
        type: string
      pollInterval:
        title: Poll Interval
        description: 'How often to try a busy card again, and to look at readers that report no changes, as those of a terminals bean. The default is 100.'
        type: string
      queueSize:
        title: Queue Size
        description: 'How many messages may wait for a slow or suspended route. When that many do, reading waits too. The default is 1000.'
        type: integer
      simulationInterval:
        title: Simulation Interval
        description: 'How often sim presents a made-up card when no simulator bean is given; 0 for never. The default is 1000.'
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
      challenge:
        title: Challenge
        description: 'Whether an eID must prove that its chip is no copy; any other card is then an error. Each insertion spends one of the card''s 5,000 challenges. The default is false.'
        type: boolean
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
      ocspResponder:
        title: Ocsp Responder
        description: 'A URL to ask in place of the government''s OCSP responder.'
        type: string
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
      revocation:
        title: Revocation
        description: 'ocsp asks the government whether each eID is revoked, as a lost or stolen one is; any other card is then an error. That tells it whose card is read, when and where. The default is none.'
        type: string
        enum: ['none', 'ocsp']
      testSigners:
        title: Test Signers
        description: 'For official test cards: the common names of signers that count as the national register, comma-separated. It needs their root in a trustStore of your own.'
        type: string
      trustStore:
        title: Trust Store
        description: 'The roots that an eID must be signed under: builtin:belgium, builtin:simulator, a PEM or DER file, or a folder of them. none reads without verifying. The default is builtin:belgium, and for sim builtin:simulator.'
        type: string
  dependencies:
    - mvn:io.cardwire:camel-pcsc:1.0.0-SNAPSHOT
    - camel:kamelet
  template:
    from:
      uri: 'pcsc:{{readers}}'
      parameters:
        exclude: 'RAW({{?exclude}})'
        name: 'RAW({{?name}})'
        photo: '{{?photo}}'
        read: '{{?read}}'
        zone: 'RAW({{?zone}})'
        events: 'RAW({{?events}})'
        repeatWindow: '{{?repeatWindow}}'
        pollInterval: '{{?pollInterval}}'
        queueSize: '{{?queueSize}}'
        simulationInterval: '{{?simulationInterval}}'
        accept: 'RAW({{?accept}})'
        cards: 'RAW({{?cards}})'
        cardsCache: 'RAW({{?cardsCache}})'
        cardsCaFile: 'RAW({{?cardsCaFile}})'
        cardsInterval: '{{?cardsInterval}}'
        cardsToken: '{{?cardsToken}}'
        challenge: '{{?challenge}}'
        holder: 'RAW({{?holder}})'
        keep: 'RAW({{?keep}})'
        logPersonalData: '{{?logPersonalData}}'
        maxAge: '{{?maxAge}}'
        minAge: '{{?minAge}}'
        ocspResponder: 'RAW({{?ocspResponder}})'
        omit: 'RAW({{?omit}})'
        pseudonymSecret: '{{?pseudonymSecret}}'
        rejectOn: 'RAW({{?rejectOn}})'
        revocation: '{{?revocation}}'
        testSigners: 'RAW({{?testSigners}})'
        trustStore: 'RAW({{?trustStore}})'
      steps:
        - to: kamelet:sink
