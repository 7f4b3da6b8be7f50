import { orbit, pan, zoomBy, type Viewpoint } from './viewpoint.ts';

/** A press that strays less than this is a click. */
const CLICK_PIXELS = 4;
/** Dragging across the view's shorter side turns the structure by this many radians. */
const TURN_PER_SIDE = 4;
const ZOOM_PER_WHEEL_PIXEL = 0.0012;
/** An arrow key acts as a drag of this share of the view. */
const KEY_DRAG = 0.04;
const KEY_ZOOM = 1.15;

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOMS: Record<string, number> = { '+': KEY_ZOOM, '=': KEY_ZOOM, '-': 1 / KEY_ZOOM };

type Listeners = { [Type in keyof HTMLElementEventMap]?: (event: HTMLElementEventMap[Type]) => void };

/** The listeners that turn, move and zoom a view. */
export function useGestures(viewpoint: () => Viewpoint, onClick: (x: number, y: number) => void): Listeners {
  let press: { x: number; y: number; dragged: boolean } | undefined;

  function drag(rightwards: number, downwards: number, moves: boolean): void {
    if (moves) pan(viewpoint(), rightwards, downwards);
    else orbit(viewpoint(), TURN_PER_SIDE * rightwards, TURN_PER_SIDE * downwards);
  }

  return {
    pointerdown(event) {
      (event.target as HTMLElement).setPointerCapture(event.pointerId);
      press = { x: event.offsetX, y: event.offsetY, dragged: false };
    },
    pointermove({ offsetX: x, offsetY: y, target, shiftKey, buttons }) {
      if (!press || (!press.dragged && Math.hypot(x - press.x, y - press.y) < CLICK_PIXELS)) return;
      const side = Math.min((target as HTMLElement).clientWidth, (target as HTMLElement).clientHeight);
      drag((x - press.x) / side, (y - press.y) / side, shiftKey || buttons !== 1);
      press = { x, y, dragged: true };
    },
    pointerup(event) {
      if (press && !press.dragged && event.button === 0) onClick(event.offsetX, event.offsetY);
      press = undefined;
    },
    pointercancel: () => (press = undefined),
    contextmenu: (event) => event.preventDefault(),
    wheel(event) {
      event.preventDefault();
      zoomBy(viewpoint(), Math.exp(-event.deltaY * ZOOM_PER_WHEEL_PIXEL));
    },
    keydown(event) {
      const [arrow, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
      if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || zoom)) return;
      event.preventDefault();
      if (arrow) drag(KEY_DRAG * arrow[0], KEY_DRAG * arrow[1], event.shiftKey);
      else zoomBy(viewpoint(), zoom);
    },
  };
}
