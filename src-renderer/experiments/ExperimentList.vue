<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { moveFocus } from '../controls/rovingFocus.ts';
import { runCommand } from '../state/commands.ts';
import { go, place } from '../state/place.ts';
import { useQuery } from '../state/useQuery.ts';
import { describeProgress } from './describeProgress.ts';

const { data: experiments } = useQuery('experiments.list', () => ({}), ['experiments']);
</script>

<template>
  <section class="stack flush grow" aria-label="Experiments">
    <div class="row head">
      <h3 class="grow">Experiments</h3>
      <button class="button plain" aria-label="New experiment" @click="runCommand('new-experiment')">
        <Plus />New
      </button>
    </div>
    <div class="scroll list" @keydown="moveFocus($event)?.click()">
      <button
        v-for="experiment in experiments"
        :key="experiment.id"
        class="item stack"
        :aria-current="experiment.id === place.experiment"
        @click="go({ experiment: experiment.id })"
      >
        <span class="clip name">{{ experiment.name }}</span>
        <span class="clip muted small numeric">{{ describeProgress(experiment) }}</span>
        <progress v-if="experiment.state !== 'finished'" :value="experiment.done" :max="experiment.total" />
      </button>
    </div>
  </section>
</template>

<style scoped>
.head {
  padding: 6px 8px 6px 16px;
}
.list {
  padding: 0 8px;
}
.item {
  gap: 1px;
}
.item > span {
  max-width: 100%;
}
.name {
  font-weight: 500;
}
progress {
  margin: 3px 0;
}
</style>
