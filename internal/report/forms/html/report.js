"use strict";
// The page is complete without this. It adds filters for the findings, and sorting for the tables.

const form = document.getElementById("filters");
if (form) {
  const entries = [...document.querySelectorAll(".entry")].map((entry) => ({
    entry,
    rest: entry.querySelector(".rest"),
    findings: [...entry.querySelectorAll(".finding")],
    heading: `${entry.querySelector("h3").textContent} ${entry.dataset.rule}`.toLowerCase(),
  }));
  const value = (id) => document.getElementById(id).value;
  const filter = () => {
    const words = value("search").toLowerCase().split(/\s+/).filter(Boolean);
    const [severity, rule] = [value("severity"), value("rule")];
    const isFiltered = Boolean(words.length || severity || rule);
    let [shown, total] = [0, 0];
    for (const { entry, rest, findings, heading } of entries) {
      const before = shown;
      for (const f of findings) {
        const text = words.length ? `${heading} ${f.textContent.toLowerCase()}` : "";
        f.hidden = Boolean(severity && f.dataset.severity !== severity) || Boolean(rule && entry.dataset.rule !== rule) ||
          !words.every((word) => text.includes(word));
        shown += !f.hidden;
      }
      total += findings.length;
      entry.hidden = shown === before;
      if (rest) rest.open = isFiltered;
    }
    document.body.classList.toggle("filtered", isFiltered);
    document.getElementById("matches").textContent = isFiltered ? `${shown} of ${total} shown` : "";
  };
  const showAll = () => {
    form.reset();
    filter();
  };
  // A link opens its finding, even one that a filter hides.
  const reveal = (id) => {
    const target = document.getElementById(id);
    if (!target?.classList.contains("finding")) return;
    if (target.hidden) showAll();
    for (let part = target; part; part = part.parentElement.closest("details")) part.open = true;
    target.scrollIntoView();
  };
  form.hidden = false;
  form.addEventListener("input", filter);
  form.addEventListener("change", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    if (link?.hash === location.hash) reveal(location.hash.slice(1));
  });
  addEventListener("hashchange", () => reveal(location.hash.slice(1)));
  reveal(location.hash.slice(1));
  // What is printed never depends on what the reader has filtered or closed.
  addEventListener("beforeprint", () => {
    showAll();
    if (document.body.classList.contains("full")) for (const f of document.querySelectorAll(".finding")) f.open = true;
  });
}

const collator = new Intl.Collator("en", { numeric: true });
for (const heading of document.querySelectorAll("th")) {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
  heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.children) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const body = heading.closest("table").tBodies[0];
    const text = (row) => row.cells[heading.cellIndex].textContent;
    const number = (row) => Number(text(row).replaceAll(",", ""));
    const compare = heading.classList.contains("n") ? (a, b) => number(a) - number(b) : (a, b) => collator.compare(text(a), text(b));
    body.append(...[...body.rows].sort((a, b) => !text(a) - !text(b) || sign * compare(a, b)));
  });
}
