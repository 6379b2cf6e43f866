// Drives a headless Chromium through its DevTools pipe, with nothing but Node's own modules.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const PATIENCE_MS = 60000;

const FLAGS = [
    "--headless",
    "--hide-scrollbars",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

export class Chromium {
    /** Console messages, exceptions, dialogs and requests for anything but the page itself. */
    complaints = [];
    #waiting = new Map();
    #lastId = 0;

    async start(program) {
        this.profile = mkdtempSync(join(tmpdir(), "glitmus-chromium-"));
        this.child = spawn(program, [...FLAGS, `--user-data-dir=${this.profile}`, "about:blank"], {
            stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
        });
        this.exited = once(this.child, "exit");
        let pending = "";
        this.child.stdio[4].setEncoding("utf8").on("data", (chunk) => {
            const messages = (pending + chunk).split("\0");
            pending = messages.pop();
            messages.forEach((message) => this.#receive(JSON.parse(message)));
        });
        const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
        const attached = await this.send("Target.attachToTarget", { targetId, flatten: true });
        this.sessionId = attached.sessionId;
        for (const domain of ["Page", "Runtime", "Log", "Network"]) {
            await this.send(`${domain}.enable`);
        }
        await this.send("Emulation.setFocusEmulationEnabled", { enabled: true });
    }

    async stop() {
        const timer = setTimeout(() => this.child.kill("SIGKILL"), PATIENCE_MS);
        this.child.stdio[3].write(`${JSON.stringify({ id: 0, method: "Browser.close" })}\0`);
        await this.exited;
        clearTimeout(timer);
        rmSync(this.profile, { recursive: true, force: true, maxRetries: 10 });
    }

    #receive({ id, method, params, result, error }) {
        this.#waiting.get(id ?? method)?.(result, error);
        if (method === "Network.requestWillBeSent") {
            const { url } = params.request;
            if (url !== this.url && !url.startsWith("data:")) {
                this.complaints.push(`a request for ${url}`);
            }
        } else if (/entryAdded|consoleAPICalled|exceptionThrown|DialogOpening/.test(method)) {
            this.complaints.push(`${method}: ${JSON.stringify(params)}`);
        }
    }

    #expect(key, what) {
        return new Promise((resolve, reject) => {
            const timer = setTimeout(() => reject(new Error(`no answer to ${what}`)), PATIENCE_MS);
            this.#waiting.set(key, (result, error) => {
                clearTimeout(timer);
                this.#waiting.delete(key);
                return error ? reject(new Error(`${what}: ${error.message}`)) : resolve(result);
            });
        });
    }

    send(method, params = {}) {
        const id = ++this.#lastId;
        const message = JSON.stringify({ id, method, params, sessionId: this.sessionId });
        this.child.stdio[3].write(`${message}\0`);
        return this.#expect(id, method);
    }

    async open(path, { width = 1280, height = 800, scheme = "light", scripts = true } = {}) {
        await this.send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: false });
        await this.send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value: scheme }] });
        await this.send("Emulation.setScriptExecutionDisabled", { value: !scripts });
        this.url = pathToFileURL(path).href;
        await Promise.all([this.#expect("Page.loadEventFired", path), this.send("Page.navigate", { url: this.url })]);
    }

    /** Runs the function in the page. */
    async ask(question, ...values) {
        const expression = `(${question})(...${JSON.stringify(values)})`;
        const answer = await this.send("Runtime.evaluate", { expression, returnByValue: true, awaitPromise: true });
        if (answer.exceptionDetails) {
            throw new Error(answer.exceptionDetails.exception.description);
        }
        return answer.result.value;
    }

    /** The text of each match that a reader can see. */
    texts(selector) {
        return this.ask(
            (s) => [...document.querySelectorAll(s)].filter((e) => e.checkVisibility()).map((e) => e.textContent.trim()),
            selector,
        );
    }

    /** With the mouse, at a share of the element's width and height. */
    async click(selector, across = 0.5, down = 0.5) {
        const box = await this.ask((s) => {
            document.querySelector(s).scrollIntoView({ block: "center" });
            return document.querySelector(s).getClientRects()[0].toJSON();
        }, selector);
        const at = { x: box.x + across * box.width, y: box.y + down * box.height, button: "left", clickCount: 1 };
        await this.send("Input.dispatchMouseEvent", { type: "mousePressed", ...at });
        await this.send("Input.dispatchMouseEvent", { type: "mouseReleased", ...at });
    }

    async press(key, windowsVirtualKeyCode) {
        for (const type of ["keyDown", "keyUp"]) {
            await this.send("Input.dispatchKeyEvent", { type, key, windowsVirtualKeyCode });
        }
    }
}
