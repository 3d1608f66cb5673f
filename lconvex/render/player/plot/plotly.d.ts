// The part of plotly.js that the player uses. A browser test has Plotly check what it is given.

declare const Plotly: {
  react(node: HTMLElement, traces: object[], layout: object, config: object): unknown;
  purge(node: HTMLElement): void;
};
