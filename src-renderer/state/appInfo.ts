import { shallowRef } from 'vue';
import type { AppInfo } from '../../src-main/workbench/api.ts';

/** Undefined until the service has answered. */
export const appInfo = shallowRef<AppInfo>();
