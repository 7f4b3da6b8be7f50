<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string; text: string }>();
</script>

<template>
  <div class="stack grow empty">
    <component :is="icon" class="muted" :stroke-width="1.25" />
    <h2>{{ title }}</h2>
    <p class="muted">{{ text }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  justify-content: center;
  gap: 6px;
  padding: 24px;
  text-align: center;
}
.empty > svg.lucide {
  width: 32px;
  height: 32px;
  margin-bottom: 4px;
}
p {
  max-width: 400px;
  text-wrap: balance;
  overflow-wrap: anywhere;
}
.row {
  margin-top: 8px;
}
</style>
