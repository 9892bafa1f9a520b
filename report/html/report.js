"use strict";
// The page is complete without this. It adds filters for the findings, and sorting for the tables.

const form = document.getElementById("filters");
if (form) {
  const findings = [...document.querySelectorAll(".finding")];
  const value = (id) => document.getElementById(id).value;
  const filter = () => {
    const words = value("search").toLowerCase().split(/\s+/);
    const [severity, rule] = [value("severity"), value("rule")];
    let shown = 0;
    for (const f of findings) {
      const text = f.textContent.toLowerCase();
      f.hidden = (severity && f.dataset.severity !== severity) || (rule && f.dataset.rule !== rule) || !words.every((w) => text.includes(w));
      shown += !f.hidden;
    }
    document.getElementById("matches").textContent = `${shown} of ${findings.length} shown`;
  };
  const showAll = () => {
    form.reset();
    filter();
  };
  form.hidden = false;
  form.addEventListener("input", filter);
  form.addEventListener("change", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  // A link leads to its finding even when a filter hides that, and a printed report is never a filtered one.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    if (link && document.getElementById(link.getAttribute("href").slice(1))?.hidden) showAll();
  });
  addEventListener("hashchange", () => {
    const target = document.getElementById(location.hash.slice(1));
    if (target?.hidden) {
      showAll();
      target.scrollIntoView();
    }
  });
  addEventListener("beforeprint", showAll);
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
