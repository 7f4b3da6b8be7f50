<script setup lang="ts">
import { computed } from 'vue';
import type { ShapeInfo, ShapeRequest } from '../../src-main/geometry/shapes/catalogue.ts';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import TextField from '../controls/TextField.vue';
import { DIMENSIONS } from '../options/draft.ts';

const props = defineProps<{ shapes: ShapeInfo[] }>();
const request = defineModel<ShapeRequest>({ required: true });

const family = computed(() => props.shapes.find(({ name }) => name === request.value.shape) ?? props.shapes[0]);
</script>

<template>
  <div class="columns">
    <SelectField
      label="Shape"
      :choices="shapes.map(({ name, title }) => [name, title])"
      :model-value="request.shape"
      @update:model-value="request = { shape: $event }"
    />
    <div class="columns sizes">
      <SelectField
        v-if="family.sizes"
        label="Atoms"
        :choices="family.sizes.map((size) => [size, String(size)])"
        :model-value="request.atoms ?? family.defaultAtoms"
        @update:model-value="request.atoms = $event"
      />
      <NumberField v-else v-model="request.atoms" label="Atoms" :placeholder="family.defaultAtoms" min="2" step="1" />
      <NumberField v-model="request.bond" label="Bond (Å)" :placeholder="family.bond" min="0" />
      <TextField v-if="family.sizes" v-model="request.element" label="Element" :placeholder="family.element" />
      <SelectField v-else v-model="request.dimension" label="Atoms lie in" :choices="DIMENSIONS" />
    </div>
  </div>
</template>

<style scoped>
.sizes {
  --columns: 3;
}
</style>
