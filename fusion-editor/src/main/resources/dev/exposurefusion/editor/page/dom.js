// Finding and making elements. Text goes in only as text, never as markup.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page lacks ${selector}`);
  return found;
}

/** @param {string} id */
export const byId = (id) => find(`#${id}`, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[K]>>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * Moves the focus out of a field when the typing is done, so that the page's keys work again.
 * @param {HTMLInputElement} field
 * @param {HTMLElement} next
 */
export function leaveOnEnter(field, next) {
  field.addEventListener("keydown", (event) => (event.key === "Enter" || event.key === "Escape") && next.focus());
}

/**
 * Tells when a button is pressed and let go, by pointer or by key.
 * @param {HTMLElement} button
 * @param {(held: boolean) => void} listener
 */
export function onHold(button, listener) {
  /** @param {KeyboardEvent} event */
  const presses = (event) => event.key === " " || event.key === "Enter";
  button.addEventListener("pointerdown", (event) => {
    button.setPointerCapture(event.pointerId);
    listener(true);
  });
  button.addEventListener("lostpointercapture", () => listener(false));
  button.addEventListener("keydown", (event) => (presses(event) || event.key === "Tab") && listener(presses(event)));
  button.addEventListener("keyup", (event) => presses(event) && listener(false));
}
