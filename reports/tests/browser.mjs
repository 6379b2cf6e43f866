// Uses index.html and compare.html of the stored results as a reader would, and prints TAP.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { Chromium } from "./chromium.mjs";

const MARKUP = "</script><img src=x onerror=alert(1)>'\"&amp;<!--";
const browser = new Chromium();
let count = 0;

async function check(description, test) {
    try {
        await test();
        console.log(`ok ${++count} ${description}`);
    } catch (error) {
        console.log(`not ok ${++count} ${description}\n${String(error.message).replace(/^/gm, "# ")}`);
    }
}

const text = async (selector) => (await browser.texts(selector))[0];
const caseNames = () => browser.texts("#case-rows code");

const onScreen = (selector) =>
    browser.ask((s) => {
        const { top } = document.querySelector(s).getBoundingClientRect();
        return top >= 0 && top < innerHeight - 40;
    }, selector);

const background = () => browser.ask(() => getComputedStyle(document.body).backgroundColor);

async function search(words) {
    await browser.ask(() => document.querySelector("#case-search").select());
    await browser.send("Input.insertText", { text: words });
    return caseNames();
}

async function assertMarkupIsText(...selectors) {
    for (const selector of selectors) {
        ok((await browser.texts(selector)).some((each) => each.includes(MARKUP)), selector);
    }
    equal(await browser.ask(() => document.querySelectorAll("[onerror]").length), 0);
}

async function readTheReport() {
    await browser.open("index.html");
    await check("the first screen has the verdict and the equation", async () => {
        match(await text("h1"), /^2 new deviations break 3 of 7 cases/);
        ok(await onScreen(".around"));
        deepEqual(await browser.texts(".equation .fail small"), ["\u2715 att", "\u2715 spot"]);
    });
    await check("a term leads to its finding", async () => {
        await browser.click(".equation a[href='#term-spot']");
        ok(await onScreen("#term-spot"));
        await browser.click("#term-spot a.cause");
        equal(await text(":target h3"), "the spotlight factor is wrong");
        ok(await onScreen(":target"));
    });
    await check("every link has its target", async () => {
        const broken = await browser.ask(() =>
            [...document.links].map((link) => link.hash).filter((hash) => !document.getElementById(hash.slice(1))),
        );
        deepEqual(broken, []);
    });
    await check("markup in a renderer, a file name, a comment and a reproducer stays text", () =>
        assertMarkupIsText(".driver strong", ".finding dd span", ".finding dd p", ".finding pre", "figcaption"),
    );
    await check("a reproducer can be copied", async () => {
        await browser.ask(() => (navigator.clipboard.writeText = async (text) => (window.copied = text)));
        await browser.click(".finding .actions button");
        match(await browser.ask(() => window.copied), /\nglEnable\(GL_LIGHT0\);\n$/);
    });
}

async function filterTheCases() {
    await check("cases are filtered by text, glob and note", async () => {
        equal((await caseNames()).length, 8);
        deepEqual(await search("list."), ["list.nested", "list.deep"]);
        deepEqual(await search("att.*.1"), ["att.quadratic.1", "att.constant.1"]);
        deepEqual(await search("glclampcolor"), ["clamp.off"]);
        deepEqual(await search("(["), []);
    });
    await check("and by verdict", async () => {
        await search("att");
        await browser.click("[data-choice=pass]");
        deepEqual(await caseNames(), ["att.constant.1"]);
    });
    await check("a finding leads to its cases", async () => {
        await browser.click("[data-finding='0']");
        deepEqual(await caseNames(), ["att.quadratic.1", "att.quadratic.4"]);
    });
}

async function lookAtThePicture() {
    // Pixel (4, 3) of the 8 by 8 ball has red sqrt(62)/16, and the driver's is twice that.
    await check("the pointer reads a pixel", async () => {
        await browser.click(".finding .stage", 4.5 / 8, 3.5 / 8);
        match(await text(".readout"), /^\(4, 3\) OUTSIDE.*\nexpected 0\.49212\d.*\nobserved 0\.98425\d/);
    });
    await check("the keyboard moves the read-out and flips the picture", async () => {
        await browser.press("ArrowLeft", 37);
        match(await text(".readout"), /^\(3, 3\) within bounds/);
        const shown = () => browser.ask(() => document.querySelector(".stage img").src);
        const before = await shown();
        await browser.press(" ", 32);
        equal(await text(".views [aria-pressed=true]"), "expected");
        ok((await shown()) !== before);
    });
}

async function changeTheSetting() {
    const light = await background();
    await check("dark follows the system, and the button overrides it", async () => {
        await browser.open("compare.html", { scheme: "dark" });
        ok((await background()) !== light);
        await browser.click("#theme");
        equal(await background(), light);
    });
    await check("the comparison keeps markup as text", () => assertMarkupIsText(".driver", ".matrix th"));
    for (const page of ["index.html", "compare.html"]) {
        await check(`${page} fits a phone`, async () => {
            await browser.open(page, { width: 340 });
            equal(await browser.ask(() => document.documentElement.scrollWidth), 340);
        });
    }
    await check("the verdict, findings and pictures show without scripts", async () => {
        await browser.open("index.html", { scripts: false });
        deepEqual(await browser.texts(".stage"), []);
        match(await text("h1"), /deviations/);
        equal((await browser.texts(".diagnosis")).length, 3);
        equal(await browser.ask(() => document.querySelector(".finding img").naturalWidth), 8);
    });
}

await browser.start(process.argv[2]);
try {
    await readTheReport();
    await filterTheCases();
    await lookAtThePicture();
    await changeTheSetting();
    await check("no console message and no network request", () => deepEqual(browser.complaints, []));
    await check("though a request would have been noticed", async () => {
        await browser.open("compare.html");
        await browser.ask(() => fetch("missing.json").catch(() => {}));
        await browser.texts("h1");
        ok(browser.complaints.length > 0);
    });
    console.log(`1..${count}`);
} finally {
    await browser.stop();
}
