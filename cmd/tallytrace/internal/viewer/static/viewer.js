// Keys, and dragging over a chart. Each only follows a link or fills a form that the page already has.
"use strict";
document.documentElement.classList.add("scripted");
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function step(by) {
  const rows = all("[data-row]");
  const here = rows.findIndex((row) => row.closest("li, tr, .lane").contains(document.activeElement));
  const next = rows[here < 0 ? 0 : here + by] ?? document.querySelector(`.pager [rel=${by > 0 ? "next" : "prev"}]`);
  next?.focus();
}

addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (key === "Enter" && (event.ctrlKey || event.metaKey) && target.form) return target.form.requestSubmit();
  if (target.matches("textarea, select, input:not([type=checkbox])")) return key === "Escape" ? target.blur() : undefined;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const keyed = all("[data-key]").find((element) => element.dataset.key === key);
  if (keyed?.href) keyed.click();
  else if (keyed) keyed.focus();
  else if (key === "j" || key === "k") step(key === "j" ? 1 : -1);
  else if (key === "x") target.closest("li")?.querySelector("[type=checkbox]")?.click();
  else return;
  event.preventDefault();
});

for (const box of all("[data-all]")) {
  box.addEventListener("change", () => all("[name=id]", box.form).forEach((other) => (other.checked = box.checked)));
}

// A note on no finding would only come back as an error.
for (const form of all("form[method=post]:has([type=checkbox][name=id])")) {
  const first = form.querySelector("[name=id]");
  const check = () => first.setCustomValidity(form.querySelector("[name=id]:checked") ? "" : "Tick at least one finding.");
  form.addEventListener("change", check);
  addEventListener("pageshow", check);
}

function brush(chart, plot, down) {
  const box = plot.getBoundingClientRect();
  const share = (event) => Math.min(Math.max((event.clientX - box.left) / box.width, 0), 1);
  const band = document.createElementNS(plot.namespaceURI, "rect");
  band.setAttribute("class", "brush");
  band.setAttribute("height", "100%");
  const ends = (event) => [share(down), share(event)].sort((a, b) => a - b);
  const done = new AbortController();
  const on = (name, handle) => addEventListener(name, handle, { signal: done.signal });
  const stop = () => (done.abort(), band.remove());
  on("pointermove", (event) => {
    const [left, right] = ends(event);
    band.setAttribute("x", `${100 * left}%`);
    band.setAttribute("width", `${100 * (right - left)}%`);
    plot.append(band);
  });
  on("pointercancel", stop);
  on("pointerup", (event) => {
    stop();
    if (Math.abs(event.clientX - down.clientX) < 5) return;
    const [left, right] = ends(event);
    const from = Number(chart.dataset.from);
    const length = Number(chart.dataset.to) - from;
    const stamp = (second) => new Date(1000 * second).toISOString().slice(0, 19);
    const url = new URL(chart.dataset.brush, location.href);
    url.searchParams.set("from", stamp(Math.floor(from + left * length)));
    url.searchParams.set("to", stamp(Math.ceil(from + right * length)));
    url.hash = "timeline";
    location.assign(url);
  });
}

for (const chart of all("[data-brush]")) {
  for (const plot of all(".lane:not(.axis) > .plot", chart)) {
    plot.addEventListener("pointerdown", (down) => down.button === 0 && brush(chart, plot, down));
  }
}
