// Sorting and filtering. A heading's data-format says how to read its column.
const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
const SCALES = { k: 1e3, m: 1e6, bn: 1e9, tn: 1e12 };
const MEDALS = { Gold: 1, Silver: 2, Bronze: 3 };
const NUMERIC = ["number", "percent", "change", "signed", "compact", "year"];
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

function sortKey(text, format) {
  if (text === "" || text === "–") return null;
  const number = text.replaceAll(",", "").match(/^([-+]?\d+(?:\.\d+)?)(k|m|bn|tn)?%?$/);
  if (number && (NUMERIC.includes(format) || text.endsWith("%"))) return Number(number[1]) * (SCALES[number[2]] ?? 1);
  if (["day", "month", "quarter"].includes(format)) {
    const [year, part, day] = text.split(" ").reverse();
    return year * 1e4 + (part[0] === "Q" ? part[1] : MONTHS.indexOf(part)) * 100 + Number(day ?? 0);
  }
  if (format === "stars") return text.split("★").length;
  return (format === "badge" && MEDALS[text]) || text;
}

function compare(a, b) {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return typeof a === "number" ? a - b : collator.compare(a, b);
}

function sortBy(table, heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...table.tBodies[0].rows].map((row) => [
    sortKey(row.cells[heading.cellIndex].textContent, heading.dataset.format),
    row,
  ]);
  // Missing values come last in both directions.
  rows.sort(([a], [b]) => (a === null || b === null ? (a === null) - (b === null) : sign * compare(a, b)));
  table.tBodies[0].append(...rows.map(([, row]) => row));
}

function menuFor(heading, rows) {
  const menu = document.createElement("select");
  const values = [...new Set(rows.map((row) => row.cells[heading.cellIndex].textContent))].sort(collator.compare);
  menu.setAttribute("aria-label", heading.textContent);
  menu.append(new Option(`${heading.textContent}: all`, ""), ...values.map((value) => new Option(value, value)));
  return [heading.cellIndex, menu];
}

function plain(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

function addFilters(frame, table) {
  const rows = [...table.tBodies[0].rows];
  const menus = [...table.querySelectorAll("th[data-menu]")].map((heading) => menuFor(heading, rows));
  if (!menus.length && !frame.classList.contains("bm-long")) return;
  const search = Object.assign(document.createElement("input"), { type: "search", placeholder: "Filter" });
  search.setAttribute("aria-label", `Filter: ${frame.getAttribute("aria-label")}`);
  const count = document.createElement("output");
  const bar = Object.assign(document.createElement("div"), { className: "bm-filters" });
  bar.append(search, ...menus.map(([, menu]) => menu), count);
  frame.before(bar);
  const apply = () => {
    const words = plain(search.value).split(/\s+/).filter(Boolean);
    for (const row of rows) {
      const text = words.length ? plain([...row.cells].map((cell) => cell.textContent).join(" ")) : "";
      const chosen = menus.every(([at, menu]) => !menu.value || row.cells[at].textContent === menu.value);
      row.hidden = !(chosen && words.every((word) => text.includes(word)));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    count.value = `${shown === rows.length ? "" : `${shown} of `}${rows.length} row${rows.length === 1 ? "" : "s"}`;
  };
  bar.addEventListener("input", apply);
  apply();
}

export function enhanceGrids(root) {
  for (const table of root.querySelectorAll("table.bm-table")) {
    addFilters(table.parentElement, table);
    if (table.tBodies[0].rows.length < 4) continue;
    for (const heading of table.tHead.rows[0].cells) {
      if (!heading.textContent) continue;
      const button = Object.assign(document.createElement("button"), { type: "button" });
      button.append(...heading.childNodes);
      button.addEventListener("click", () => sortBy(table, heading));
      heading.append(button);
    }
  }
}
