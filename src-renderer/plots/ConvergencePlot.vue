<script setup lang="ts">
import { computed } from 'vue';
import type { Trace } from '../../src-main/workbench/api.ts';
import { palette } from '../state/theme.ts';
import { extent } from '../text/numbers.ts';
import { axisLabel, line, MARGINS, short, xAxis, yAxis, type ChartOption } from './chartParts.ts';
import ChartView from './ChartView.vue';

const props = defineProps<{ trace: Trace; /** How long the run has lasted. */ seconds: number; measure: string }>();

/** An exact fit has no place on a logarithmic axis, so it is drawn at the precision of a double. */
const LEAST_ERROR = 1e-16;
/** Errors that span more than this factor get a logarithmic axis. */
const LOGARITHMIC_SPAN = 30;

const option = computed((): ChartOption => {
  const errors = props.trace.errors.map((error) => Math.max(error, LEAST_ERROR));
  const end = Math.max(props.seconds, ...props.trace.seconds.slice(-1));
  const [least, most] = extent(errors);
  const scale = most > LOGARITHMIC_SPAN * least ? { type: 'log' } : { min: 0 };
  return {
    grid: { ...MARGINS, top: 18 },
    xAxis: xAxis('Time (s)', { min: 0 }),
    yAxis: yAxis(props.measure, { ...scale, axisLabel: axisLabel(short) }),
    series: line([...props.trace.seconds, end], [...errors, ...errors.slice(-1)], palette.value.accent, {
      step: 'end',
      showSymbol: true,
      symbol: 'circle',
      symbolSize: (_, { dataIndex }) => (dataIndex < errors.length ? 5 : 0),
    }),
  };
});
</script>

<template>
  <ChartView v-if="trace.errors.length" label="The best error against time" :option="option" />
  <p v-else class="section muted">The error is plotted here once there is a whole structure.</p>
</template>
