<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { Params, SourceFile } from '../../src-main/workbench/api.ts';
import ModalDialog from '../controls/ModalDialog.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import TextField from '../controls/TextField.vue';
import { showInstance } from '../state/place.ts';
import { useQuery } from '../state/useQuery.ts';
import { call } from '../transport/call.ts';
import { chooseFiles } from '../transport/files.ts';
import DataPreview from './DataPreview.vue';

const { data: shapes } = useQuery('generate.shapes', () => ({}));
const listed = ref<string>();
const shape = ref<string>();
const file = shallowRef<SourceFile>();
const name = ref<string>();
const recipe = reactive<Omit<Params<'generate.add'>, 'from'>>({ keepOrder: false });

watch(shapes, (known) => (listed.value = known?.[0].shape));
watch(listed, (chosen) => (shape.value = chosen));

const request = computed(() => ({ ...recipe, from: file.value ? { file: file.value } : { shape: shape.value ?? '' } }));
const { data: preview, error } = useQuery('generate.preview', () =>
  file.value || shape.value ? request.value : undefined,
);

async function chooseStructure(): Promise<void> {
  file.value = (await chooseFiles('structure'))[0] ?? file.value;
}

async function run(): Promise<void> {
  showInstance((await call('generate.add', { ...request.value, name: name.value })).id);
}
</script>

<template>
  <ModalDialog title="Generate an instance" :width="640" :action="{ label: 'Generate', run, disabled: !preview }">
    <div class="section">
      <div v-if="file" class="row">
        <span class="grow clip">From {{ file.name }}</span>
        <button type="button" class="button" @click="file = undefined">Use a shape</button>
      </div>
      <div v-else class="row source">
        <SelectField
          v-model="listed"
          class="grow"
          label="Shape"
          :choices="shapes?.map((known) => [known.shape, known.description]) ?? []"
        />
        <TextField v-model="shape" label="Written as" hint="Edit the numbers for another size" />
        <button type="button" class="button" @click="chooseStructure">From an XYZ file…</button>
      </div>
      <div class="columns recipe">
        <NumberField
          v-model="recipe.density"
          label="Density"
          placeholder="1"
          min="0"
          max="1"
          hint="The chance that a distance is kept"
        />
        <NumberField v-model="recipe.noise" label="Noise σ (Å)" placeholder="0" min="0" />
        <NumberField
          v-model="recipe.surplus"
          label="Surplus"
          placeholder="0"
          min="0"
          hint="Extra values, as a share of the list"
        />
        <NumberField v-model="recipe.seed" label="Seed" placeholder="1" min="0" step="1" />
      </div>
      <label class="row small"
        ><input v-model="recipe.keepOrder" type="checkbox" />Keep the list in pair order, unshuffled</label
      >
    </div>
    <div class="section outcome">
      <p v-if="error" role="alert" class="note bad">{{ error }}</p>
      <template v-else-if="preview">
        <TextField v-model="name" label="Name" maxlength="300" :placeholder="preview.name" />
        <DataPreview :preview="preview" />
      </template>
    </div>
    <template #summary>The true structure is kept to compare with. No solver sees it.</template>
  </ModalDialog>
</template>

<style scoped>
.source {
  align-items: end;
}
.recipe {
  --columns: 4;
}
.outcome {
  min-height: 360px;
}
</style>
