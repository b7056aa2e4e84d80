// Pointing at a table. The server holds nothing: each click is sent with the lesson so far.
"use strict";

const DRAG_PX = 6;
const menu = document.getElementById("roles");
let pending = Promise.resolve();
let chosen = null;

// Clicks wait their turn, since each builds on the answer to the one before.
function say(verb, what = "", value = "") {
  pending = pending.then(async () => {
    const old = document.getElementById("lesson");
    old.setAttribute("aria-busy", "true");
    const query = new URLSearchParams({ verb, what, value, part: 1 });
    const address = `${old.dataset.address}&${query}`;
    const now = await fetchPart(address, "#lesson, #fault").catch(() => null);
    old.removeAttribute("aria-busy");
    if (now?.id !== "lesson") return old.prepend(now ?? fault(GONE));
    swap(old, now);
    history.replaceState(null, "", now.dataset.address);
  });
}

// The picture is moved over and not loaded again, and the user's place on the page is kept.
function swap(old, now) {
  const { scrollLeft, scrollTop } = old.querySelector("#paper");
  const focused = document.activeElement;
  const inside = old.contains(focused);
  now.querySelector("image")?.replaceWith(old.querySelector("image"));
  for (const fold of old.querySelectorAll("details")) {
    const same = now.querySelector(`#${fold.id}`);
    if (same) same.open = fold.open;
  }
  const typing = inside && focused.matches("input:not([type])");
  if (typing) now.querySelector(`#${focused.id}`).value = focused.value;
  old.replaceWith(now);
  now.querySelector("#paper").scrollTo(scrollLeft, scrollTop);
  if (inside) {
    const same = focused.id && document.getElementById(focused.id);
    (same || now.querySelector("[data-spot]"))?.focus({ preventScroll: true });
  }
}

function point(spot, { clientX, clientY }) {
  if (spot.closest("[data-asking]") && !("menu" in spot.dataset)) {
    return say("answer", spot.dataset.spot);
  }
  chosen = spot;
  spot.classList.add("chosen");
  menu.querySelector("h2").textContent = `What is ${spot.dataset.words}?`;
  menu.showModal();
  const box = spot.getBoundingClientRect();
  const within = (at, room) => `${Math.max(8, Math.min(at, room - 8))}px`;
  menu.style.left = within((clientX || box.right) + 24, innerWidth - menu.offsetWidth);
  menu.style.top = within(clientY || box.top, innerHeight - menu.offsetHeight);
  menu.style.maxHeight = `calc(100vh - ${menu.style.top} - 8px)`;
}

if (menu) {
  document.addEventListener("click", (event) => {
    const spot = event.target.closest("[data-spot]");
    const button = event.target.closest("button[data-verb]");
    if (spot) point(spot, event);
    else if (button) say(button.dataset.verb, button.dataset.what);
  });
  document.addEventListener("keydown", (event) => {
    if (!event.target.matches("g[data-spot]") || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    point(event.target, {});
  });
  document.addEventListener("change", ({ target }) => {
    const value = target.type === "checkbox" ? target.checked : target.value;
    if (target.dataset.verb) say(target.dataset.verb, target.dataset.what, value);
  });
  // A unit that was changed a moment ago must be in the lesson that is saved.
  document.addEventListener("submit", async (event) => {
    if (!event.target.closest("#lesson[aria-busy]")) return;
    event.preventDefault();
    await pending;
    document.getElementById(event.submitter.id)?.click();
  });
  menu.addEventListener("click", ({ target }) => {
    if (target.matches("button")) say("role", chosen.dataset.spot, target.value);
    if (target.matches("button, dialog")) menu.close();
  });
  menu.addEventListener("close", () => {
    chosen.classList.remove("chosen");
    menu.style.maxHeight = "";
    document.getElementById(chosen.id)?.focus({ preventScroll: true });
  });
}

const sheet = document.querySelector(".whole-page");
if (sheet) {
  const edges = document.getElementById("box").elements;
  let start = null;
  let dragged = false;
  const share = (at, from, length) => Math.max(0, Math.min(100, ((at - from) / length) * 100));
  const placeOf = ({ clientX, clientY }) => {
    const box = sheet.getBoundingClientRect();
    return [share(clientX, box.left, box.width), share(clientY, box.top, box.height)];
  };
  const draw = () => {
    const [left, top, right, bottom] = ["left", "top", "right", "bottom"].map((n) => +edges[n].value);
    const sides = { x: left, y: top, width: right - left, height: bottom - top };
    for (const [name, percent] of Object.entries(sides)) {
      document.getElementById("drawn").setAttribute(name, `${Math.max(0, percent)}%`);
    }
  };
  sheet.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    [start, dragged] = [{ at: placeOf(event), x: event.pageX, y: event.pageY }, false];
  });
  addEventListener("pointermove", (event) => {
    if (!start || Math.hypot(event.pageX - start.x, event.pageY - start.y) < DRAG_PX) return;
    dragged = true;
    const [[x0, y0], [x1, y1]] = [start.at, placeOf(event)];
    edges.left.value = Math.min(x0, x1).toFixed(1);
    edges.top.value = Math.min(y0, y1).toFixed(1);
    edges.right.value = Math.max(x0, x1).toFixed(1);
    edges.bottom.value = Math.max(y0, y1).toFixed(1);
    draw();
  });
  addEventListener("pointerup", () => (start = null));
  sheet.addEventListener("dragstart", (event) => event.preventDefault());
  sheet.addEventListener("click", (event) => dragged && event.detail && event.preventDefault());
  document.getElementById("box").addEventListener("input", draw);
  document.getElementById("turn-to")?.addEventListener("change", ({ target }) => {
    location.assign(target.value);
  });
}
