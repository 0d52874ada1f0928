/** The judge of a story's links: each goes to a step that runs its code, and they go forward in time. */

/** What a link's words claim of the rule of its step. The first that fits decides. */
const CLAIMS = [
  [/^the closure borrows /, /Reference$|^Reborrow$|^Closure-Creation$/],
  [/^`[^`]+` is borrowed( mutably)?$/, /Reference$|^Reborrow$|-Call$|^Print$|^Declaration/],
  [/ is moved( into|$)/, /^Ownership-Move$|-Call$|^Print$|^Closure-Creation$|^Pattern-Binding$/],
  [/^the result of /, /-Call$|^Dynamic-Dispatch$/],
  [/ is declared without a value$/, /^Declaration/],
];

function snapshotAt(session, to) {
  session.begin({ kind: "step", to });
  while (!session.advance(10_000));
  return session.snapshot();
}

function complaintAbout(label, snapshot, diagnostic) {
  const { rule, ending } = snapshot;
  if (!rule || rule.at.to <= label.from || label.to <= rule.at.from) return `goes to other code (${rule?.name})`;
  if (["Loan-Expiry", "Supposition"].includes(rule.name)) return `goes to a ${rule.name}`;
  const isStuck = ending?.outcome === "stuck";
  if (label.role === "conflict")
    return isStuck && ending.diagnostic === diagnostic ? undefined : "is not where the run gets stuck on this error";
  const claim = CLAIMS.find(([words]) => words.test(label.message))?.[1];
  return !claim || claim.test(rule.name) ? undefined : `goes to a step of ${rule.name}`;
}

/** Follows every link of every story, as the page does. A label that is no note and has no step is `unreached`. */
export function judgeLinks({ Session }, source, options = {}) {
  const own = new Session(source, options);
  const verdict = { stories: 0, followed: { own: 0, "what-if": 0, "past-error": 0 }, unreached: [], wrong: [] };
  if (!own.runnable) return verdict;
  own.report.diagnostics.forEach(({ labels, code, line }, whatIf) => {
    const links = own.linksFor(whatIf);
    const sessions = { own };
    let latest = 0;
    verdict.stories++;
    labels.forEach((label, index) => {
      const name = `${code} of line ${line}: "${label.message}" (line ${label.line})`;
      if (label.role === "note") return;
      if (!links[index]) return void verdict.unreached.push(name);
      const { run, step } = links[index];
      const session = (sessions[run] ??= new Session(source, { ...options, whatIf, pastError: run === "past-error" }));
      const snapshot = snapshotAt(session, step);
      const complaint =
        step < latest ? "goes back in time" : complaintAbout(label, snapshot, session.report.diagnostics[whatIf]);
      if (complaint) verdict.wrong.push(`${name} ${complaint}`);
      verdict.followed[run]++;
      latest = step;
    });
  });
  return verdict;
}
