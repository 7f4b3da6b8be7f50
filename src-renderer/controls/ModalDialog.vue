<script setup lang="ts">
import { X } from '@lucide/vue';
import { onMounted, ref, useTemplateRef } from 'vue';
import { messageOf } from '../state/toasts.ts';
import IconButton from './IconButton.vue';

const props = defineProps<{
  title: string;
  width: number;
  /** The main button. The dialog closes when it succeeds and shows the error when it fails. */
  action?: { label: string; run: () => Promise<unknown>; disabled?: boolean };
}>();
defineEmits<{ close: [] }>();

const dialog = useTemplateRef('dialog');
const failure = ref('');
const working = ref(false);

onMounted(() => dialog.value?.showModal());

async function submit(): Promise<void> {
  working.value = true;
  try {
    await props.action?.run();
    dialog.value?.close();
  } catch (error) {
    failure.value = messageOf(error);
  } finally {
    working.value = false;
  }
}
</script>

<template>
  <dialog ref="dialog" :aria-label="title" :style="{ width: `${width}px` }" @close="$emit('close')">
    <form class="stack flush" @submit.prevent="submit" @input="failure = ''">
      <header class="row titlebar">
        <h2 class="grow">{{ title }}</h2>
        <IconButton :icon="X" label="Close" @click="dialog?.close()" />
      </header>
      <div class="stack flush scroll"><slot /></div>
      <p v-if="failure" role="alert" class="note bad">{{ failure }}</p>
      <footer v-if="action" class="row">
        <span class="grow muted small"><slot name="summary" /></span>
        <button type="button" class="button" @click="dialog?.close()">Cancel</button>
        <button class="button primary" :disabled="action.disabled || working">{{ action.label }}</button>
      </footer>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  padding: 0;
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog::backdrop {
  background: var(--backdrop);
}
form {
  max-height: calc(100vh - 60px);
}
.note {
  margin: 0 14px 12px;
}
footer {
  padding: 12px 14px;
  border-top: 1px solid var(--line);
}
</style>
