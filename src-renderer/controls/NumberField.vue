<script setup lang="ts">
import { ref, watch } from 'vue';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; hint?: string }>();
/** Undefined while the field is empty. */
const value = defineModel<number | undefined>({ required: true });

// The text is kept apart from the number so that typing "0.0" on the way to "0.01" is left alone.
const text = ref(String(value.value ?? ''));
const parse = (typed: string): number | undefined => (typed === '' ? undefined : Number(typed));
watch(value, (number) => {
  if (number !== parse(text.value)) text.value = String(number ?? '');
});

function onInput({ target }: Event): void {
  text.value = (target as HTMLInputElement).value;
  value.value = parse(text.value);
}
</script>

<template>
  <label class="field" :title="hint">
    <span>{{ label }}</span>
    <input type="number" step="any" v-bind="$attrs" :value="text" @input="onInput" />
  </label>
</template>
