// Opens the built site in Chromium. `cargo verify` and `cargo race` set the two variables.

import { chromium } from "playwright-core";

export const site = process.env.FERRERS_SITE;

export const browser = await chromium.launch({ executablePath: process.env.FERRERS_BROWSER });

/** A page, with everything that it requests and everything that goes wrong on it. */
export async function open(path, options = {}) {
  const context = await browser.newContext({ viewport: { width: 360, height: 740 }, ...options });
  const [page, requests, faults] = [await context.newPage(), [], []];
  page.setDefaultTimeout(60_000);
  context.on("request", (request) => requests.push(request.url()));
  await context.route(
    (url) => !url.href.startsWith(site),
    (route) => {
      faults.push(`a request outside the site: ${route.request().url()}`);
      return route.abort();
    },
  );
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  const response = await page.goto(site + path);
  if (!response.ok()) throw new Error(`${path} is missing`);
  return { page, requests, faults };
}

/** One panel of a page, worked as a reader would. Each action waits for the panel's answer. */
export function panelOn(page, name) {
  const root = page.locator(`[data-panel="${name}"]`);
  const settled = () => page.locator(`[data-panel="${name}"][aria-busy="false"]`).waitFor();
  const field = (control) => root.locator(`[name="${control}"]`);
  return {
    root,
    field,
    settled,
    set: (control, value) => field(control).fill(String(value)).then(settled),
    choose: (control, value) => field(control).selectOption(value).then(settled),
    key: (control, key) => field(control).press(key).then(settled),
    press: (words) => root.getByRole("button", { name: words }).press("Enter").then(settled),
    text: async () => (await root.locator(".figure").innerText()).replace(/\s+/g, " "),
    message: () => root.locator(".message").innerText(),
  };
}
