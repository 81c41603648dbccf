// JupyterLite in Chromium, worked as a student would. Only what is checked is read from its model.

import { chromium } from "playwright-core";

export const site = process.env.FERRERS_SITE;

/** A name for this machine that a browser does not regard as secure, like a teacher's laptop's. */
export const LAPTOP = "laptop.test";

export const browser = await chromium.launch({
  executablePath: process.env.FERRERS_BROWSER,
  args: [`--host-resolver-rules=MAP ${LAPTOP} 127.0.0.1`, "--no-proxy-server"],
});

/** Runs in the page. */
const isReady = (path) => {
  const panel = window.jupyterapp?.shell.currentWidget;
  const isThere = panel?.context?.isReady && (!path || panel.context.path === path);
  const isCovered = document.querySelector("#jupyterlab-splash");
  return isThere && !isCovered && panel.sessionContext.session?.kernel?.status === "idle";
};

/** One student's browser, on a Chromebook's screen, with all that goes wrong in it. */
export class Student {
  faults = [];

  static async at(address, options = {}) {
    const student = new Student();
    student.site = address;
    student.context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      ...options,
    });
    student.page = await student.context.newPage();
    student.page.setDefaultTimeout(60_000);
    student.context.on("request", (request) => {
      const url = request.url().replace(/^blob:/, "");
      const isAway = !url.startsWith(new URL(address).origin) && !url.startsWith("data:");
      if (isAway) student.faults.push(`a request to another origin: ${url}`);
    });
    student.page.on("console", (message) => {
      if (message.type() === "error")
        student.faults.push(`${message.text()} ${message.location().url}`);
    });
    student.page.on("pageerror", (error) => student.faults.push(error.message));
    return student;
  }

  async open(path, address = this.site) {
    await this.page.goto(`${address}lite/lab/index.html?path=${path}`);
    await this.ready(path);
  }

  ready(path) {
    return this.page.waitForFunction(isReady, path);
  }

  get notebook() {
    return this.page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)");
  }

  get cell() {
    return this.notebook.locator(".jp-Cell.jp-mod-active");
  }

  async menu(title, item) {
    await this.page.locator(".lm-MenuBar-itemLabel").getByText(title, { exact: true }).click();
    await this.page.locator(".lm-Menu-itemLabel").getByText(item, { exact: true }).click();
  }

  press(button) {
    return this.notebook.locator(`.jp-Toolbar [data-command="notebook:${button}"]`).first().click();
  }

  /** The cells of the notebook in front, as they would be saved. */
  cells() {
    return this.page.evaluate(() => window.jupyterapp.shell.currentWidget.model.toJSON().cells);
  }

  /** Puts the code into the cell at this place, or into a new one at the end. */
  async type(code, place) {
    await this.page.evaluate(async (place) => {
      const { content, model } = window.jupyterapp.shell.currentWidget;
      if (place === undefined) model.sharedModel.addCell({ cell_type: "code" });
      content.activeCellIndex = place ?? content.widgets.length - 1;
      await content.scrollToItem(content.activeCellIndex);
    }, place);
    await this.cell.locator(".cm-content").click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(code);
  }

  async start(code, place) {
    await this.type(code, place);
    await this.page.evaluate(() => {
      window.jupyterapp.shell.currentWidget.content.activeCell.model.executionCount = null;
    });
    await this.page.keyboard.press("ControlOrMeta+Enter");
  }

  /** The text of the active cell's outputs, once it has ended. */
  async result() {
    const ended = await this.page.waitForFunction(() => {
      const { model } = window.jupyterapp.shell.currentWidget.content.activeCell;
      return model.executionCount && model.executionState === "idle" && model.toJSON().outputs;
    });
    const text = (output) =>
      output.text ?? output.data?.["text/plain"] ?? output.traceback.join("\n");
    return (await ended.jsonValue()).flatMap(text).join("");
  }

  async run(code, place) {
    await this.start(code, place);
    return this.result();
  }

  /** Runs every cell, with the book's outputs cleared first, and gives the cells. */
  async runAll() {
    await this.menu("Edit", "Clear Outputs of All Cells");
    await this.menu("Run", "Run All Cells");
    const haveEnded = () =>
      [...window.jupyterapp.shell.currentWidget.model.cells].every(
        (cell) =>
          cell.type !== "code" ||
          !cell.sharedModel.source.trim() ||
          (cell.executionCount && cell.executionState === "idle"),
      );
    await this.page.waitForFunction(haveEnded, null, { polling: 250, timeout: 180_000 });
    return this.cells();
  }

  /** Waits until the notebook has saved itself. */
  saved() {
    return this.page.waitForFunction(() => !window.jupyterapp.shell.currentWidget.model.dirty);
  }

  said(words) {
    return this.page.locator("#ferrers-banner").getByText(words).waitFor();
  }
}

const whole = (text) => [text].flat().join("");

/** What must be the same in evcxr and here. Errors have our own words, and a panic quotes its line. */
export function gist(cell) {
  return cell.outputs.map(({ output_type, name, text, data = {} }) => ({
    output_type,
    name,
    text:
      text && whole(text).replace(/^ +\d* \| .*\n/gm, (line) => (name === "stderr" ? "" : line)),
    data: Object.entries(data)
      .map(([type, form]) => [type, whole(form)])
      .sort(),
  }));
}
