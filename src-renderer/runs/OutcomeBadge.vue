<script setup lang="ts">
import { OUTCOMES, type Outcome } from './outcome.ts';

defineProps<{ outcome: Outcome; iconOnly?: boolean }>();
</script>

<template>
  <span class="badge" :class="OUTCOMES[outcome].tone" :title="iconOnly ? OUTCOMES[outcome].label : undefined">
    <component :is="OUTCOMES[outcome].icon" />
    <template v-if="!iconOnly">{{ OUTCOMES[outcome].label }}</template>
  </span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 5px;
  color: var(--tone);
  font-weight: 550;
  vertical-align: top;
}
</style>
