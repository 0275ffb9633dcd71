import type { ReactElement } from "react";

/** Strokes on a 16 × 16 grid. */
const PATHS = {
  play: "M4.5 2.8v10.4L13 8z",
  pause: "M5.2 3v10M10.8 3v10",
  stop: "M3.8 3.8h8.4v8.4H3.8z",
  step: "M3.5 3.3v9.4L10 8zM12.8 3v10",
  toStart: "M12.5 3.3v9.4L6 8zM3.2 3v10",
  rewind: "M7.5 4v8L2 8zM14 4v8L8.5 8z",
  forward: "M8.5 4v8L14 8zM2 4v8l5.5-4z",
  loop: "M2.5 7.5v-1a2 2 0 0 1 2-2H13M11 2.3l2.2 2.2L11 6.7M13.5 8.5v1a2 2 0 0 1-2 2H3M5 9.3l-2.2 2.2L5 13.7",
  follow: "M8 2v12M1.5 8h4M3.8 6l2 2-2 2M14.5 8h-4M12.2 6l-2 2 2 2",
  reset: "M3 8a5 5 0 1 0 1.6-3.7L2.8 6M2.6 2.8V6.2H6",
  power: "M8 2v5.5M4.9 4.2a5 5 0 1 0 6.2 0",
  camera: "M2 5h2.5l1-2h5l1 2H14v8H2zM8 6.8a2 2 0 1 0 0 4 2 2 0 0 0 0-4z",
  fullScreen: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  record: "M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z",
  sound: "M2 6h2.5L8 3v10l-3.5-3H2zM10.5 6a3 3 0 0 1 0 4M12.3 4a5.7 5.7 0 0 1 0 8",
  muted: "M2 6h2.5L8 3v10l-3.5-3H2zM11 6.2l3.5 3.6M14.5 6.2L11 9.8",
  wave: "M1.5 11h2.5V5h4v6h4V5h2.5",
  save: "M2.5 2.5h9l2 2v9h-11zM5 2.5V6h5V2.5M5 13.5v-4h6v4",
  gamepad: "M1.5 4.5h13v7h-13zM3.7 8h3M5.2 6.5v3M10 8.7h.01M12.2 7.3h.01",
  sliders: "M2 4.5h7M12 4.5h2M2 11.5h2M7 11.5h7M10.5 2.7v3.6M5.5 9.7v3.6",
  folder: "M2 3.5h4L7.5 5H14v7.5H2z",
  library: "M2.5 2.5h4.2v4.2H2.5zM9.3 2.5h4.2v4.2H9.3zM2.5 9.3h4.2v4.2H2.5zM9.3 9.3h4.2v4.2H9.3z",
  download: "M8 2.5V10M5 7.2l3 3 3-3M3 13.2h10",
  upload: "M8 10.2V2.7M5 5.5l3-3 3 3M3 13.2h10",
  trash: "M2.8 4.3h10.4M6 4.3V2.5h4v1.8M4.2 4.3l.6 9.2h6.4l.6-9.2",
  note: "M6 12V3.5l7-1v8M6 12a1.7 1.7 0 1 1-3.4 0A1.7 1.7 0 0 1 6 12zM13 10.5a1.7 1.7 0 1 1-3.4 0 1.7 1.7 0 0 1 3.4 0z",
  theme: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM8 2.5v11M8 5.3h4.5M8 8h5.5M8 10.7h4.5",
  minus: "M3.5 8h9",
  plus: "M3.5 8h9M8 3.5v9",
  close: "M4 4l8 8M12 4l-8 8",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
