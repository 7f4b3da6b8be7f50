<script setup lang="ts">
import { ref } from 'vue';
import { MARGINS, type Interval } from './chartParts.ts';
import type { Scale } from './ChartView.vue';

const props = defineProps<{ label: string; scale: Scale; limits: Interval }>();
const value = defineModel<number>({ required: true });

/** In Å. Positions are kept to a hundredth, the usual step of a PDF. */
const KEY_STEP = 0.1;

/** Where the handle is during a drag. The value changes only when it is let go. */
const dragged = ref<number>();

function allowed(x: number): number {
  return Math.min(Math.max(Math.round(x * 100) / 100, props.limits[0]), props.limits[1]);
}

function press({ currentTarget, pointerId }: PointerEvent): void {
  (currentTarget as HTMLElement).setPointerCapture(pointerId);
  dragged.value = value.value;
}

function move({ currentTarget, clientX }: PointerEvent): void {
  const plot = (currentTarget as HTMLElement).parentElement?.getBoundingClientRect();
  if (plot && dragged.value !== undefined) dragged.value = allowed(props.scale.toValue(clientX - plot.left));
}

function release(): void {
  value.value = dragged.value ?? value.value;
  dragged.value = undefined;
}
</script>

<template>
  <div
    v-if="scale.shows(value)"
    role="slider"
    tabindex="0"
    :aria-label="label"
    :aria-valuenow="value"
    :aria-valuemin="limits[0]"
    :aria-valuemax="limits[1]"
    :title="`${label}: drag it`"
    :style="{ left: `${scale.toPixel(dragged ?? value)}px`, bottom: `${MARGINS.bottom}px` }"
    @pointerdown="press"
    @pointermove="move"
    @lostpointercapture="release"
    @keydown.left.stop="value = allowed(value - KEY_STEP)"
    @keydown.right.stop="value = allowed(value + KEY_STEP)"
  >
    <span class="numeric">{{ (dragged ?? value).toFixed(2) }}</span>
  </div>
</template>

<style scoped>
div {
  position: absolute;
  top: 4px;
  width: 13px;
  background: linear-gradient(var(--accent), var(--accent)) center / 1px 100% no-repeat;
  translate: -50%;
  cursor: ew-resize;
  touch-action: none;
  user-select: none;
}
span {
  position: absolute;
  left: 50%;
  padding: 0 4px;
  border-radius: 4px;
  background: var(--accent);
  color: var(--on-accent);
  font-size: 10px;
  font-weight: 600;
  translate: -50%;
}
</style>
