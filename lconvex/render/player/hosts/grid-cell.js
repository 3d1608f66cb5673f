// What is typed in a cell of Define's grid, until the server has it. The grid is a canvas, so the
// cell's row and column are read from the table that it keeps for screen readers.

// That table follows the selection 200 milliseconds late.
const LAG_MILLISECONDS = 250;

export class GridCell {
  /** The column's name, the row's name and the text, as JSON for ui/define_grid.py. */
  typed = "";
  /** @type {HTMLTextAreaElement | null} It has been open for longer than the lag. */
  #editor = null;

  /** @param {() => void} changed */
  constructor(changed) {
    /** @param {string} typed */
    const note = (typed) => {
      this.typed = typed;
      changed();
    };
    /** @param {HTMLTextAreaElement} editor */
    const follow = (editor) => {
      if (!editor.isConnected) return;
      this.#editor = editor;
      note(entryOf(editor));
    };
    /** @param {Event} event */
    const hear = (event) => {
      const { target, type } = event;
      if (!(target instanceof HTMLTextAreaElement && target.matches(".gdg-input"))) return;
      if (type === "focusin") setTimeout(() => follow(target), LAG_MILLISECONDS);
      else if (event instanceof KeyboardEvent && event.key === "Escape") note("");
      else if (target === this.#editor) follow(target);
    };
    for (const name of ["focusin", "input", "keydown"]) {
      addEventListener(name, hear, { capture: true });
    }
  }

  /** A cell that was closed has gone to the server. */
  forgetEntered() {
    if (!this.#editor?.isConnected) this.typed = "";
  }
}

/** @param {HTMLTextAreaElement} editor */
function entryOf({ value }) {
  const cell = document.querySelector(".st-key-way-grid td[aria-selected=true]");
  if (!cell || cell.textContent === value) return "";
  const place = `[aria-colindex="${cell.getAttribute("aria-colindex")}"]`;
  const names = [cell.closest("table")?.querySelector(`th${place}`), cell.parentNode?.firstChild];
  return JSON.stringify([...names.map((name) => name?.textContent), value]);
}
