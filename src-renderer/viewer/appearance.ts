import { ref } from 'vue';

export const STYLES = ['Ball and stick', 'Space filling'] as const;
export const COLOURINGS = ['Element', 'Misfit'] as const;

export type Style = (typeof STYLES)[number];

/** Shared by every viewer, so the choice outlasts the structure it was made on. */
export const style = ref<Style>('Ball and stick');
export const colouring = ref<(typeof COLOURINGS)[number]>('Element');
