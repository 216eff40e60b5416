// Builds the page's parts. Strings only ever become text nodes.

import { draw, newDisplay } from "./display.js";

/**
 * @typedef {{label: string, fault: boolean, place?: number}} Button
 * @typedef {"good" | "doubtful" | "bad"} Tone
 * @typedef {{meaning: string, nextStep: string}} Advice
 * @typedef {{tone: Tone | "idle", title?: string, time?: string, advice: Advice[], technical?: string}} Notice
 * @typedef {Advice & {tone: Tone, state: string, problem?: string}} Health
 * @typedef {Health & {name: string, endpoint: string, cardOut: boolean, reads: number, errors: number,
 *   reconnects: number, buttons: Button[], display?: string[], latest?: CardEvent}} Reader
 * @typedef {Health & {port: string, contact: string, pulses: number}} Relay
 * @typedef {{backlog: number, oldestSeconds: number, delivered: number, setAside: number, bytes: number,
 *   maxBytes: number}} Figures
 * @typedef {Health & {folder: string, deliveryProblem?: string} & (Figures | {backlog: undefined})} Outbox
 * @typedef {{number: number, time: string, reader: string, tone: Tone, title: string, summary?: string,
 *   advice: Advice[], technical?: string, facts: {label: string, value: string}[]}} CardEvent
 */

/**
 * @template T
 * @typedef {{node: HTMLElement, update: (value: T) => void}} View
 */

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/**
 * A part that is rebuilt only when its value changes, so that focus and selected text stay.
 * @template T
 * @param {HTMLElement} node
 * @param {(value: T) => (Node | string)[]} build
 * @returns {View<T>}
 */
function part(node, build) {
  let shown = "";
  return {
    node,
    update(value) {
      const wanted = JSON.stringify(value);
      if (wanted !== shown) {
        shown = wanted;
        node.replaceChildren(...build(value));
      }
    },
  };
}

/** @param {{title: string, detail: string, tone: Tone, state: string, counters: Record<string, number>}} tile */
function status({ title, detail, tone, state, counters }) {
  const badge = element("span", `state ${tone}`, state);
  const figures = Object.entries(counters).map(([name, count]) =>
    element(
      "span",
      "",
      element("b", "", count.toLocaleString("en")),
      ` ${count === 1 ? name.replace(/s$/, "") : name}`,
    ),
  );
  return [
    element("div", "heading", element("h3", "", title), badge),
    element("p", "faint", detail),
    element("p", "counters", ...figures),
  ];
}

/** @param {string} instant */
function clockTime(instant) {
  return new Date(instant).toLocaleTimeString("en-GB");
}

/** @param {Pick<Notice, "advice" | "technical">} notice */
function explanation({ advice, technical }) {
  const lines = advice.map(({ meaning, nextStep }) =>
    element("p", "", element("span", "meaning", meaning), " ", nextStep),
  );
  const summary = element("summary", "", "Technical details");
  return technical ? [...lines, element("details", "faint", summary, element("p", "", technical))] : lines;
}

/** @returns {View<Notice>} */
export function noticeView() {
  const node = element("div", "");
  return part(node, ({ tone, title, time, ...rest }) => {
    node.className = `notice ${tone}`;
    const clock = time ? [element("time", "faint", clockTime(time))] : [];
    const heading = title ? [element("div", "heading", element("b", "", title), ...clock)] : [];
    return [...heading, ...explanation(rest)];
  });
}

/**
 * What is wrong with the reader, or else what became of its latest card.
 * @param {Reader} reader
 * @returns {Notice}
 */
function readerNotice({ tone, meaning, nextStep, problem, latest, cardOut }) {
  if (tone !== "good" || !latest) {
    return { tone: tone === "good" ? "idle" : tone, advice: [{ meaning, nextStep }], technical: problem };
  }
  const done = { meaning: "The card was read.", nextStep: "Carry on." };
  return {
    tone: latest.tone,
    title: cardOut ? `${latest.title} (taken out)` : latest.title,
    time: latest.time,
    advice: latest.advice.length > 0 ? latest.advice : [done],
    technical: latest.technical,
  };
}

/**
 * One node for good, so that the focus stays when Unplug turns into Plug in.
 * @param {(label: string) => void} press
 * @returns {View<Button>}
 */
function buttonView(press) {
  const node = element("button", "");
  node.addEventListener("click", () => press(node.textContent ?? ""));
  return part(node, ({ label, fault }) => {
    node.classList.toggle("fault", fault);
    return [label];
  });
}

/**
 * @param {(reader: string, button: string) => void} press
 * @returns {View<Reader>}
 */
