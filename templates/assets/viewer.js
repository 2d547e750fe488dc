// Opens a private report. The key is in the link's fragment, which no request carries.
const NONCE_BYTES = 12;
const MESSAGES = {
  incomplete: "This link is incomplete. Copy the whole of it from the message that you were sent.",
  unknown: "This link opens no report. It may be mistyped, or it may have been replaced. Ask the publisher for your link.",
  insecure: "A report opens only over a secure connection. Check that the address starts with https.",
  offline: "The report could not be fetched. Check your connection and reload the page.",
};

async function fetchReport(fragment) {
  if (!/^[\w-]{42}[AEIMQUYcgkosw048]$/.test(fragment)) throw fragment.length === 43 ? "unknown" : "incomplete";
  if (!crypto.subtle) throw "insecure";
  const key = Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const hash = await crypto.subtle.digest("SHA-256", new Uint8Array([...new TextEncoder().encode("name"), ...key]));
  const name = [...new Uint8Array(hash, 0, 16)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const response = await fetch(`reports/${name}.bin`, { cache: "no-cache" }).catch(() => Promise.reject("offline"));
  if (!response.ok) throw response.status >= 500 ? "offline" : "unknown";
  const sealed = await response.arrayBuffer();
  const cipher = await crypto.subtle.importKey("raw", key, "AES-GCM", false, ["decrypt"]);
  const plain = await crypto.subtle.decrypt({ name: "AES-GCM", iv: sealed.slice(0, NONCE_BYTES) }, cipher, sealed.slice(NONCE_BYTES));
  const packed = new Blob([plain.slice(4, 4 + new DataView(plain).getUint32(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

function download(report) {
  // The mark tells Excel that the file is UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", report.csv], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "your-figures.csv" }).click();
}

export function startViewer(enhance) {
  const [holder, door, status] = ["bm-report", "bm-door", "bm-status"].map((id) => document.getElementById(id));
  const [title, invitation] = [document.title, status.textContent];
  let opened = "";

  async function open() {
    const fragment = location.hash.slice(1);
    // A jump within the page must not cost the reader the key.
    if (fragment && document.getElementById(fragment)) return history.replaceState(null, "", `#${opened}`);
    if (fragment === opened) return;
    opened = fragment;
    holder.replaceChildren();
    [holder.hidden, door.hidden, document.title] = [true, false, title];
    status.textContent = fragment ? "Opening your report…" : invitation;
    if (!fragment) return;
    const report = await fetchReport(fragment).catch((fault) => MESSAGES[fault] ?? MESSAGES.unknown);
    if (fragment !== opened) return;
    if (typeof report === "string") return void (status.textContent = report);
    holder.innerHTML = report.html;
    [holder.hidden, door.hidden, document.title] = [false, true, report.title];
    holder.querySelector("[data-action=download]")?.addEventListener("click", () => download(report));
    holder.querySelector("[data-action=print]")?.addEventListener("click", () => print());
    enhance(holder);
    scrollTo(0, 0);
  }

  addEventListener("hashchange", open);
  open();
}
