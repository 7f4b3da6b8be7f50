<script setup lang="ts">
defineOptions({ inheritAttrs: false });
defineProps<{ label: string; hint?: string }>();
/** Undefined while the field is empty. */
const text = defineModel<string | undefined>({ required: true });
</script>

<template>
  <label class="field" :title="hint">
    <span>{{ label }}</span>
    <input
      spellcheck="false"
      v-bind="$attrs"
      :value="text"
      @input="text = ($event.target as HTMLInputElement).value || undefined"
    />
  </label>
</template>
