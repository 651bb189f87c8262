/** The page's elements. Text is only ever set as text. */

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An unchanged text is left alone, so that a screen reader does not say it again. */
export function setText(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** A control that had the focus when it was disabled, and the one that holds it meanwhile. */
let parked: [HTMLElement, HTMLElement] | undefined;

export function setEnabled(id: string, isEnabled: boolean): void {
  const control = byId<HTMLButtonElement>(id);
  const losesFocus = !isEnabled && control === document.activeElement;
  control.disabled = !isEnabled;
  const holder = losesFocus && control.parentElement?.querySelector<HTMLElement>(":is(button, input, select):enabled");
  if (holder) {
    parked = [control, holder];
    holder.focus();
  } else if (isEnabled && parked?.[0] === control) {
    if (document.activeElement === parked[1]) control.focus();
    parked = undefined;
  }
}

/** For a message that the user must not miss. */
export function reveal(id: string): void {
  byId(id).scrollIntoView({ block: "nearest" });
}

/** From page.css, for a canvas. */
export function colourOf(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function onThemeChange(redraw: () => void): void {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
