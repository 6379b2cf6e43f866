// The searchable list of cases. cases.c writes its data.

/**
 * @typedef {[number, string, number, number?, (string | true)?]} PackedRow
 * @typedef {{verdict: string, total: number, rows: PackedRow[]}} Group
 * @typedef {{name: string, verdict: string, samples: number, finding: number, note: string}} Case
 */

const FIRST_ROWS = 15;
const MORE_ROWS = 200;

/** @type {Record<string, [string, string]>} the status and the sign of each verdict */
const VERDICT_LOOKS = {
    pass: ["pass", "\u2713"],
    fail: ["fail", "\u2715"],
    crash: ["fail", "\u2715"],
    timeout: ["fail", "\u2715"],
    known: ["known", "\u25c6"],
    skip: ["untested", "\u2013"],
};

/**
 * @param {Group} group
 * @returns {Case[]}
 */
function unpackCases({ verdict, rows }) {
    let name = "";
    let note = "";
    return rows.map(([shared, rest, samples, finding = -1, ownNote = ""]) => {
        name = name.slice(0, shared) + rest;
        note = ownNote === true ? note : ownNote;
        return { name, verdict, samples, finding, note };
    });
}

/**
 * A word with * or ? is a glob for the whole text, as in --filter. Any other may stand anywhere.
 * @param {string} word
 * @returns {RegExp}
 */
function wordPattern(word) {
    const source = word
        .replace(/[.+^${}()|[\]\\]/g, "\\$&")
        .replace(/\?/g, ".")
        .replace(/\*+/g, ".*");
    return new RegExp(/[*?]/.test(word) ? `^${source}$` : source, "i");
}

class CaseBrowser {
    /** @param {Group[]} groups */
    constructor(groups) {
        this.cases = groups.flatMap(unpackCases);
        this.findings = new Map(all("[data-index]").map((card) => [Number(card.dataset.index), card]));
        this.search = /** @type {HTMLInputElement} */ (all("#case-search")[0]);
        this.verdict = "";
        this.limit = FIRST_ROWS;
        this.choices = [this.makeChoice("", "all")];
        for (const { verdict, total } of groups.filter((group) => group.total > 0)) {
            this.choices.push(this.makeChoice(verdict, `${verdict} ${total.toLocaleString("en")}`));
        }
        all("#case-verdicts")[0].append(...this.choices);
        this.listen();
        this.render();
        all("#case-browser")[0].hidden = false;
    }

    /**
     * @param {string} verdict
     * @param {string} label
     * @returns {HTMLElement}
     */
    makeChoice(verdict, label) {
        const choice = button(label, () => this.select(this.search.value, verdict));
        choice.dataset.choice = verdict;
        return choice;
    }

    /** @returns {void} */
    listen() {
        this.search.addEventListener("input", () => this.select(this.search.value, this.verdict));
        all("#case-more")[0].addEventListener("click", () => {
            this.limit += MORE_ROWS;
            this.render();
        });
        for (const link of all("a[href='#cases']:not(nav a)")) {
            const { finding, search = "", verdict = "" } = link.dataset;
            const text = finding ? `finding:${this.findingId(Number(finding))}` : search;
            link.addEventListener("click", () => this.select(text, verdict));
        }
    }

    /**
     * @param {number} index
     * @returns {string}
     */
    findingId(index) {
        return this.findings.get(index)?.id.replace("finding-", "") ?? "";
    }

    /**
     * @param {string} text
     * @param {string} verdict
     * @returns {void}
     */
    select(text, verdict) {
        if (this.search.value !== text) {
            this.search.value = text;
        }
        this.verdict = verdict;
        this.limit = FIRST_ROWS;
        this.render();
    }

    /**
     * @param {string} word
     * @returns {(each: Case) => boolean}
     */
    matcher(word) {
        if (word.startsWith("finding:")) {
            return (each) => each.finding >= 0 && `finding:${this.findingId(each.finding)}` === word;
        }
        const pattern = wordPattern(word);
        return (each) => pattern.test(each.name) || pattern.test(each.note || this.findingId(each.finding));
    }

    /**
     * @param {Case} each
     * @returns {HTMLElement}
     */
    row(each) {
        const [status, sign] = VERDICT_LOOKS[each.verdict];
        const id = this.findingId(each.finding);
        return element(
            "tr",
            {},
            element("td", {}, element("span", { class: `badge ${status}` }, `${sign} ${each.verdict}`)),
            element("td", {}, element("code", {}, each.name)),
            element("td", { class: "quiet" }, id && element("a", { href: `#finding-${id}` }, id), ` ${each.note}`),
            element("td", { class: "number" }, each.samples.toLocaleString("en")),
        );
    }

    /** @returns {void} */
    render() {
        const words = this.search.value.split(/\s+/).filter(Boolean);
        const matchers = words.map((word) => this.matcher(word));
        const found = this.cases.filter(
            (each) => (!this.verdict || each.verdict === this.verdict) && matchers.every((matches) => matches(each)),
        );
        const shown = found.slice(0, this.limit);
        for (const choice of this.choices) {
            choice.setAttribute("aria-pressed", String(choice.dataset.choice === this.verdict));
        }
        all("#case-rows")[0].replaceChildren(...shown.map((each) => this.row(each)));
        all("#case-more")[0].hidden = shown.length === found.length;
        const count = `${found.length.toLocaleString("en")} of ${this.cases.length.toLocaleString("en")} cases`;
        all("#case-count")[0].textContent =
            shown.length < found.length ? `${count}; the first ${shown.length} are shown` : count;
    }
}

all("#case-data").forEach((data) => new CaseBrowser(JSON.parse(data.textContent ?? "[]")));
