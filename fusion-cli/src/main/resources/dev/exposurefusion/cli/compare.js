"use strict";
const byId = (id) => document.getElementById(id);
const [viewer, stage, pictures, wipe, table] = ["viewer", "stage", "pictures", "wipe", "results"].map(byId);
const width = Number(pictures.dataset.width);
const height = Number(pictures.dataset.height);
const isZoomed = () => viewer.classList.contains("zoomed");

function show(side, picture) {
  byId(side).value = picture;
  byId(side + "-picture").src = picture;
  for (const button of table.querySelectorAll(`button[data-side=${side}]`)) {
    button.setAttribute("aria-pressed", button.closest("tr").dataset.picture === picture);
  }
}

// The wipe belongs to the window onto the pictures, so it stays in sight as they move.
function drawWipe() {
  const x = (stage.clientWidth * wipe.value) / 100;
  byId("divider").style.left = x + "px";
  byId("left-picture").style.clipPath = `inset(0 calc(100% - ${x + stage.scrollLeft}px) 0 0)`;
}

// At 100% a pixel of the picture is a pixel of the screen, whatever its density.
function layOut() {
  const fit = Math.min(viewer.parentElement.clientWidth - 40, (0.78 * innerHeight * width) / height);
  const shown = isZoomed() ? width / devicePixelRatio : fit;
  pictures.style.width = shown + "px";
  pictures.style.height = (shown * height) / width + "px";
  drawWipe();
}

function toggleZoom(across, down) {
  byId("zoom").setAttribute("aria-pressed", viewer.classList.toggle("zoomed"));
  layOut();
  stage.scrollTo(across * pictures.offsetWidth - stage.clientWidth / 2, down * pictures.offsetHeight - stage.clientHeight / 2);
  drawWipe();
}

function wipeTo(event) {
  wipe.value = (100 * (event.clientX - stage.getBoundingClientRect().left)) / stage.clientWidth;
  drawWipe();
}

function sortBy(heading) {
  const now = heading.getAttribute("aria-sort");
  const order = now === null ? heading.dataset.first : now === "ascending" ? "descending" : "ascending";
  const value = (row) => row.cells[heading.cellIndex].dataset.value;
  const compare = heading.classList.contains("number")
    ? (a, b) => value(a) - value(b)
    : (a, b) => value(a).localeCompare(value(b));
  const body = table.tBodies[0];
  body.append(...[...body.rows].sort(order === "ascending" ? compare : (a, b) => compare(b, a)));
  table.querySelectorAll("th").forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", order);
}

viewer.addEventListener("pointerdown", (down) => {
  const pans = isZoomed() && down.target !== byId("divider");
  const left = stage.scrollLeft + down.clientX;
  const top = stage.scrollTop + down.clientY;
  onpointermove = pans ? (move) => stage.scrollTo(left - move.clientX, top - move.clientY) : wipeTo;
  onpointerup = onpointercancel = () => (onpointermove = null);
});
viewer.addEventListener("dblclick", (event) => {
  const box = pictures.getBoundingClientRect();
  toggleZoom((event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
});
byId("zoom").addEventListener("click", () => toggleZoom(0.5, 0.5));
wipe.addEventListener("input", drawWipe);
stage.addEventListener("scroll", drawWipe);
addEventListener("resize", layOut);
table.querySelectorAll("th").forEach((heading) => heading.addEventListener("click", () => sortBy(heading)));
for (const button of table.querySelectorAll("button[data-side]")) {
  button.addEventListener("click", () => {
    show(button.dataset.side, button.closest("tr").dataset.picture);
    viewer.scrollIntoView({ block: "nearest" });
  });
}
for (const side of ["left", "right"]) {
  byId(side).addEventListener("change", () => show(side, byId(side).value));
}

// Start with the first method against the classic one.
const choices = [...byId("left").options];
const rival = choices.slice(1).find((choice) => choice.text === "mertens") ?? choices[1] ?? choices[0];
show("left", choices[0].value);
show("right", rival.value);
layOut();
