// Follows the program's state, and shows it.

import { eventView, list, noticeView, outboxView, readerView, relayView } from "./views.js";

/**
 * @typedef {{running: boolean, readers: import("./views.js").Reader[], outboxes: import("./views.js").Outbox[],
 *   relays: import("./views.js").Relay[], events: import("./views.js").CardEvent[]}} State
 */

const RETRY_MILLIS = 1000;
const PATIENCE_MILLIS = 5000;
const REVEAL_MILLIS = 5 * 60 * 1000;
/** The token that the program made at its start, unless it has one of the user's. */
const KEY = new URLSearchParams(location.search).get("key");

/** The program answers, but does not let this page in. */
class Refusal extends Error {}

const STOPPED = {
  title: "Stopped",
  meaning: "Cardwire has stopped or cannot be reached, so no cards are shown.",
  nextStep: "Start it again, or call your administrator.",
};
const LOCKED_OUT = {
  title: "No access",
  meaning: "Cardwire is running, but does not let this page in.",
  nextStep: "Open the address that it gave at its latest start, or ask your administrator for it.",
};
/** @type {State} */
const NOTHING = { running: false, readers: [], relays: [], outboxes: [], events: [] };

/** @param {string} id */
function byId(id) {
  const found = document.getElementById(id);
  if (found === null) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}

/**
 * @param {"GET" | "POST"} method
 * @param {string} path
 * @param {Record<string, string>} parameters
 * @param {AbortSignal} signal
 */
async function ask(method, path, parameters, signal) {
  // Not relative to the page's own URL, which may hold the token.
  const url = new URL(`console/${path}?${new URLSearchParams(parameters)}`, location.origin + location.pathname);
  const headers = KEY === null ? undefined : { Authorization: `Bearer ${KEY}` };
  const reply = await fetch(url, { method, headers, signal });
  if (!reply.ok) {
    const message = `HTTP ${reply.status}: ${await reply.text()}`;
    throw reply.status < 500 ? new Refusal(message) : new Error(message);
  }
  return reply;
}

/**
 * @param {string} reader
 * @param {string} button
 */
function press(reader, button) {
  ask("POST", "press", { reader, button }, AbortSignal.timeout(PATIENCE_MILLIS)).catch(showLink);
}

/** @type {(readers: State["readers"]) => void} */
const showReaders = list(
  byId("readers"),
  (reader) => reader.name,
  () => readerView(press),
);
/** @type {(relays: State["relays"]) => void} */
const showRelays = list(byId("relays"), (relay) => `${relay.port} ${relay.contact}`, relayView);
/** @type {(outboxes: State["outboxes"]) => void} */
const showOutboxes = list(byId("outboxes"), (outbox) => outbox.folder, outboxView);
/** @type {(events: State["events"]) => void} */
const showEvents = list(byId("events"), (event) => `${event.number} ${event.time}`, eventView);

let revealed = false;
let hideTimer = 0;
let state = NOTHING;
const outage = noticeView();

/** @param {State} latest */
function show(latest) {
  state = latest;
  showReaders(
    state.readers.map((reader) => ({ ...reader, latest: state.events.find((event) => event.reader === reader.name) })),
  );
  showRelays(state.relays);
  showOutboxes(state.outboxes);
  byId("doors").hidden = state.relays.length === 0;
  showEvents(state.events);
  byId("made-up").hidden = !state.readers.some((reader) => reader.buttons.length > 0);
  byId("no-readers").hidden = state.readers.length > 0;
  byId("no-outbox").hidden = state.outboxes.length > 0;
  byId("no-events").hidden = state.events.length > 0;
}

/** @param {unknown} problem null while all is well */
function showLink(problem) {
  const link = byId("link");
  const live = problem === null;
  const { title, ...advice } = problem instanceof Refusal ? LOCKED_OUT : STOPPED;
  const text = live ? "Live" : title;
  if (link.textContent !== text) {
    link.textContent = text;
    link.className = live ? "state good" : "state bad";
    byId("outage").replaceChildren(...(live ? [] : [outage.node]));
  }
  document.body.classList.toggle("stale", !live);
  if (!live) {
    // What was last known would pass for what is true now.
    show(NOTHING);
    outage.update({ tone: "bad", title, advice: [advice], technical: String(problem) });
  }
}

/** @param {boolean} wanted */
function reveal(wanted) {
  revealed = wanted;
  byId("reveal").classList.toggle("on", wanted);
  byId("reveal").textContent = wanted ? "Hide personal data" : "Reveal personal data";
  clearTimeout(hideTimer);
  if (wanted) {
    hideTimer = setTimeout(() => reveal(false), REVEAL_MILLIS);
  } else {
    // At once, as the masked state may never come.
    const readers = state.readers.map((reader) => ({ ...reader, display: reader.display?.map(() => " ") }));
    show({ ...state, readers, events: [] });
  }
  follow();
}

/** @param {State} latest */
function take(latest) {
  if (latest.running) {
    show(latest);
  }
  showLink(latest.running ? null : new Error("the routes are starting or stopping"));
}

let following = new AbortController();
let timer = 0;

/** Takes a line for each state, in place of any earlier stream. A hidden page leaves its connection to others. */
async function follow() {
  following.abort();
  clearTimeout(timer);
  const own = new AbortController();
  following = own;
  if (document.hidden) {
    return;
  }
  /**
   * @param {unknown} problem
   * @param {number} pause
   */
  const retry = (problem, pause) => {
    showLink(problem);
    clearTimeout(timer);
    timer = setTimeout(follow, pause);
  };
  const expectMore = () => {
    clearTimeout(timer);
    timer = setTimeout(retry, PATIENCE_MILLIS, new Error("the program is silent"), 0);
  };
  try {
    expectMore();
    const reply = await ask("GET", "state", { reveal: String(revealed), follow: "true" }, own.signal);
    const text = /** @type {ReadableStream} */ (reply.body).pipeThrough(new TextDecoderStream()).getReader();
    let begun = "";
    for (let part = await text.read(); !part.done && !own.signal.aborted; part = await text.read()) {
      expectMore();
      const lines = (begun + part.value).split("\n");
      begun = lines.pop() ?? "";
      for (const line of lines.filter((one) => one !== "")) {
        take(JSON.parse(line));
      }
    }
    throw new Error("the program hung up");
  } catch (problem) {
    if (!own.signal.aborted) {
      retry(problem, RETRY_MILLIS);
    }
  }
}

byId("reveal").addEventListener("click", () => reveal(!revealed));
document.addEventListener("visibilitychange", follow);
follow();
