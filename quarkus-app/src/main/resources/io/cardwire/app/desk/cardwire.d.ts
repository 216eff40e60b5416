// The types of cardwire.js. An event has the keys of Cardwire's JSON, without the values that are absent.

declare namespace Cardwire {
  interface Eid {
    name?: string;
    givenNames?: string;
    thirdNameInitial?: string;
    nationality?: string;
    birthPlace?: string;
    /** 1985-07-30, or only 1985-07 or 1985. */
    birthDate?: string;
    sex?: "MALE" | "FEMALE" | "UNKNOWN";
    street?: string;
    zip?: string;
    municipality?: string;
    validFrom?: string;
    validUntil?: string;
    documentType?: number;
    nationalNumber?: string;
    pseudonym?: string;
    [other: string]: string | number | boolean | undefined;
  }

  interface Happening {
    id: string;
    time: string;
    reader: string;
    device: string;
  }

  interface Read extends Happening {
    event: "read";
    cardType?: "EID" | "SIS" | "XEID" | "OTHER";
    cardNumber?: string;
    uid?: string;
    eid?: Eid;
    signature?: "valid" | "unverified";
    chip?: "genuine";
    /** A JPEG in base64. */
    photo?: string;
    /** The checks that failed without refusing the card, such as "expired". */
    warnings: string[];
  }

  interface Removed extends Happening {
    event: "removed";
  }

  interface Failed extends Happening {
    event: "error";
    error: { kind: string; message: string; reasons?: string[]; cardNumber?: string; uid?: string };
  }

  interface State {
    state: "noProgram" | "noReader" | "noCard" | "reading" | "card";
    /** With noReader: the cause and its remedy. */
    problem?: string;
  }

  interface Events {
    read: Read;
    removed: Removed;
    error: Failed;
    state: State;
  }

  interface Script {
    /** Calls back at once with the present state or card, and then with each new one. Returns what ends that. */
    on<Name extends keyof Events>(name: Name, callback: (event: Events[Name]) => void): () => void;
    /** Empties all that the last card filled. */
    clear(): void;
  }
}

declare var cardwire: Cardwire.Script;
