import { useRef } from "react";
import type { PointerEvent, ReactElement, RefObject } from "react";
import { useStore } from "../../state/store.ts";
import type { Aim } from "../console/input-latch.ts";
import type { GameSession } from "../game-session.ts";
import { toggleFullScreen } from "./full-screen.ts";
import type { Crop } from "./picture-layout.ts";
import { ScreenMessage } from "./screen-message.tsx";
import { usePictureLayout, usePictureOn } from "./use-picture.ts";

const LEFT_BUTTON = 1;
const RIGHT_BUTTON = 2;

/** The right button shoots away from the screen, as some games ask for. */
function aimOf(event: PointerEvent<HTMLCanvasElement>, crop: Crop): Aim {
  if (event.buttons & RIGHT_BUTTON || event.type === "pointerleave") {
    return { x: -1, y: -1, trigger: event.type !== "pointerleave" };
  }
  const box = event.currentTarget.getBoundingClientRect();
  const x = crop.x + Math.floor(((event.clientX - box.left) / box.width) * crop.width);
  const y = crop.y + Math.floor(((event.clientY - box.top) / box.height) * crop.height);
  return { x, y, trigger: (event.buttons & LEFT_BUTTON) !== 0 };
}

interface GameScreenProps {
  session: GameSession;
  /** Has the focus while the keyboard belongs to the game. */
  screenRef: RefObject<HTMLDivElement | null>;
}

export function GameScreen({ session, screenRef }: GameScreenProps): ReactElement {
  const canvasRef = useRef<HTMLCanvasElement>(null);
  const layout = usePictureLayout(screenRef, session.cartridge.region);
  usePictureOn(canvasRef, session.picture, layout);
  const { crop, prescale } = layout;

  const aim = (event: PointerEvent<HTMLCanvasElement>): void => session.aim(aimOf(event, crop));
  const zapper = useStore(session.status).peripheral === "zapper";
  const pointing = zapper
    ? { onPointerMove: aim, onPointerDown: aim, onPointerUp: aim, onPointerLeave: aim }
    : { onDoubleClick: toggleFullScreen };

  return (
    <div ref={screenRef} className="screen" role="application" aria-label="Game" tabIndex={0}>
      <canvas
        ref={canvasRef}
        role="img"
        aria-label="The game's picture"
        className={zapper ? "aimed-at" : undefined}
        width={crop.width * prescale}
        height={crop.height * prescale}
        style={{ ...layout.size, imageRendering: layout.exact ? "pixelated" : "auto" }}
        onContextMenu={(event) => zapper && event.preventDefault()}
        {...pointing}
      />
      <ScreenMessage session={session} />
    </div>
  );
}
