// Keeps the parts marked data-live current, and asks the bot for suggestions.
// A part is replaced only when it has changed, so what is typed or selected in it stays.

const parts = (page) => [...page.querySelectorAll("[data-live]")];
const served = new Map(parts(document).map((part) => [part.id, part.innerHTML]));

async function refresh() {
  let stopped = false;
  try {
    const html = await (await fetch(location.href)).text();
    for (const part of parts(new DOMParser().parseFromString(html, "text/html"))) {
      if (served.get(part.id) === part.innerHTML) continue;
      served.set(part.id, part.innerHTML);
      document.getElementById(part.id).replaceChildren(...part.childNodes);
    }
  } catch {
    stopped = true;
  }
  document.getElementById("stopped").hidden = !stopped;
  showTimes();
}

async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, 700);
}
showTimes();
setTimeout(poll, 150);

// Posting in place keeps the scroll position and what was typed.
document.addEventListener("submit", async (event) => {
  if (event.target.method !== "post") return;
  event.preventDefault();
  const body = new URLSearchParams(new FormData(event.target, event.submitter));
  const response = await fetch(location.href, { method: "POST", body }).catch(() => null);
  if (response) {
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const problem = document.getElementById("problem");
    problem.textContent = page.getElementById("problem")?.textContent ?? response.statusText;
    if (problem.textContent) problem.scrollIntoView({ block: "nearest" });
  }
  // The commands' descriptions are not among the live parts.
  if (body.has("locale")) location.reload();
  await refresh();
});

document.addEventListener("change", (event) => event.target.closest("form.menu")?.requestSubmit());
document.getElementById("command").addEventListener("change", (event) => event.target.form.submit());

for (const input of document.querySelectorAll("input[list]")) {
  const suggest = async () => {
    const typed = input.value;
    const query = new URLSearchParams(location.search);
    query.set("option", input.dataset.option);
    query.set("typed", typed);
    const pairs = await fetch(`/suggestions?${query}`).then((answer) => answer.json()).catch(() => []);
    if (input.value !== typed) return;
    input.list.replaceChildren(...pairs.map(([label, value]) => new Option(label, value)));
  };
  input.addEventListener("focus", suggest);
  input.addEventListener("input", suggest);
}
