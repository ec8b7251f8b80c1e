// Sending jobs to klfig, which runs in a web worker. A worker cannot be interrupted, so cancelling
// a job starts a new worker. Each job has a "lane", in which only the newest job is kept.

const SLOW = 500; // After this many milliseconds, a job is reported as slow.
const STALE = 3000; // After this many milliseconds, a newer job in the same lane cancels it.
// Each version of the site has a folder of its own, so an open page finds no files after an update.
export const RELOAD = "Reload the page, as the site may have been updated.";

export class Python {
  #worker = null;
  #running = null;
  #waiting = new Map();
  #timers = [];
  #report;
  state = "off"; // The other states are loading, ready and slow.
  bytes = 0;
  failure = null;

  constructor(report) {
    this.#report = report;
  }

  /** Resolve with klfig's reply, or with null if a newer message in the lane replaces this one. */
  ask(message, lane = message.ask) {
    return new Promise((resolve) => {
      this.#waiting.get(lane)?.resolve(null);
      this.#waiting.set(lane, { message, lane, resolve });
      this.#next();
    });
  }

  start() {
    if (this.#worker) return;
    this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = (event) =>
      this.#receive({ failure: event.message ?? "a file did not load" });
    this.bytes = 0;
    this.failure = null;
    this.#enter("loading");
  }

  cancel() {
    this.#stop({ error: "Cancelled.", stopped: true });
    this.start();
  }

  /** End the worker, and give every job this reply. */
  #stop(reply) {
    const jobs = [this.#running, ...this.#waiting.values()];
    this.#waiting.clear();
    this.#terminate();
    for (const job of jobs) job?.resolve(reply);
  }

  #terminate() {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = this.#running = null;
    this.#enter("off");
  }

  #next() {
    if (this.#running?.stale && this.#waiting.has(this.#running.lane)) {
      this.#running.resolve(null);
      this.#terminate();
    }
    if (this.#running || !this.#waiting.size) return;
    this.start();
    if (this.state === "loading") return;
    [this.#running] = this.#waiting.values();
    this.#waiting.delete(this.#running.lane);
    this.#worker.postMessage(this.#running.message);
    this.#enter("ready");
  }

  #enter(state) {
    this.#timers.splice(0).forEach(clearTimeout);
    if (state === "ready" && this.#running) {
      const giveWay = () => {
        this.#running.stale = true;
        this.#next();
      };
      this.#timers = [setTimeout(() => this.#show("slow"), SLOW), setTimeout(giveWay, STALE)];
    }
    this.#show(state);
  }

  #show(state) {
    this.state = state;
    this.#report(this);
  }

  #receive({ bytes, ready, reply, failure }) {
    if (bytes !== undefined) {
      this.bytes += bytes;
      this.#report(this);
    } else if (failure !== undefined) {
      this.failure = `Python stopped: ${failure}${this.state === "loading" ? `. ${RELOAD}` : ""}`;
      this.#stop({ error: this.failure, stopped: true });
    } else {
      if (reply) {
        this.#running.resolve(reply);
        this.#running = null;
      }
      this.#enter(ready === false ? "loading" : "ready");
      this.#next();
    }
  }
}
