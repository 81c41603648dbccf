// A server in front of the site, which a test can stop, hold up or have serve a later release.

import { once } from "node:events";
import { createServer } from "node:http";

export class Relay {
  /** Given a file's name in the site and its bytes, gives what is served. It may be slow. */
  alter = (_name, body) => body;
  #server;

  /** The site is then under every path of two parts, such as `/school/one/`. */
  static async before(site) {
    const relay = new Relay();
    relay.#server = createServer(async (request, response) => {
      const name = request.url.split("?")[0].split("/").slice(3).join("/");
      const found = await fetch(site + name);
      const body = await relay.alter(name, Buffer.from(await found.arrayBuffer()));
      const type = found.headers.get("Content-Type");
      // So that the browser's own cache cannot pass for the service worker's.
      response.writeHead(found.status, { "Content-Type": type, "Cache-Control": "no-store" });
      response.end(body);
    });
    await once(relay.#server.listen(0, "127.0.0.1"), "listening");
    relay.origin = `http://127.0.0.1:${relay.#server.address().port}`;
    return relay;
  }

  stop() {
    this.#server.close();
    this.#server.closeAllConnections();
  }
}
