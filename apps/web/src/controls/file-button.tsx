import { useRef } from "react";
import type { ChangeEvent, ComponentProps, ReactElement } from "react";

interface FileButtonProps extends ComponentProps<"button"> {
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

/** Opens the file picker. It offers every file, because games come with any extension or none. */
export function FileButton({ multiple, onFiles, ...button }: FileButtonProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const takeFiles = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const files = [...(target.files ?? [])];
    // Otherwise the same file could not be chosen twice running.
    target.value = "";
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <button type="button" {...button} onClick={() => input.current?.click()} />
      <input ref={input} type="file" hidden multiple={multiple} onChange={takeFiles} />
    </>
  );
}
