<script setup lang="ts">
import SelectField from '../controls/SelectField.vue';
import TextField from '../controls/TextField.vue';
import { withFieldNames } from '../text/withFieldNames.ts';
import type { Candidate } from './candidate.ts';
import DataPreview from './DataPreview.vue';

const candidate = defineModel<Candidate>({ required: true });
const emit = defineEmits<{ overridden: [] }>();

/** An empty value hands the choice back to detection. */
function override(key: string, value: string): void {
  const overrides = Object.entries({ ...candidate.value.overrides, [key]: value });
  candidate.value.overrides = Object.fromEntries(overrides.filter(([, chosen]) => chosen));
  emit('overridden');
}
</script>

<template>
  <div v-if="candidate.reading" class="section">
    <template v-if="candidate.reading.preview">
      <TextField v-model="candidate.name" label="Name" maxlength="300" :placeholder="candidate.reading.preview.name" />
      <DataPreview :preview="candidate.reading.preview" />
    </template>
    <p v-else role="alert" class="note bad">{{ withFieldNames(candidate.reading.problem.message) }}</p>
  </div>
  <p v-else class="section muted">Reading…</p>
  <div v-if="candidate.reading?.choices.length" class="section">
    <h3>Read as</h3>
    <div class="columns">
      <template v-for="choice in candidate.reading.choices" :key="choice.key">
        <SelectField
          v-if="choice.options"
          :label="choice.label"
          :choices="choice.options.map(({ value, label }) => [value, label])"
          :model-value="candidate.overrides[choice.key] ?? ''"
          @update:model-value="override(choice.key, $event)"
        />
        <TextField
          v-else
          :label="choice.label"
          :placeholder="choice.value || 'Detect'"
          :model-value="candidate.overrides[choice.key]"
          @update:model-value="override(choice.key, $event ?? '')"
        />
      </template>
    </div>
  </div>
</template>

<style scoped>
.columns {
  --columns: 4;
}
/* Typed overrides have long labels, so they go last and get a row of their own. */
.columns > :deep(label.field) {
  grid-column: 1 / -1;
  order: 1;
}
</style>
