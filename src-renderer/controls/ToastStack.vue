<script setup lang="ts">
import { CircleAlert, X } from '@lucide/vue';
import { dismiss, toasts, type Toast } from '../state/toasts.ts';
import IconButton from './IconButton.vue';

function act({ id, action }: Toast): unknown {
  dismiss(id);
  return action?.run();
}
</script>

<template>
  <div class="stack toasts" aria-live="polite">
    <div
      v-for="toast in toasts"
      :key="toast.id"
      class="row floating"
      :class="toast.tone"
      :role="toast.tone === 'bad' ? 'alert' : 'status'"
    >
      <CircleAlert v-if="toast.tone === 'bad'" color="var(--bad)" />
      <span class="grow">{{ toast.text }}</span>
      <button v-if="toast.action" class="link" @click="act(toast)">{{ toast.action.label }}</button>
      <IconButton :icon="X" label="Dismiss" @click="dismiss(toast.id)" />
    </div>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  z-index: 10;
  bottom: 16px;
  left: 50%;
  max-width: 560px;
  translate: -50%;
}
.floating {
  padding: 5px 5px 5px 12px;
  background: var(--raised);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}
</style>
