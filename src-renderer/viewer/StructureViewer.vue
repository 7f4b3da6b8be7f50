<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { centred } from '../../src-main/geometry/points.ts';
import { pointAt } from '../../src-main/geometry/vectors.ts';
import type { PlainStructure } from '../../src-main/workbench/api.ts';
import FactList from '../controls/FactList.vue';
import { palette } from '../state/theme.ts';
import { counted, extent } from '../text/numbers.ts';
import { style } from './appearance.ts';
import { midpoint, type Drawing, type Label } from './drawing.ts';
import {
  atomRadii,
  drawAtoms,
  drawBonds,
  drawOverlay,
  drawPairs,
  elementColour,
  modelOf,
  reachOf,
  type Pair,
} from './drawStructure.ts';
import { atomName, lengthText, measureChain } from './measure.ts';
import SceneCanvas from './SceneCanvas.vue';
import type { Viewpoint } from './viewpoint.ts';

const props = defineProps<{
  structure: PlainStructure;
  viewpoint: Viewpoint;
  /** One an atom, in place of the elements' own. */
  colours?: string[];
  /** Already superposed on the structure. */
  overlay?: PlainStructure;
  litPairs?: Pair[];
  /** Frames at least this radius, so that a growing structure, or one beside another, keeps its scale. */
  leastRadius?: number;
}>();

/** Four atoms define a dihedral angle. */
const LONGEST_CHAIN = 4;
/** While pairs are lit, balls and bonds shrink by these factors to let them show. */
const LIT_BALLS = 0.65;
const LIT_BONDS = 0.3;

const model = computed(() =>
  modelOf({ points: centred(props.structure.coordinates), elements: props.structure.elements }),
);
const overlayModel = computed(() => {
  if (!props.overlay) return undefined;
  const shift = [0, 1, 2].map((axis) => model.value.points[axis] - props.structure.coordinates[axis]);
  const points = Float64Array.from(props.overlay.coordinates, (value, index) => value + shift[index % 3]);
  return modelOf({ points, elements: props.overlay.elements });
});

const chain = ref<number[]>([]);
/** The atom that the keyboard has reached. */
const cursor = ref<number>();
const links = computed(() => chain.value.slice(1).map((atom, index): Pair => [chain.value[index], atom]));
watch(model, () => pick(undefined), { flush: 'sync' });

function pick(atom: number | undefined): void {
  cursor.value = undefined;
  if (atom === undefined || atom >= model.value.elements.length) chain.value = [];
  else if (chain.value.includes(atom)) chain.value = chain.value.filter((other) => other !== atom);
  else chain.value = chain.value.length < LONGEST_CHAIN ? [...chain.value, atom] : [atom];
}

function stepCursor(by: number): void {
  const atoms = model.value.elements.length;
  cursor.value = ((cursor.value ?? chain.value.at(-1) ?? Math.min(0, -by)) + by + atoms) % atoms;
}

const isLit = computed(() => !!props.litPairs?.length);
const isBackdrop = computed(() => isLit.value || !!props.overlay);
// Lines inside the structure would be hidden by space-filling atoms.
const shownStyle = computed(() => (isBackdrop.value ? 'Ball and stick' : style.value));
const radii = computed(() => atomRadii(model.value, shownStyle.value));
const radius = computed(() => Math.max(reachOf(model.value.points), props.leastRadius ?? 0) + extent(radii.value)[1]);

const drawing = computed((): Drawing => {
  const colours =
    props.colours ?? model.value.elements.map((symbol) => elementColour(symbol, palette.value, isBackdrop.value));
  const sizes = isLit.value ? radii.value.map((size) => LIT_BALLS * size) : radii.value;
  const marked = colours.map((colour, atom) =>
    chain.value.includes(atom) || atom === cursor.value ? palette.value.good : colour,
  );
  const overlay = overlayModel.value && drawOverlay(overlayModel.value, palette.value.model);
  return {
    balls: [...drawAtoms(model.value, sizes, marked), ...(overlay?.balls ?? [])],
    sticks: [
      ...(shownStyle.value === 'Ball and stick' ? drawBonds(model.value, colours, isLit.value ? LIT_BONDS : 1) : []),
      ...drawPairs(model.value, links.value, palette.value.good),
      ...drawPairs(model.value, props.litPairs ?? [], palette.value.lit),
      ...(overlay?.sticks ?? []),
    ],
  };
});

const labels = computed((): Label[] => {
  const at = (atom: number): Label['at'] => pointAt(model.value.points, atom);
  return [
    ...links.value.map(([a, b]) => ({ at: midpoint(at(a), at(b)), text: lengthText(model.value, a, b) })),
    ...(cursor.value === undefined ? [] : [{ at: at(cursor.value), text: atomName(model.value, cursor.value) }]),
  ];
});

const canvas = useTemplateRef('canvas');
defineExpose({ snapshot: () => canvas.value?.snapshot() });
</script>

<template>
  <div class="grow viewer">
    <SceneCanvas
      ref="canvas"
      :drawing="drawing"
      :labels="labels"
      :radius="radius"
      :viewpoint="viewpoint"
      :name="`3D view of ${counted(model.elements.length, 'atom')}`"
      @pick="pick"
      @keydown.n.exact="stepCursor(1)"
      @keydown.p.exact="stepCursor(-1)"
      @keydown.enter.exact="cursor === undefined || pick(cursor)"
      @keydown.esc="pick(undefined)"
    />
    <div v-if="chain.length" class="floating readout" role="status" aria-label="Measurements">
      <FactList :facts="measureChain(model, chain)" />
    </div>
    <slot :is-backdrop="isBackdrop" />
  </div>
</template>

<style scoped>
.viewer {
  position: relative;
  min-height: 0;
  background: var(--stage);
}
.readout {
  position: absolute;
  z-index: 1;
  right: 10px;
  bottom: 10px;
  padding: 6px 10px;
}
</style>
