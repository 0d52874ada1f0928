import { COMMANDS, keyLabel } from "../state/commands";

export default function Help() {
  return (
    <div className="scroller help" tabIndex={0}>
      <div>
        <h3>Reading the page</h3>
        <p>
          KRust checks your program as the Rust compiler does, then runs it on a machine whose every step is one rule.
          When a borrow fails, the machine gets stuck, and the premise that failed is the reason.
        </p>
        <p>
          The machine’s state is kept in cells. <code>k</code> holds the work that is left, <code>env</code> gives each
          name a location, and <code>store</code> gives each location a value. <code>borrow</code> lists the loans in
          force, and <code>moved</code> the values that have been moved away.
        </p>
        <p>
          A rule shows the front of <code>k</code> above a line, and what it becomes below. A dot marks each entry that
          the last step changed. Point at a variable or an entry to light it up everywhere.
        </p>
        <p>
          A bar beside the code shows how long a loan lasts, and a cross marks what conflicts with it. Point at a
          variable, or press <kbd>F1</kbd> on it, to see whether it may be read, written or moved there. Click a link of
          an error’s story to go to its step.
        </p>
        <p>
          The views at the top choose what is beside the code, and the arrows in a panel’s corner give it the whole
          side. Drag the picture to pan it, and hold <kbd>Ctrl</kbd> with the wheel to zoom.
        </p>
        <p>Click a line number to set a breakpoint. Everything happens in your browser, and nothing is uploaded.</p>
      </div>
      <div>
        <h3>Keys</h3>
        <table>
          <thead>
            <tr>
              <th>Command</th>
              <th>Anywhere</th>
              <th>Outside the editor</th>
            </tr>
          </thead>
          <tbody>
            {Object.values(COMMANDS).map(({ label, hint, keys }) => (
              <tr key={label}>
                <th scope="row">
                  {label} <span className="muted">{hint}</span>
                </th>
                {[0, 1].map((index) => (
                  <td key={index}>{keys[index] && <kbd>{keyLabel(keys[index])}</kbd>}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        <p className="muted">
          Once you type in the editor, <kbd>Tab</kbd> indents; press <kbd>Esc</kbd> and then <kbd>Tab</kbd> to leave it.{" "}
          <kbd>Ctrl+F</kbd> searches, <kbd>Ctrl+Space</kbd> completes, <kbd>F2</kbd> renames, and <kbd>F12</kbd> goes to
          a definition.
        </p>
      </div>
    </div>
  );
}
