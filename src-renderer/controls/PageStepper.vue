<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { watchEffect } from 'vue';
import { whole } from '../text/numbers.ts';
import IconButton from './IconButton.vue';

const props = defineProps<{ total: number; size: number }>();
const offset = defineModel<number>({ required: true });

// Rows may go away under the page being shown.
watchEffect(() => {
  if (offset.value && offset.value >= props.total) offset.value = 0;
});
</script>

<template>
  <div v-if="total > size" class="row flush stepper muted small numeric">
    <IconButton :icon="ChevronLeft" label="Previous page" :disabled="!offset" @click="offset -= size" />
    {{ whole(offset + 1) }}{{ size > 1 ? `–${whole(Math.min(offset + size, total))}` : '' }} of {{ whole(total) }}
    <IconButton :icon="ChevronRight" label="Next page" :disabled="offset + size >= total" @click="offset += size" />
  </div>
</template>

<style scoped>
.stepper {
  flex: none;
  justify-content: center;
}
</style>
