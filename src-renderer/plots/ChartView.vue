<script setup lang="ts">
import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import { DataZoomInsideComponent, GridComponent, MarkAreaComponent, TooltipComponent } from 'echarts/components';
import { init, use, type ECharts } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { onBeforeUnmount, shallowRef, useTemplateRef, watch } from 'vue';
import { useSize } from '../controls/useSize.ts';
import { MARGINS, type ChartOption } from './chartParts.ts';

use([BarChart, LineChart, ScatterChart, SVGRenderer]);
use([DataZoomInsideComponent, GridComponent, MarkAreaComponent, TooltipComponent]);

const props = defineProps<{ option: ChartOption; label: string }>();
const emit = defineEmits<{
  /** A click anywhere in the plot, with the width of a pixel on the x axis. */
  pickX: [x: number, perPixel: number];
  pickPoint: [series: number, index: number];
}>();

/** Maps the x axis to pixels and back, for what is laid over the plot. */
export interface Scale {
  toPixel: (x: number) => number;
  toValue: (pixel: number) => number;
  shows: (x: number) => boolean;
}

const host = useTemplateRef('host');
const size = useSize(host);
const scale = shallowRef<Scale>();
let chart: ECharts | undefined;

function publishScale(shown: ECharts): void {
  const toPixel = (x: number): number => shown.convertToPixel({ xAxisIndex: 0 }, x);
  scale.value = {
    toPixel,
    toValue: (pixel) => shown.convertFromPixel({ xAxisIndex: 0 }, pixel),
    shows: (x) => toPixel(x) > MARGINS.left - 1 && toPixel(x) < size.value.width - MARGINS.right + 1,
  };
}

function create(): ECharts {
  const created = init(host.value, null, { renderer: 'svg' });
  created.on('click', ({ seriesIndex = 0, dataIndex }) => emit('pickPoint', seriesIndex, dataIndex));
  created.on('datazoom', () => publishScale(created));
  created.getZr().on('click', ({ offsetX }) => {
    const { toValue } = scale.value as Scale;
    emit('pickX', toValue(offsetX), toValue(offsetX + 1) - toValue(offsetX));
  });
  return created;
}

watch([size, () => props.option], ([{ width, height }, option], [before]) => {
  if (!width || !height) return;
  if (chart && size.value !== before) chart.resize();
  chart ??= create();
  // Replacing the series rather than everything keeps the user's zoom.
  chart.setOption(
    { animation: false, textStyle: { fontFamily: getComputedStyle(document.body).fontFamily }, ...option },
    { replaceMerge: ['series', 'xAxis', 'yAxis', 'grid'] },
  );
  publishScale(chart);
});
onBeforeUnmount(() => chart?.dispose());
</script>

<template>
  <div class="grow chart" role="group" :aria-label="label">
    <div ref="host" class="host" />
    <slot v-if="scale" :scale="scale" />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  min-height: 0;
}
.host {
  position: absolute !important;
  inset: 0;
  overflow: hidden;
}
</style>
