<script setup lang="ts">
import { computed } from 'vue';
import type { Preview } from '../../src-main/workbench/api.ts';
import { palette } from '../state/theme.ts';
import { axisLabel, line, MARGINS, short, sticks, xAxis, yAxis, type ChartOption } from './chartParts.ts';
import ChartView from './ChartView.vue';

const props = defineProps<{ preview: Preview }>();

const AXES = {
  distances: ['Distance (Å)', 'Count'],
  edges: ['Distance (Å)', 'Count'],
  peaks: ['r (Å)', 'Area'],
  curve: ['r (Å)', 'PDF'],
};

const option = computed((): ChartOption => {
  const { kind, plot } = props.preview;
  return {
    grid: MARGINS,
    xAxis: xAxis(AXES[kind][0], { scale: true }),
    yAxis: yAxis(AXES[kind][1], { axisLabel: axisLabel(short) }),
    series: (kind === 'curve' ? line : sticks)(plot.x, plot.y, palette.value.data),
  };
});
</script>

<template>
  <ChartView label="Preview of the data" :option="option" />
</template>
