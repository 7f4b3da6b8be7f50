<script setup lang="ts">
import { FlaskConical } from '@lucide/vue';
import { watch } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import { runCommand } from '../state/commands.ts';
import { go, place } from '../state/place.ts';
import { useQuery } from '../state/useQuery.ts';
import ExperimentView from './ExperimentView.vue';

const { data: all } = useQuery('experiments.list', () => (place.value.experiment ? undefined : {}), ['experiments']);
watch(all, (listed) => listed?.length && go({ experiment: listed[0].id }, 'replace'));

const { data: experiment, error } = useQuery(
  'experiments.get',
  () => (place.value.experiment ? { id: place.value.experiment } : undefined),
  ['experiments'],
);
</script>

<template>
  <ExperimentView v-if="experiment" :key="experiment.id" :experiment="experiment" />
  <EmptyState v-else-if="error" :icon="FlaskConical" title="This experiment cannot be shown" :text="error" />
  <EmptyState
    v-else-if="all?.length === 0"
    :icon="FlaskConical"
    title="No experiments yet"
    text="At what noise or completeness does a structure stop being recoverable, and by which method? An experiment runs the whole grid and plots the answer."
  >
    <button class="button primary" @click="runCommand('new-experiment')">Define an experiment</button>
  </EmptyState>
</template>
