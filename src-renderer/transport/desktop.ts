import type { DesktopBridge } from '../../src-main/workbench/bridge.ts';

/** The preload script's bridge; undefined in a browser. */
export const desktop = (window as { interpoint?: DesktopBridge }).interpoint;
