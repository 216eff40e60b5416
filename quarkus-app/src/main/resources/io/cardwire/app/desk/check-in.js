// What a page may add to cardwire.js: a line about the reader. The buttons drive the demo's simulator.

const STATES = {
  noProgram: "Cardwire is not running. Start it.",
  noReader: "There is no card reader. Plug one in.",
  noCard: "Insert the guest's card.",
  reading: "Reading. Leave the card in.",
};

/** @param {string} text */
function say(text) {
  document.getElementById("state")?.replaceChildren(text);
}

cardwire.on("state", ({ state }) => state !== "card" && say(STATES[state]));
cardwire.on("error", ({ error }) => say(`This card gave no read: ${error.message}`));
cardwire.on("read", ({ eid, warnings }) => {
  const doubt = eid ? warnings.join(", ") : "it is no eID";
  say(doubt ? `Check this card: ${doubt}.` : "The card was read and verified.");
});

for (const button of document.querySelectorAll("button")) {
  const press = new URLSearchParams({ reader: "desk", button: button.textContent });
  button.addEventListener("click", () => fetch(`console/press?${press}`, { method: "POST" }));
}

export {};
