<script setup lang="ts" generic="Tab extends string">
import { moveFocus } from './rovingFocus.ts';

defineProps<{ tabs: readonly Tab[]; label: string; segmented?: boolean }>();
const chosen = defineModel<Tab>({ required: true });
</script>

<template>
  <div
    role="tablist"
    :aria-label="label"
    :class="segmented ? 'segments' : 'tabs'"
    @keydown="moveFocus($event)?.click()"
  >
    <button
      v-for="tab in tabs"
      :key="tab"
      type="button"
      role="tab"
      :aria-selected="tab === chosen"
      :tabindex="tab === chosen ? 0 : -1"
      @click="chosen = tab"
    >
      {{ tab }}
    </button>
  </div>
</template>

<style scoped>
div {
  display: flex;
  flex: none;
}
button {
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}
button:hover,
button[aria-selected='true'] {
  color: var(--text);
}
.tabs {
  gap: 16px;
  height: 36px;
}
.tabs [aria-selected='true'] {
  box-shadow: 0 -2px var(--accent) inset;
}
.segments {
  height: var(--control);
  padding: 2px;
  border-radius: 7px;
  background: color-mix(in srgb, var(--muted) 13%, transparent);
}
.segments button {
  flex: 1;
  padding: 0 9px;
  border-radius: 5px;
  font-size: 12px;
  text-align: center;
}
.segments [aria-selected='true'] {
  background: var(--segment);
  box-shadow: 0 0 0 1px var(--line);
}
</style>
