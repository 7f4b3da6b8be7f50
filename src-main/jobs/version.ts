import { version } from '../../package.json';

/** Stored with every run. */
export const VERSION: string = version;
