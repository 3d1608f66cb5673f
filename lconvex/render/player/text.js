// Builds text and tables. Nothing here sets HTML, so text always stays text.

function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat());
  return node;
}

function button(name, onclick, attributes = {}) {
  return el("button", { type: "button", onclick, ...attributes }, name);
}

// Fonts place a combining hat unevenly, so the style sheet draws it.
function withHats(text) {
  return text.split(/(.\u0302(?:_[a-z])?)/).flatMap((piece, k) => {
    if (k % 2 === 0) return [piece];
    const letter = el("span", { class: piece[0] === "μ" ? "lc-hat lc-low" : "lc-hat" }, piece[0],
      el("span", { class: "lc-unseen" }, "\u0302"));
    return piece.length > 2 ? [letter, el("sub", {}, piece[3])] : [letter];
  });
}

class Typesetter {
  constructor(glossary, explain) {
    this.explain = explain;
    this.entries = new Map(glossary.flatMap((entry) => entry[0].map((symbol) => [symbol, entry])));
    const symbols = [...this.entries.keys()].sort((a, b) => b.length - a.length).map((symbol) => {
      const literal = symbol.replace(/[()*]/g, "\\$&");
      if (symbol.endsWith("\u0302")) return literal + "(?:_[a-z])?";
      return /^\w+$/.test(symbol) ? `\\b${literal}\\b` : literal;
    });
    this.pattern = new RegExp(`(−?\\d+/\\d+|${symbols.join("|")})`);
  }

  // Fractions get their decimal on hover, and symbols lead to the glossary.
  rich(text, focusable = false) {
    return text.split(this.pattern).flatMap((piece, k) => {
      if (k % 2 === 0) return withHats(piece);
      const entry = this.entries.get(piece.replace(/_[a-z]$/, ""));
      if (!entry) {
        const [top, bottom] = piece.replace("−", "-").split("/");
        return el("span", { class: "lc-fraction", title: `≈ ${+(top / bottom).toPrecision(6)}` }, piece);
      }
      const open = (event) => this.explain(entry, event.currentTarget);
      if (!focusable) return el("span", { class: "lc-symbol", onclick: open }, withHats(piece));
      const onkeydown = (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        open(event);
      };
      return el("span", { class: "lc-symbol", role: "button", tabindex: 0, onclick: open, onkeydown },
        withHats(piece));
    });
  }

  block(part) {
    if (part.kind === "prose") {
      return part.paragraphs.map((text) => el("p", {}, part.verbatim ? text : this.rich(text)));
    }
    const cell = (text, k) => el("td", {}, part.verbatim && k === 0 ? text : this.rich(text));
    const rows = part.rows.map((row, k) =>
      el("tr", k === part.lit ? { class: "lc-lit", "aria-current": "true" } : {}, row.map(cell)));
    const head = part.head.map((text) => (text ? el("th", { scope: "col" }, this.rich(text)) : el("td")));
    const table = head.length
      ? el("table", {}, el("thead", {}, el("tr", {}, head)), el("tbody", {}, rows))
      : el("table", { class: "lc-code", role: "presentation" }, el("tbody", {}, rows));
    return part.note ? [table, el("p", { class: "lc-note" }, this.rich(part.note))] : [table];
  }
}
