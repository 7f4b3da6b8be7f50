<script setup lang="ts">
import { computed, ref } from 'vue';
import { useQuery } from '../state/useQuery.ts';
import type { GridForm } from './gridForm.ts';

type Entry = GridForm['instances'][number];

const chosen = defineModel<Entry[]>({ required: true });

const search = ref('');
const { data: found } = useQuery('instances.list', () => ({ search: search.value, limit: 50 }));
const { data: shapes } = useQuery('generate.shapes', () => ({}));

const keyOf = ({ instance }: Entry): string => JSON.stringify(instance);
const isChosen = (entry: Entry): boolean => chosen.value.some((other) => keyOf(other) === keyOf(entry));

const groups = computed((): [string, Entry[]][] => {
  const words = search.value.toLowerCase();
  const inLibrary = found.value?.rows.map(({ id, name }) => ({ instance: id, label: name })) ?? [];
  const generated = (shapes.value ?? [])
    .map(({ name, title, defaultAtoms }) => ({ instance: { shape: name }, label: `${title}, ${defaultAtoms} atoms` }))
    .filter(({ label }) => label.toLowerCase().includes(words));
  const listed = new Set([...inLibrary, ...generated].map(keyOf));
  return [
    ['Chosen', chosen.value.filter((entry) => !listed.has(keyOf(entry)))],
    ['In the library', inLibrary],
    ['Shapes', generated],
  ];
});

function toggle(entry: Entry): void {
  chosen.value = isChosen(entry)
    ? chosen.value.filter((other) => keyOf(other) !== keyOf(entry))
    : [...chosen.value, entry];
}
</script>

<template>
  <input v-model="search" type="search" aria-label="Search instances" placeholder="Search" @keydown.enter.prevent />
  <div class="floating scroll small choices">
    <template v-for="[title, entries] in groups" :key="title">
      <p v-if="entries.length" class="muted">{{ title }}</p>
      <label v-for="entry in entries" :key="keyOf(entry)" class="item row" :title="entry.label">
        <input type="checkbox" :checked="isChosen(entry)" @change="toggle(entry)" />
        <span class="clip">{{ entry.label }}</span>
      </label>
    </template>
  </div>
</template>

<style scoped>
.choices {
  flex: 1 1 0;
  min-height: 150px;
  padding: 2px;
}
p,
.item {
  padding: 2px 6px;
}
</style>
