// Uses the comparison page as a person would, and leaves what it saw in an attribute of the body.
const seen = { errors: [] };
addEventListener("error", (event) => seen.errors.push(String(event.message)));
addEventListener("DOMContentLoaded", () => [...document.images].forEach((image) => (image.loading = "eager")));
addEventListener("load", () => {
  const one = (selector) => document.querySelector(selector);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const click = (title) => all("th button").find((button) => button.textContent === title).click();
  const column = (n) => all("tbody tr").map((row) => row.cells[n].dataset.value);
  const box = () => one("#stage").getBoundingClientRect();
  const across = (share) => box().left + share * box().width;
  const showing = () =>
    [0.1, 0.5, 0.9].map((share) => document.elementFromPoint(across(share), box().top + 20).src.split("/").pop());

  seen.injected = window.injected;
  seen.brokenPictures = [...document.images].filter((image) => image.complete && !image.naturalWidth).map((image) => image.src);
  seen.captions = all("#inputs figcaption").map((caption) => caption.textContent);
  seen.weights = all("#weights img").length;

  click("Method");
  seen.byName = column(1);
  click("MEF-SSIM");
  seen.byScore = column(2);
  click("MEF-SSIM");
  seen.byScoreAgain = column(2);

  one("#wipe").value = 20;
  one("#wipe").dispatchEvent(new Event("input"));
  seen.wipedAt20 = showing();

  one("tr[data-picture$='eef.png'] button[data-side=left]").click();
  one("#right").value = "pictures/input-1.png";
  one("#right").dispatchEvent(new Event("change"));
  for (const [type, share] of [["pointerdown", 0.2], ["pointermove", 0.7], ["pointerup", 0.7], ["pointermove", 0]]) {
    one("#stage").dispatchEvent(new PointerEvent(type, { bubbles: true, clientX: across(share) }));
  }
  seen.draggedTo70 = showing();

  seen.fittedWidth = one("#left-picture").offsetWidth;
  one("#zoom").click();
  seen.zoomedWidth = one("#left-picture").offsetWidth;
  document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
});
