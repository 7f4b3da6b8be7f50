<script setup lang="ts" generic="Row">
import type { Column, Order } from './table.ts';

defineProps<{ label: string; columns: Column<Row>[]; rows: Row[]; isChosen?: (row: Row) => boolean }>();
defineEmits<{ choose: [row: Row] }>();
/** Without it, the table is not sortable. The rows come already sorted. */
const order = defineModel<Order>('order');

function sortBy(key: string): void {
  order.value = { key, descending: order.value?.key === key && !order.value.descending };
}

function directionOf(key: string): 'ascending' | 'descending' | undefined {
  if (order.value?.key !== key) return undefined;
  return order.value.descending ? 'descending' : 'ascending';
}
</script>

<template>
  <table :aria-label="label">
    <thead>
      <tr>
        <th
          v-for="column in columns"
          :key="column.key"
          :class="{ right: column.numeric }"
          :aria-sort="directionOf(column.key)"
        >
          <button v-if="order && !column.unsortable" type="button" @click="sortBy(column.key)">
            {{ column.label }}
          </button>
          <template v-else>{{ column.label }}</template>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="(row, index) in rows"
        :key="index"
        class="item"
        tabindex="0"
        :aria-current="isChosen?.(row)"
        @click="$emit('choose', row)"
        @keydown.enter.self="$emit('choose', row)"
      >
        <td v-for="column in columns" :key="column.key" class="clip" :class="{ right: column.numeric }">
          <slot :name="column.key" :row="row">{{ column.text?.(row) }}</slot>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
td {
  max-width: 280px;
}
th,
td {
  height: 28px;
}
.right {
  text-align: right;
}
th[aria-sort] {
  color: var(--text);
}
th[aria-sort='ascending']::after {
  content: ' ↑' / '';
}
th[aria-sort='descending']::after {
  content: ' ↓' / '';
}
</style>
