import { useRef, type ChangeEvent, type ReactNode } from "react";

interface Props {
  accept: string;
  multiple?: boolean;
  onPick(files: File[]): void;
  children: ReactNode;
}

export function FilePicker({ accept, multiple, onPick, children }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const pick = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const files = [...(target.files ?? [])];
    // The same file may be picked again.
    target.value = "";
    if (files.length > 0) onPick(files);
  };
  return (
    <>
      <button onClick={() => input.current?.click()}>{children}</button>
      <input ref={input} type="file" accept={accept} multiple={multiple} hidden onChange={pick} />
    </>
  );
}
