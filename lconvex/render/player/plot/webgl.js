// Finds out, once, whether the browser can draw in 3D.

/** @type {boolean | undefined} */
let found;

export function hasWebgl() {
  if (found === undefined) {
    const context = document.createElement("canvas").getContext("webgl");
    // Browsers allow few live contexts, so this one is given back.
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    found = Boolean(context);
  }
  return found;
}
