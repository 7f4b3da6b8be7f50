<script setup lang="ts">
import { computed } from 'vue';
import { palette } from '../state/theme.ts';
import { angstroms, counted } from '../text/numbers.ts';
import { elementColour } from './drawStructure.ts';
import { MISFIT_RAMP, type Misfit } from './misfit.ts';

const props = defineProps<{ elements: string[]; isBackdrop: boolean; misfit?: Misfit }>();

const counts = computed(() => {
  const found = new Map<string, number>();
  for (const symbol of props.elements) found.set(symbol, (found.get(symbol) ?? 0) + 1);
  return found;
});
</script>

<template>
  <div class="row wrap small muted numeric">
    <template v-if="misfit">
      RMS misfit 0 <i class="ramp" :style="{ background: `linear-gradient(to right, ${MISFIT_RAMP})` }" />
      {{ angstroms(misfit.scale, 2) }}
    </template>
    <template v-for="[symbol, count] in counts" v-else :key="symbol">
      <i class="swatch" :style="{ background: elementColour(symbol, palette, isBackdrop) }" />
      {{ symbol === 'X' ? counted(count, 'atom') : `${symbol} × ${count}` }}
    </template>
  </div>
</template>

<style scoped>
.ramp {
  width: 72px;
  height: 8px;
  border-radius: 4px;
}
</style>
