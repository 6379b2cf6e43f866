// What every page does: the theme, buttons on code, and links into folded parts.
// The build joins the scripts into one module, this one first.

/**
 * Text given here is never read as markup.
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
function element(tag, attributes, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
        made.setAttribute(name, value);
    }
    made.append(...children);
    return made;
}

/**
 * @param {string} selector
 * @param {ParentNode} [root]
 * @returns {HTMLElement[]}
 */
function all(selector, root = document) {
    return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * @param {string} label
 * @param {(button: HTMLElement) => void} action
 * @returns {HTMLElement}
 */
function button(label, action) {
    const made = element("button", { type: "button" }, label);
    made.addEventListener("click", () => action(made));
    return made;
}

/** @returns {void} */
function startTheme() {
    const [toggle] = all("#theme");
    const root = document.documentElement;
    const system = matchMedia("(prefers-color-scheme: dark)");
    /** @returns {boolean} */
    const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);
    /** @returns {void} */
    const label = () => {
        toggle.textContent = isDark() ? "Light" : "Dark";
        toggle.setAttribute("aria-label", `${toggle.textContent} theme`);
    };
    toggle.addEventListener("click", () => {
        root.dataset.theme = isDark() ? "light" : "dark";
        label();
    });
    system.addEventListener("change", label);
    label();
    toggle.hidden = false;
}

/**
 * Where the clipboard is refused, as on plain HTTP, the text is selected and copied the old way.
 * @param {HTMLElement} code
 * @param {HTMLElement} pressed
 * @returns {Promise<void>}
 */
async function copy(code, pressed) {
    let copied = true;
    try {
        await navigator.clipboard.writeText(code.textContent ?? "");
    } catch {
        getSelection()?.selectAllChildren(code);
        copied = document.execCommand("copy");
    }
    pressed.textContent = copied ? "Copied" : "Selected";
    setTimeout(() => (pressed.textContent = "Copy"), 1500);
}

/**
 * @param {HTMLElement} code
 * @param {string} name
 * @returns {void}
 */
function save(code, name) {
    const file = new Blob([code.textContent ?? ""], { type: "application/octet-stream" });
    element("a", { href: URL.createObjectURL(file), download: name }).click();
}

/**
 * @param {HTMLElement} block
 * @returns {void}
 */
function addActions(block) {
    const [code] = all("code", block);
    const name = block.dataset.file;
    const actions = element("div", { class: "actions", "aria-live": "polite" });
    actions.append(button("Copy", (pressed) => copy(code, pressed)));
    if (name) {
        actions.append(button("Save", () => save(code, name)));
    }
    block.append(actions);
}

/** @returns {void} */
function unfoldTarget() {
    const target = document.getElementById(location.hash.slice(1));
    const fold = target?.closest("details");
    if (target && fold && !fold.open) {
        fold.open = true;
        target.scrollIntoView();
    }
}

startTheme();
all(".code").forEach(addActions);
addEventListener("hashchange", unfoldTarget);
unfoldTarget();
