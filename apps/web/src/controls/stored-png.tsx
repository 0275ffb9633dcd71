import { useCallback } from "react";
import type { ReactElement } from "react";

/** A picture from storage. Whatever holds it gives it its name. */
export function StoredPng({ bytes }: { bytes: Uint8Array<ArrayBuffer> }): ReactElement {
  const show = useCallback(
    (image: HTMLImageElement) => {
      const address = URL.createObjectURL(new Blob([bytes], { type: "image/png" }));
      image.src = address;
      return () => URL.revokeObjectURL(address);
    },
    [bytes],
  );
  return <img ref={show} alt="" draggable={false} />;
}
