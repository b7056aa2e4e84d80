// Every page works without this. It adds the source drawer, the keys and the rebuild's progress.
"use strict";

const POLL_MS = 700;
const GONE = "The server does not answer. Is `gearcat serve` still running?";
const drawer = document.getElementById("drawer");
let opener = null;
let asked = 0;

async function fetchPart(address, selector) {
  const html = await (await fetch(address)).text();
  return new DOMParser().parseFromString(html, "text/html").querySelector(selector);
}

function fault(text) {
  return Object.assign(document.createElement("p"), { className: "fault", textContent: text });
}

// Scrolls one box, where scrollIntoView would move the page as well.
function centre(box, item) {
  if (!box || !item) return;
  const outer = box.getBoundingClientRect();
  const inner = item.getBoundingClientRect();
  if (inner.right > outer.right) box.scrollLeft += inner.left - outer.left - outer.width / 2;
  if (inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 2;
}

function showMarks(root) {
  for (const box of root.querySelectorAll(".lines, .side, .teach .groups, .sheet, .chart .scroll")) {
    centre(box, box.querySelector("mark, .menu [aria-current], .layout[aria-current], td [aria-current], #duty circle"));
  }
}

async function openFigure(link) {
  const turn = ++asked;
  const address = link.getAttribute("href");
  document.body.classList.add("fetching");
  const part = await fetchPart(address, "#figure, #fault").catch(() => null);
  if (turn !== asked) return;
  document.body.classList.remove("fetching");
  for (const other of document.querySelectorAll("main [data-figure]")) {
    if (other.getAttribute("href") === address) other.setAttribute("aria-current", "true");
    else other.removeAttribute("aria-current");
  }
  if (!drawer.contains(link)) opener = link;
  drawer.lastElementChild.replaceChildren(part ?? fault(GONE));
  drawer.hidden = false;
  showMarks(drawer);
  drawer.focus({ preventScroll: true });
}

// The drawer grows when its picture comes, and must not cover the figure that was clicked.
new ResizeObserver(() => {
  document.documentElement.style.setProperty("--drawer", `${drawer.offsetHeight}px`);
  if (!drawer.hidden) opener?.scrollIntoView({ block: "nearest", inline: "nearest" });
}).observe(drawer);

function closeFigure() {
  drawer.hidden = true;
  opener?.focus({ preventScroll: true });
}

async function copyLink(link) {
  const label = (link.dataset.label ??= link.textContent);
  try {
    await navigator.clipboard.writeText(link.href);
  } catch {
    return location.assign(link.href); // It can be copied from the address bar.
  }
  link.textContent = "Link copied";
  setTimeout(() => (link.textContent = label), 2000);
}

document.addEventListener("click", (event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  const actions = { "data-figure": openFigure, "data-copy": copyLink, "data-close": closeFigure };
  for (const [attribute, act] of Object.entries(actions)) {
    const target = event.target.closest(`[${attribute}]`);
    if (!target) continue;
    event.preventDefault();
    act(target);
  }
});

document.addEventListener("change", ({ target }) => {
  if (!target.dataset.shows) return;
  for (const part of document.getElementsByClassName(target.dataset.shows)) {
    part.toggleAttribute("hidden", !target.checked);
  }
});

function moveTo(id) {
  const field = document.getElementById(id);
  field?.focus();
  field?.select();
}

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const typing = target.matches("input:not([type]), [type=search], [type=number], textarea, select");
  if (key === "Escape") return drawer.hidden ? target.blur() : closeFigure();
  if (key === "Enter" && target.id === "query" && (event.ctrlKey || event.metaKey)) {
    return target.form.requestSubmit();
  }
  if (key === "Enter" && target.id === "value") {
    event.preventDefault();
    return moveTo("reason");
  }
  if (typing || target.closest("dialog") || event.ctrlKey || event.metaKey || event.altKey) return;
  const control = [...document.querySelectorAll("[data-key]")].find(
    (one) => one.dataset.key === key.toLowerCase(),
  );
  if (!control) return;
  event.preventDefault();
  control.click();
  moveTo(control.dataset.then);
});

// A value that is typed while "accept" is ticked must not be recorded as an acceptance.
document.getElementById("value")?.addEventListener("input", ({ target }) => {
  target.form.elements.action.value = "correct";
});

// A decision may wait for a running rebuild, and should not be sent twice meanwhile.
document.getElementById("decision")?.addEventListener("submit", ({ target }) => {
  Object.assign(target.querySelector("button"), { disabled: true, textContent: "Recording…" });
});
addEventListener("pageshow", ({ persisted }) => {
  if (persisted && document.getElementById("decision")) location.reload();
});

async function watchRebuild(strip) {
  const now = await fetchPart("/rebuild", "#rebuild").catch(() => undefined);
  if (now?.hasAttribute("data-running")) return setTimeout(watchRebuild, POLL_MS, strip);
  if (now) return strip.replaceWith(now);
  if (now === null && document.querySelector("[data-reload-after-rebuild]")) return location.reload();
  strip.classList.remove("busy");
  strip.textContent = now === null ? "Rebuilt. Pages that you open now have the new figures." : GONE;
}

const running = document.querySelector("#rebuild[data-running]");
if (running) setTimeout(watchRebuild, POLL_MS, running);
showMarks(document);
