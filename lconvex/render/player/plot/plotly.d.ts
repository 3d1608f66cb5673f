// The public part of plotly.js that the player uses. Its private part is in plotly-private.js.

import type { Camera, Layout, Size, Trace } from "./figure.js";

interface Config {
  displayModeBar: boolean;
  showSendToCloud: boolean;
  doubleClick: false;
  showTips: boolean;
}

interface Hover {
  points: { x: number; y: number; z?: number }[];
}

declare global {
  /** Plotly adds `on` to an element when it draws there, and `purge` takes it away. */
  interface PlotlyElement extends HTMLDivElement {
    on?: {
      (name: "plotly_hover", listener: (hover: Hover) => void): void;
      (name: "plotly_unhover", listener: () => void): void;
    };
  }

  const Plotly: {
    react(node: PlotlyElement, traces: Trace[], layout: Layout & Size, config: Config): unknown;
    relayout(node: PlotlyElement, change: { "scene.camera": Camera }): unknown;
    purge(node: PlotlyElement): void;
  };
}
