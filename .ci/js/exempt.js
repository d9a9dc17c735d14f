// The scripts that neither ESLint nor tsc checks. Take one off when you rewrite it, and add none.

export const EXEMPT_SCRIPTS = [
  "static/js/audit.js",
  "static/js/network/editing.js",
  "static/js/network/grid.js",
  "static/js/network/page.js",
  "static/js/network/plan.js",
  "static/js/network/profile.js",
];
