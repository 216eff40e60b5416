// Fills a form with the card that is in the reader of `cardwire desk`. Its types are in cardwire.d.ts. Apache-2.0.
(() => {
  const options = document.currentScript?.dataset ?? {};
  const desk = (options.desk ?? "http://127.0.0.1:7117").replace(/\/$/, "");
  const RETRY_MILLIS = 1000;

  /** How a select or a radio button may spell a value. @type {Record<string, string[]>} */
  const SPELLINGS = {
    male: ["m", "man", "mannelijk", "h", "homme", "masculin", "männlich"],
    female: ["f", "v", "w", "woman", "vrouw", "vrouwelijk", "femme", "féminin", "weiblich"],
    unknown: ["x", "other"],
  };

  /** @type {[string, (event: any) => void][]} */
  let callbacks = [];
  /** What the last card filled. @type {Set<HTMLElement>} */
  const filled = new Set();
  /** The id of that card's event. @type {string | undefined} */
  let shown;
  /** Kept only while its card is in. @type {Cardwire.Read | Cardwire.Failed | undefined} */
  let current;
  /** The ids that were handled, since the program sends a card again after each reconnection. @type {string[]} */
  let seen = [];
  /** @type {Cardwire.State | undefined} */
  let state;
  /** @type {EventSource | undefined} */
  let stream;
  let retry = 0;
  let steps = Promise.resolve();
  const otherTabs = new BroadcastChannel("cardwire");

  /**
   * One step at a time, since Vue builds each change on the model of its last drawing.
   * @param {() => void} step
   */
  function later(step) {
    steps = steps.then(step).catch(reportError);
  }

  /**
   * @param {Partial<Cardwire.Read>} read
   * @returns {Record<string, unknown>}
   */
  function byToken({ eid = {}, photo }) {
    const [year, month, day] = (eid.birthDate ?? "").split("-");
    return {
      name: [eid.givenNames, eid.name].filter(Boolean).join(" "),
      "given-name": eid.givenNames,
      "additional-name": eid.thirdNameInitial,
      "family-name": eid.name,
      bday: eid.birthDate,
      "bday-day": day && Number(day),
      "bday-month": month && Number(month),
      "bday-year": year,
      sex: eid.sex?.toLowerCase(),
      "street-address": eid.street,
      "address-line1": eid.street,
      "postal-code": eid.zip,
      "address-level2": eid.municipality,
      photo,
    };
  }

  /** @param {HTMLElement} field */
  function keyOf(field) {
    return (
      field.dataset.cardwire?.trim() ?? field.getAttribute("autocomplete")?.toLowerCase().match(/\S+/g)?.pop() ?? ""
    );
  }

  /** @param {HTMLElement} field */
  function sectionOf(field) {
    return field.dataset.cardwire === undefined && field.getAttribute("autocomplete")?.match(/^section-\S+/i)?.[0];
  }

  /** Those that a card can fill. Each section is another person's, so only the first counts. */
  function fields() {
    return [...document.querySelectorAll("[data-cardwire], :is(input, select, textarea)[autocomplete]")]
      .filter((field) => field instanceof HTMLElement)
      .filter((field) => field.closest(options.form ?? "html") && !field.matches(":disabled, [type=file]"))
      .filter((field) => (field.dataset.cardwire ? keyOf(field) !== "off" : keyOf(field) in byToken({})))
      .filter((field, _, all) => !sectionOf(field) || sectionOf(field) === sectionOf(all[0]));
  }

  /**
   * Empty if the card has nothing for this field.
   * @param {HTMLElement} field
   * @param {Cardwire.Read} read
   */
  function textFor(field, read) {
    const key = keyOf(field);
    const value =
      field.dataset.cardwire === undefined
        ? byToken(read)[key]
        : key.split(".").reduce((/** @type {any} */ object, step) => object?.[step], read);
    if (read.photo && value === read.photo) {
      return `data:image/jpeg;base64,${value}`;
    }
    return Array.isArray(value) || ["string", "number", "boolean"].includes(typeof value) ? String(value) : "";
  }

  /**
   * @param {string} choice an option's value or label
   * @param {string} text
   */
  function means(choice, text) {
    const [offered, wanted] = [choice, text].map((word) =>
      word
        .trim()
        .toLowerCase()
        .replace(/^0+(?=\d)/, ""),
    );
    return wanted !== "" && (offered === wanted || SPELLINGS[wanted]?.includes?.(offered) === true);
  }

  /**
   * React watches a field's own setter, and would take a change made through it for its own.
   * @param {HTMLElement} field
   * @param {"value" | "checked"} property
   * @param {string | boolean} value
   */
  function type(field, property, value) {
    Reflect.set(Object.getPrototypeOf(field), property, value, field);
    for (const name of ["input", "change", "blur"]) {
      field.dispatchEvent(new Event(name, { bubbles: name !== "blur" }));
    }
  }

  /**
   * @param {HTMLElement} field
   * @param {string} text
   */
  function show(field, text) {
    if (field instanceof HTMLImageElement) {
      text.startsWith("data:image/jpeg;") ? field.setAttribute("src", text) : field.removeAttribute("src");
    } else if (field instanceof HTMLSelectElement) {
      const all = [...field.options];
      const values = all.map(({ value }) => value);
      const fromZero = text && keyOf(field) === "bday-month" && values.includes("0") && !values.includes("12");
      const wanted = fromZero ? String(Number(text) - 1) : text;
      const chosen = all.find(({ value }) => means(value, wanted)) ?? all.find(({ label }) => means(label, text));
      type(field, "value", chosen?.value ?? "");
    } else if (field instanceof HTMLInputElement && ["radio", "checkbox"].includes(field.type)) {
      const wanted = field.type === "radio" ? means(field.value, text) : text !== "" && text !== "false";
      if (wanted !== field.checked && (wanted || field.type === "checkbox")) {
        field.click(); // nothing else reaches React
      } else if (wanted !== field.checked) {
        // No click clears a radio button. React answers this one by showing what its state still holds.
        Reflect.set(HTMLInputElement.prototype, "checked", false, field);
        field.dispatchEvent(new Event("click", { bubbles: true }));
      }
    } else if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) {
      type(field, "value", text);
    } else {
      field.textContent = text;
    }
  }

  /** Fills the fields that do not hold this card yet. */
  function fill() {
    const read = current;
    if (read?.event !== "read") {
      return;
    }
    for (const field of fields()) {
      const text = filled.has(field) ? "" : textFor(field, read);
      if (text !== "") {
        filled.add(field);
        later(() => show(field, text));
      }
    }
  }

  /** Also what was typed for the last holder where the card had nothing, and what a framework has drawn anew. */
  function clear() {
    for (const field of filled.size > 0 ? new Set([...filled, ...fields()]) : []) {
      later(() => show(field, ""));
    }
    filled.clear();
    current = undefined;
    shown = undefined;
  }

  /**
   * @param {string} name
   * @param {unknown} event
   */
  function tell(name, event) {
    for (const [wanted, callback] of callbacks) {
      later(() => wanted === name && callback(event));
    }
  }

  /** @param {Cardwire.Read | Cardwire.Removed | Cardwire.Failed} event */
  function take(event) {
    if (seen.includes(event.id)) {
      current = event.event !== "removed" && event.id === shown ? event : current;
      return fill();
    }
    if (event.event === "removed") {
      current = current?.reader === event.reader ? undefined : current;
    } else if (event.event === "read" || event.error.kind !== "reader") {
      // Also for a card that gave no read, or its holder would pass for the one before.
      clear();
      seen = [...seen.slice(-20), event.id];
      shown = event.id;
      current = event;
      otherTabs.postMessage(event.id);
      fill();
    }
    tell(event.event, event);
  }

  /** @param {Cardwire.State} next */
  function enter(next) {
    current = next.state === "card" ? current : undefined;
    if (JSON.stringify(next) !== JSON.stringify(state)) {
      state = next;
      tell("state", next);
    }
  }

  /** A hidden tab lets go: browsers allow a host six streams, and nobody is looking at its form. */
  function connect() {
    clearTimeout(retry);
    stream?.close();
    current = undefined;
    if (document.hidden) {
      return;
    }
    stream = new EventSource(`${desk}/cards`);
    stream.addEventListener("message", ({ data }) => take(JSON.parse(data)));
    stream.addEventListener("state", ({ data }) => enter(JSON.parse(data)));
    stream.addEventListener("error", () => {
      stream?.close();
      retry = setTimeout(connect, RETRY_MILLIS);
      enter({ state: "noProgram" });
    });
  }

  // A page that adds the script twice gets one.
  if (globalThis.cardwire?.on === undefined) {
    globalThis.cardwire = {
      clear,
      on(name, callback) {
        /** @type {(typeof callbacks)[number]} */
        const entry = [name, callback];
        callbacks = [...callbacks, entry];
        const now = name === "state" ? state : name === current?.event ? current : undefined;
        now && entry[1](now);
        return () => {
          callbacks = callbacks.filter((other) => other !== entry);
        };
      },
    };
    // For a form that is drawn after the card came.
    new MutationObserver(fill).observe(document, { childList: true, subtree: true });
    // A card that was meant for another tab must not replace this one's guest when the user comes back.
    otherTabs.addEventListener("message", ({ data }) => {
      seen = document.hidden && filled.size > 0 ? [...seen.slice(-20), data] : seen;
    });
    document.addEventListener("visibilitychange", connect);
    connect();
  }
})();