export function readerView(press) {
  let name = "";
  const facts = part(element("div", ""), status);
  const screen = newDisplay();
  const notice = noticeView();
  notice.node.role = "status";
  const controls = element("div", "buttons");
  controls.role = "group";
  /** @type {(buttons: Button[]) => void} */
  const showButtons = list(
    controls,
    ({ place }) => String(place),
    () =>
      buttonView((label) => {
        press(name, label);
        notice.node.scrollIntoView({ block: "nearest" });
      }),
  );
  return {
    node: element("article", "tile reader", facts.node, notice.node, controls),
    update(reader) {
      const { endpoint, tone, state, reads, errors, reconnects, buttons, display } = reader;
      name = reader.name;
      facts.update({ title: name, detail: endpoint, tone, state, counters: { reads, errors, reconnects } });
      notice.update(readerNotice(reader));
      controls.ariaLabel = `Try ${name}`;
      showButtons(buttons.map((button, place) => ({ ...button, place })));
      if (display) {
        draw(screen, display);
        if (!screen.isConnected) {
          facts.node.after(screen);
        }
      } else {
        screen.remove();
      }
    },
  };
}

/** @param {number} seconds */
function duration(seconds) {
  if (seconds < 120) {
    return `${seconds} s`;
  }
  return seconds < 7200 ? `${Math.floor(seconds / 60)} min` : `${Math.floor(seconds / 3600)} h`;
}

/** @param {Figures} figures */
function outboxFigures({ backlog, oldestSeconds, delivered, setAside, bytes, maxBytes }) {
  const oldest = backlog > 0 ? `; the oldest has waited ${duration(oldestSeconds)}` : "";
  return {
    detail: `${Math.floor((100 * bytes) / maxBytes)} % full${oldest}`,
    counters: { waiting: backlog, delivered, "set aside": setAside },
  };
}

/**
 * @template {Health} T
 * @param {string} kind
 * @param {(value: T) => {title: string, detail: string, counters: Record<string, number>, technical?: string}} describe
 * @returns {View<T>}
 */
function tileView(kind, describe) {
  const facts = part(element("div", ""), status);
  const notice = noticeView();
  return {
    node: element("article", `tile ${kind}`, facts.node, notice.node),
    update(value) {
      const { tone, state, meaning, nextStep, problem } = value;
      const { technical, ...figures } = describe(value);
      facts.update({ tone, state, ...figures });
      notice.update({ tone, advice: [{ meaning, nextStep }], technical: problem ?? technical });
    },
  };
}

/** @returns {View<Outbox>} */
export function outboxView() {
  return tileView("outbox", (outbox) => ({
    title: outbox.folder,
    technical: outbox.deliveryProblem,
    ...(outbox.backlog === undefined ? { detail: "Not open", counters: {} } : outboxFigures(outbox)),
  }));
}

/** @returns {View<Relay>} */
export function relayView() {
  return tileView("relay", ({ port, contact, pulses }) => ({
    title: `relay:${port}`,
    detail: contact,
    counters: { pulses },
  }));
}

/** @returns {View<CardEvent>} */
export function eventView() {
  const node = element("li", "");
  return part(node, ({ time, reader, tone, title, summary, facts, ...rest }) => {
    node.className = `event ${tone}`;
    const clock = element("time", "faint", clockTime(time));
    const rows = facts.flatMap(({ label, value }) => [
      element("dt", "", label),
      element("dd", "", element("bdi", "", value)),
    ]);
    const details = element(
      "details",
      "",
      element("summary", "", element("bdi", "", summary || "Details")),
      element("dl", "", ...rows),
    );
    details.toggleAttribute("open", node.querySelector("details[open]") !== null);
    return [
      element(
        "div",
        "heading",
        element("span", "", element("b", "", title), " at ", element("bdi", "", reader)),
        clock,
      ),
      ...(facts.length > 0 ? [details] : [element("p", "", summary ?? "")]),
      ...explanation(rest),
    ];
  });
}

/**
 * Keeps one view for each key, and drops those whose key is gone.
 * @template T
 * @param {HTMLElement} parent
 * @param {(value: T) => string} keyOf
 * @param {() => View<T>} create
 * @returns {(values: T[]) => void}
 */
export function list(parent, keyOf, create) {
  /** @type {Map<string, View<T>>} */
  let views = new Map();
  return (values) => {
    const before = views;
    views = new Map();
    values.forEach((value, index) => {
      const view = before.get(keyOf(value)) ?? create();
      views.set(keyOf(value), view);
      if (parent.children[index] !== view.node) {
        parent.insertBefore(view.node, parent.children[index] ?? null);
      }
      view.update(value);
    });
    while (parent.children.length > values.length) {
      parent.lastElementChild?.remove();
    }
  };
}
