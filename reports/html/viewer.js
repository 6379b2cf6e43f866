// Pictures: a large view that flips between expected, observed and difference, and a read-out.

// The layout of the planes is in docs/formats.md.
const FLOAT_PLANES = 36;
const PIXEL_FAIL = 2;
const PIXEL_VERDICTS = ["nothing drawn", "within bounds", "OUTSIDE its bounds", "not judged"];

/**
 * @param {string} text
 * @param {number} count
 * @returns {Promise<Uint8Array>} the planes, with their differences summed
 */
async function unpackPixels(text, count) {
    const packed = new Blob([Uint8Array.from(atob(text), (digit) => digit.charCodeAt(0))]);
    const stream = packed.stream().pipeThrough(new DecompressionStream("deflate"));
    const planes = new Uint8Array(await new Response(stream).arrayBuffer());
    for (let start = 0; start < FLOAT_PLANES * count; start += count) {
        for (let i = start + 1; i < start + count; i++) {
            planes[i] += planes[i - 1];
        }
    }
    return planes;
}

class Viewer {
    /** @param {HTMLElement} figure */
    constructor(figure) {
        this.width = Number(figure.dataset.width);
        this.height = Number(figure.dataset.height);
        this.count = this.width * this.height;
        this.x = this.width >> 1;
        this.y = this.height >> 1;
        this.view = 0;
        /** @type {Uint8Array | null} */
        this.planes = null;
        this.buttons = all(".views button", figure);
        this.image = element("img", {});
        this.cursor = element("div", { class: "cursor", hidden: "" });
        this.readout = element("output", { class: "readout" });
        const help = "Arrow keys move the read-out; Space flips between expected and observed.";
        this.stage = element(
            "div",
            { class: "stage", tabindex: "0", role: "application", "aria-label": help, title: help },
            this.image,
            this.cursor,
        );
        figure.prepend(this.stage);
        all(".views", figure)[0].after(this.readout);
        this.listen();
        this.show(1);
        this.load(figure.dataset.pixels ?? "");
    }

    /** @returns {void} */
    listen() {
        this.buttons.forEach((view, i) => view.addEventListener("click", () => this.show(i)));
        this.stage.addEventListener("pointermove", (event) => this.point(event));
        this.stage.addEventListener("pointerdown", (event) => this.point(event));
        this.stage.addEventListener("keydown", (event) => this.press(event));
    }

    /**
     * Starts the read-out in the middle, or on a wrong pixel if that one is right.
     * @param {string} text
     * @returns {Promise<void>}
     */
    async load(text) {
        if (!text || !("DecompressionStream" in window)) {
            this.readout.textContent = "The pixels' values are in results.json.";
            return;
        }
        this.planes = await unpackPixels(text, this.count);
        const verdicts = this.planes.subarray(FLOAT_PLANES * this.count);
        const middle = this.y * this.width + this.x;
        const wrong = [verdicts.indexOf(PIXEL_FAIL, middle), verdicts.lastIndexOf(PIXEL_FAIL)];
        const start = wrong.find((index) => index >= 0) ?? middle;
        this.moveTo(start % this.width, Math.floor(start / this.width));
    }

    /**
     * @param {number} view
     * @returns {void}
     */
    show(view) {
        this.view = view;
        this.buttons.forEach((each, i) => each.setAttribute("aria-pressed", String(i === view)));
        this.image.setAttribute("src", all("img", this.buttons[view])[0].getAttribute("src") ?? "");
        this.image.setAttribute("alt", `The ${this.buttons[view].textContent} picture`);
    }

    /**
     * @param {PointerEvent} event
     * @returns {void}
     */
    point(event) {
        const box = this.image.getBoundingClientRect();
        this.moveTo(
            Math.floor(((event.clientX - box.left) / box.width) * this.width),
            Math.floor(((event.clientY - box.top) / box.height) * this.height),
        );
    }

    /**
     * @param {KeyboardEvent} event
     * @returns {void}
     */
    press(event) {
        const step = event.shiftKey ? 8 : 1;
        /** @type {Record<string, (() => void) | undefined>} */
        const actions = {
            ArrowLeft: () => this.moveTo(this.x - step, this.y),
            ArrowRight: () => this.moveTo(this.x + step, this.y),
            ArrowUp: () => this.moveTo(this.x, this.y - step),
            ArrowDown: () => this.moveTo(this.x, this.y + step),
            " ": () => this.show(this.view === 0 ? 1 : 0),
            1: () => this.show(0),
            2: () => this.show(1),
            3: () => this.show(2),
        };
        const action = actions[event.key];
        if (action && !event.altKey && !event.ctrlKey && !event.metaKey) {
            event.preventDefault();
            action();
        }
    }

    /**
     * @param {number} x
     * @param {number} y
     * @returns {void}
     */
    moveTo(x, y) {
        if (!this.planes) {
            return;
        }
        this.x = Math.min(Math.max(x, 0), this.width - 1);
        this.y = Math.min(Math.max(y, 0), this.height - 1);
        this.cursor.hidden = false;
        Object.assign(this.cursor.style, {
            left: `${(100 * (this.x + 0.5)) / this.width}%`,
            top: `${(100 * (this.y + 0.5)) / this.height}%`,
            width: `${100 / this.width}%`,
            height: `${100 / this.height}%`,
        });
        this.readout.textContent = this.describe(this.planes, this.y * this.width + this.x);
    }

    /**
     * @param {Uint8Array} planes
     * @param {number} index
     * @returns {string}
     */
    describe(planes, index) {
        const bytes = Uint8Array.from({ length: FLOAT_PLANES }, (_, i) => planes[i * this.count + index]);
        const floats = new DataView(bytes.buffer);
        const verdict = planes[FLOAT_PLANES * this.count + index];
        const head = `(${this.x}, ${this.y}) ${PIXEL_VERDICTS[verdict]}`;
        if (verdict === 0) {
            return head;
        }
        /**
         * @param {number} first
         * @returns {string}
         */
        const color = (first) =>
            [0, 1, 2, 3].map((i) => floats.getFloat32(4 * (first + i), true).toFixed(6).padStart(9)).join("");
        const tolerance = floats.getFloat32(32, true).toExponential(1);
        return `${head} \u00b1${tolerance}\nexpected${color(0)}\nobserved${color(4)}`;
    }
}

all(".viewer").forEach((figure) => new Viewer(figure));
