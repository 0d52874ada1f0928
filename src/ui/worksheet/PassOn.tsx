import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { encodeShared, type Shared } from "../../link";
import { Copyable } from "../common/Copyable";
import { siteUrl } from "../state/navigation";
import { saveShared } from "../work/krust-files";

interface Props {
  shared: Shared;
  label: string;
  hint: string;
  /** The name of its file, without the extension. */
  stem: string;
  children?: ReactNode;
}

/** A worksheet or a hand-in, as a link and as a file. */
export function PassOn({ shared, label, hint, stem, children }: Props) {
  const encoded = encodeShared(shared);
  return (
    <div className="pass-on">
      {"fragment" in encoded ? (
        <Copyable label={label} text={siteUrl() + encoded.fragment} hint={hint} />
      ) : (
        <p role="alert">
          This is more than the 1 MB that{" "}
          {"handIn" in shared ? "a link holds. Hand in the file." : "a worksheet holds. Split it in two."}
        </p>
      )}
      <button onClick={() => saveShared(shared, stem)}>
        <Download /> Save as a file
      </button>
      {children}
    </div>
  );
}
