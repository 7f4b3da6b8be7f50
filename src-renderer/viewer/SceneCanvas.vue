<script setup lang="ts">
import { MonitorX } from '@lucide/vue';
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import { useSize } from '../controls/useSize.ts';
import { palette } from '../state/theme.ts';
import type { Drawing, Label } from './drawing.ts';
import { StructureScene } from './structureScene.ts';
import { useGestures } from './useGestures.ts';
import type { Viewpoint } from './viewpoint.ts';

const props = defineProps<{ drawing: Drawing; labels: Label[]; radius: number; viewpoint: Viewpoint; name: string }>();
/** The index of the ball that was clicked; undefined for the background. */
const emit = defineEmits<{ pick: [ball: number | undefined] }>();

/** An exported picture has this many pixels to each on screen: enough for a journal's column. */
const EXPORT_DENSITY = 3;

const canvas = useTemplateRef('canvas');
const size = useSize(canvas);
const scene = shallowRef<StructureScene>();
const unsupported = ref(false);
const placed = shallowRef<{ text: string; x: number; y: number }[]>([]);

onMounted(() => {
  try {
    scene.value = new StructureScene(canvas.value as HTMLCanvasElement);
  } catch {
    unsupported.value = true;
  }
});
onBeforeUnmount(() => scene.value?.dispose());

watchEffect(() => scene.value?.draw(props.drawing));
watchEffect(() => scene.value?.setBackground(palette.value.stage));
watchEffect(() => {
  const shown = scene.value;
  if (!shown || !size.value.width || !size.value.height) return;
  shown.look(props.viewpoint, props.radius);
  placed.value = props.labels.map(({ at, text }) => ({ text, ...shown.project(at) }));
});

function ballAt(x: number, y: number): number | undefined {
  let nearest: { ball: number; depth: number } | undefined;
  props.drawing.balls.forEach(({ centre, radius }, ball) => {
    const seen = (scene.value as StructureScene).project(centre);
    const heightSquared = radius ** 2 - ((x - seen.x) ** 2 + (y - seen.y) ** 2) / seen.scale ** 2;
    const depth = seen.depth - Math.sqrt(heightSquared);
    if (heightSquared >= 0 && depth < (nearest?.depth ?? Infinity)) nearest = { ball, depth };
  });
  return nearest?.ball;
}

const gestures = useGestures(
  () => props.viewpoint,
  (x, y) => emit('pick', ballAt(x, y)),
);

/** The view with its labels. */
function snapshot(): HTMLCanvasElement | undefined {
  const picture = scene.value?.snapshot(EXPORT_DENSITY);
  const pen = picture?.getContext('2d');
  if (!pen) return undefined;
  pen.scale(EXPORT_DENSITY, EXPORT_DENSITY);
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', lineWidth: 4, lineJoin: 'round' });
  pen.font = `600 12px ${getComputedStyle(document.body).fontFamily}`;
  [pen.strokeStyle, pen.fillStyle] = [palette.value.stage, palette.value.text];
  for (const { text, x, y } of placed.value) {
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }
  return picture;
}
defineExpose({ snapshot });
</script>

<template>
  <div class="stack scene">
    <EmptyState
      v-if="unsupported"
      :icon="MonitorX"
      title="The 3D view needs WebGL"
      text="Turn on hardware acceleration, or use another browser. Solving, plots and exports work without it."
    />
    <canvas v-else ref="canvas" tabindex="0" role="application" :aria-label="name" v-on="gestures" />
    <span
      v-for="({ text, x, y }, index) in placed"
      :key="index"
      class="numeric"
      :style="{ left: `${x}px`, top: `${y}px` }"
    >
      {{ text }}
    </span>
  </div>
</template>

<style scoped>
.scene,
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  overflow: hidden;
}
canvas {
  outline-offset: -2px;
  cursor: grab;
  touch-action: none;
}
canvas:active {
  cursor: grabbing;
}
span {
  position: absolute;
  padding: 0 4px;
  border-radius: 4px;
  background: color-mix(in srgb, var(--stage) 85%, transparent);
  font-size: 11px;
  font-weight: 600;
  white-space: nowrap;
  translate: -50% -50%;
  pointer-events: none;
}
</style>
