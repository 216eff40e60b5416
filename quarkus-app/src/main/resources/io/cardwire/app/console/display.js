// Draws the Balance Reader's ten cells: four of fourteen segments, then six of seven.

const CELLS = 10;
const TEXT_CELLS = 4;
const CELL_WIDTH = 28;

/** a to f run clockwise from the top, g and h are the middle bar's halves, i to n the star, and p is the point. */
const SEGMENTS = {
  a: "M2.5 0h13",
  b: "M18 2.5v11",
  c: "M18 18.5v11",
  d: "M2.5 32h13",
  e: "M0 18.5v11",
  f: "M0 2.5v11",
  g: "M2.5 16H9",
  h: "M9 16h6.5",
  i: "M3.5 4l3 8",
  j: "M9 3.5v9",
  k: "M14.5 4l-3 8",
  l: "M3.5 28l3-8",
  m: "M9 19.5v9",
  n: "M14.5 28l-3-8",
  p: "M22.5 32h.5",
};

/** @type {Record<string, string>} */
const SEVEN = {
  " ": "",
  "-": "gh",
  0: "abcdef",
  1: "bc",
  2: "abdegh",
  3: "abcdgh",
  4: "bcfgh",
  5: "acdfgh",
  6: "acdefgh",
  7: "abc",
  8: "abcdefgh",
  9: "abcdfgh",
  A: "abcefgh",
  B: "cdefgh",
  C: "adef",
  D: "bcdegh",
  E: "adefgh",
  F: "aefgh",
};

/** @type {Record<string, string>} */
const FOURTEEN = {
  ...SEVEN,
  B: "abcdhjm",
  D: "abcdjm",
  G: "acdefh",
  H: "bcefgh",
  I: "adjm",
  J: "bcde",
  K: "efgkn",
  L: "def",
  M: "bcefik",
  N: "bcefin",
  O: "abcdef",
  P: "abefgh",
  Q: "abcdefn",
  R: "abefghn",
  S: "acdhi",
  T: "ajm",
  U: "bcdef",
  V: "efkl",
  W: "bcefln",
  X: "ikln",
  Y: "ikm",
  Z: "adkl",
  "*": "ghijklmn",
  "+": "ghjm",
  "/": "kl",
};

/**
 * @param {string} name
 * @param {Record<string, string>} attributes
 */
function shape(name, attributes) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) {
    node.setAttribute(key, value);
  }
  return node;
}

/**
 * @param {string} content one character, a point, or both
 * @param {number} position
 */
function cell(content, position) {
  const isText = position < TEXT_CELLS;
  const character = content.replace(".", "").toUpperCase() || " ";
  const segments = (isText ? FOURTEEN : SEVEN)[character];
  const lit = (segments ?? "") + (content.endsWith(".") ? "p" : "");
  const group = shape("g", { transform: `translate(${12 + position * CELL_WIDTH} 9) skewX(-5)` });
  for (const [name, path] of Object.entries(SEGMENTS)) {
    if (isText || "abcdefghp".includes(name)) {
      group.append(shape("path", { d: path, class: lit.includes(name) ? "lit" : "" }));
    }
  }
  if (segments === undefined) {
    // A currency symbol has a shape of its own.
    group.appendChild(shape("text", { x: "9", y: "27" })).append(character);
  }
  return group;
}

export function newDisplay() {
  return shape("svg", { class: "display", role: "img", viewBox: `0 0 ${CELLS * CELL_WIDTH + 14} 50` });
}

/**
 * @param {Element} display
 * @param {string[]} cells
 */
export function draw(display, cells) {
  const label = `Balance Reader: [${cells.join("")}]`;
  if (display.getAttribute("aria-label") !== label) {
    display.setAttribute("aria-label", label);
    display.replaceChildren(...cells.map(cell));
  }
}
