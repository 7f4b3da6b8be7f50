<script setup lang="ts" generic="Value">
import { useId } from 'vue';

defineProps<{ label: string; choices: readonly (readonly [value: Value, text: string])[]; hint?: string }>();
/** The first choice is the default: it is shown while the value is none of them. */
const value = defineModel<Value>({ required: true });
const id = useId();
</script>

<template>
  <div class="field" :title="hint">
    <span
      ><label :for="id">{{ label }}</label></span
    >
    <select
      :id="id"
      :value="
        Math.max(
          0,
          choices.findIndex(([choice]) => choice === value),
        )
      "
      @change="value = choices[($event.target as HTMLSelectElement).selectedIndex][0]"
    >
      <option v-for="([, text], index) in choices" :key="index" :value="index">{{ text }}</option>
    </select>
  </div>
</template>
