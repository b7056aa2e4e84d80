// Dropping a file on a form, and following the work on it.
"use strict";

const fileInput = document.querySelector("input[type=file]");

// A browser that is refused while it still sends shows a broken connection, and not the reason.
function checkFile() {
  const limit = Number(fileInput.dataset.maxBytes);
  const tooLarge = fileInput.files[0]?.size > limit;
  const message = `The file is over the limit of ${limit / 1e6} MB. Split it.`;
  fileInput.setCustomValidity(tooLarge ? message : "");
  document.querySelector(".drop .fault")?.remove();
  if (tooLarge) fileInput.after(fault(message));
}

if (fileInput) {
  const zone = fileInput.closest(".drop");
  fileInput.addEventListener("change", checkFile);
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("over", type === "dragover");
      if (type !== "drop") return;
      const first = new DataTransfer();
      first.items.add(event.dataTransfer.files[0]);
      fileInput.files = first.files;
      checkFile();
    });
  }
}

async function follow(part) {
  const now = await fetchPart(location.href, "[data-follow]").catch(() => undefined);
  if (now === undefined) return part.replaceChildren(fault(GONE));
  if (now === null) return location.reload();
  if (now.innerHTML !== part.innerHTML) part.replaceChildren(...now.childNodes);
  setTimeout(follow, POLL_MS, part);
}

const followed = document.querySelector("[data-follow]");
if (followed) setTimeout(follow, POLL_MS, followed);

document.addEventListener("submit", ({ target, submitter }) => {
  if (!target.dataset.working || !submitter) return;
  const label = [...submitter.childNodes];
  submitter.textContent = target.dataset.working;
  addEventListener("pageshow", () => submitter.replaceChildren(...label), { once: true });
});
