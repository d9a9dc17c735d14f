// A page of a revision has many forms, and sending one reloads it. This keeps what is typed in the
// others, for as long as the tab is open. `data-unsent` holds the user's id.

function keyOf(form) {
  const about = form.querySelector('[type="hidden"][name="about"]')?.value ?? "";
  return `unsent ${form.dataset.unsent} ${form.getAttribute("action")} ${about}`;
}

function controlsOf(form) {
  return [...form.querySelectorAll('textarea, select, input:not([type="hidden"])')];
}

export function keepUnsent(form) {
  const key = keyOf(form);
  const box = form.querySelector("textarea");
  const kept = JSON.parse(sessionStorage.getItem(key));
  if (box && kept && !box.value) {
    for (const control of controlsOf(form)) control.value = kept[control.name] ?? control.value;
    form.closest("details")?.setAttribute("open", "");
  }
  form.addEventListener("input", () => {
    const values = Object.fromEntries(controlsOf(form).map(({ name, value }) => [name, value]));
    if (box.value) sessionStorage.setItem(key, JSON.stringify(values));
    else sessionStorage.removeItem(key);
  });
  form.addEventListener("submit", () => sessionStorage.removeItem(key));
}
