<script setup lang="ts">
import { computed } from 'vue';
import { MARGINS, type Interval } from './chartParts.ts';
import type { Scale } from './ChartView.vue';

const props = defineProps<{ interval: Interval; scale: Scale }>();

/** Keeps the band of a sharp peak wider than its bar. */
const PADDING_PIXELS = 5;

// Laid over the plot rather than drawn in it, so that picking a peak redraws nothing.
const style = computed(() => {
  const [low, high] = props.interval.map(props.scale.toPixel);
  const left = Math.max(MARGINS.left, low - PADDING_PIXELS);
  const right = `max(${MARGINS.right}px, 100% - ${high + PADDING_PIXELS}px)`;
  return { inset: `${MARGINS.top}px ${right} ${MARGINS.bottom}px ${left}px` };
});
</script>

<template>
  <div :style="style" />
</template>

<style scoped>
div {
  position: absolute;
  background: color-mix(in srgb, var(--lit) 16%, transparent);
  pointer-events: none;
}
</style>
