/**
 * Starts z3-solver's WebAssembly build. The package's own API solves on extra threads, which a browser allows only with
 * special headers. Z3's C function for SMT-LIB text needs none.
 */

interface Z3Module {
  ccall(name: string, result: "string", types: string[], args: unknown[]): string;
  _Z3_mk_config(): number;
  _Z3_mk_context(config: number): number;
  _set_noop_error_handler(context: number): void;
}

export type Z3Factory = (overrides: object) => Promise<Z3Module>;

/** Runs SMT-LIB commands in a scope of their own, and returns what they print. */
export type Evaluate = (commands: string) => string;

/** Parts of Z3 are compiled on first use, which should not count against the first question's time. */
const WARM_UP = "(declare-const x Int) (declare-const y Int) (assert (< 0 (mod x 3) y x)) (check-sat) (get-value (x))";

export async function startZ3(factory: Z3Factory, compiled: WebAssembly.Module): Promise<Evaluate> {
  const z3 = await new Promise<Z3Module>((resolve, reject) => {
    function instantiateWasm(imports: WebAssembly.Imports, receive: (...parts: unknown[]) => void): object {
      // Waiting for messages from threads that never start would keep an abandoned Z3 in memory for good.
      imports.env._emscripten_thread_mailbox_await = () => {};
      WebAssembly.instantiate(compiled, imports)
        .then((instance) => receive(instance, compiled))
        .catch(reject);
      return {};
    }
    factory({ instantiateWasm, printErr() {} }).then(resolve, reject);
  });
  const context = z3._Z3_mk_context(z3._Z3_mk_config());
  z3._set_noop_error_handler(context);
  const run: Evaluate = (text) => z3.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [context, text]);
  const evaluate: Evaluate = (commands) => {
    run("(push)");
    const output = run(commands);
    run("(pop)");
    return output;
  };
  evaluate(WARM_UP);
  return evaluate;
}
