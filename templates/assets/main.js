// Pages are complete without scripts. These add sorting, filters and tooltips, and open private reports.
import { enhanceCharts } from "./charts.js";
import { enhanceGrids } from "./grids.js";
import { startViewer } from "./viewer.js";

function enhance(root) {
  enhanceGrids(root);
  return enhanceCharts(root);
}

// The theme's search dialog has no name for screen readers.
document.querySelector(".md-search[role=dialog]")?.setAttribute("aria-label", "Search");
// The theme lets a wide Markdown table scroll, which the keyboard must be able to do too.
addEventListener("load", () => {
  for (const frame of document.querySelectorAll(".md-typeset__scrollwrap")) frame.tabIndex = 0;
});
enhance(document);
if (document.getElementById("bm-report")) startViewer(enhance);
