// The planner's worker. Its first message is the module, and each later one gets one answer.

import { decode, Instance } from "./instance.js";

/** @typedef {{reply?: any, steps: Uint8Array[], trap?: import("./instance.js").Trap}} Answer */

/** @type {Promise<Instance>} */
let started;

/** @type {Answer} */
let answer;

/**
 * @param {string} topic
 * @param {Uint8Array} body
 */
function receive(topic, body) {
  if (topic === "step") answer.steps.push(body.slice());
  else answer.reply = JSON.parse(decode(body));
}

addEventListener("message", async ({ data }) => {
  if (data instanceof WebAssembly.Module) {
    started = Instance.of(data, receive);
    started.catch(reportError);
    return;
  }
  const instance = await started;
  answer = { steps: [] };
  answer.trap = instance.call(data.name, JSON.stringify(data.codes), data.argument);
  postMessage(answer);
});
