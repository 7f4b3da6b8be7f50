<script setup lang="ts">
import { computed } from 'vue';
import type { Preview } from '../../src-main/workbench/api.ts';
import type { Fact } from '../controls/fact.ts';
import FactList from '../controls/FactList.vue';
import { describeData } from '../library/describeInstance.ts';
import PreviewPlot from '../plots/PreviewPlot.vue';
import { percent } from '../text/numbers.ts';

const props = defineProps<{ preview: Preview }>();

const summary = computed((): Fact[] => [
  ['Data', describeData(props.preview)],
  ['Atoms', props.preview.atoms ?? 'you give the count when you solve'],
  [
    'Completeness',
    props.preview.completeness !== null && percent(props.preview.completeness),
    'Values over pairs of atoms',
  ],
]);
</script>

<template>
  <div class="stack plot"><PreviewPlot :preview="preview" /></div>
  <div class="columns">
    <FactList :facts="summary" />
    <FactList :facts="preview.facts.map(({ label, value }) => [label, value])" />
  </div>
  <p v-for="warning in preview.warnings" :key="warning" class="note warn small">{{ warning }}</p>
</template>

<style scoped>
.plot {
  flex: none;
  height: 170px;
}
.columns {
  align-items: start;
  gap: 28px;
}
</style>
