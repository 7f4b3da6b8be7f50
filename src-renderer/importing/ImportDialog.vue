<script setup lang="ts">
import { CircleAlert, CircleCheck, CircleDashed } from '@lucide/vue';
import { computed, ref, shallowReactive, watch } from 'vue';
import type { SourceFile } from '../../src-main/workbench/api.ts';
import ModalDialog from '../controls/ModalDialog.vue';
import { showInstance } from '../state/place.ts';
import { counted } from '../text/numbers.ts';
import { add, candidateOf, read, type Candidate } from './candidate.ts';
import CandidatePane from './CandidatePane.vue';

const props = defineProps<{ files: SourceFile[] }>();

const candidates = shallowReactive<Candidate[]>([]);
const shown = ref(0);
const readable = computed(() => candidates.filter(({ reading }) => reading?.preview));
const refused = computed(() => candidates.filter(({ reading }) => reading?.problem).length);

watch(
  () => props.files,
  async (files) => {
    candidates.push(...files.slice(candidates.length).map(candidateOf));
    // A newcomer may be the list that a refused parameter file lacked.
    for (const candidate of candidates) if (!candidate.reading?.preview) await read(candidate, files);
  },
  { immediate: true },
);

async function run(): Promise<void> {
  let last = 0;
  for (const candidate of readable.value) last = (await add(candidate, props.files)).id;
  showInstance(last);
}

const action = computed(() => ({
  label: candidates.length > 1 ? `Import ${counted(readable.value.length, 'file')}` : 'Import',
  disabled: !readable.value.length || candidates.some(({ reading }) => !reading),
  run,
}));
</script>

<template>
  <ModalDialog title="Import" :width="candidates.length > 1 ? 920 : 700" :action="action">
    <div class="panes" :class="{ several: candidates.length > 1 }">
      <ul v-if="candidates.length > 1" class="scroll" aria-label="Files">
        <li v-for="({ file, reading }, index) in candidates" :key="index">
          <button
            type="button"
            class="item row"
            :aria-current="index === shown"
            :title="file.name"
            @click="shown = index"
          >
            <CircleDashed v-if="!reading" class="muted" />
            <CircleCheck v-else-if="reading.preview" color="var(--good)" />
            <CircleAlert v-else color="var(--bad)" aria-label="Cannot be read" />
            <span class="clip">{{ file.name }}</span>
          </button>
        </li>
      </ul>
      <div class="grow scroll">
        <CandidatePane :key="shown" :model-value="candidates[shown]" @overridden="read(candidates[shown], files)" />
      </div>
    </div>
    <template #summary>
      <template v-if="candidates.length === 1">{{ files[0].name }}</template>
      <template v-else-if="refused">{{ counted(refused, 'file') }} cannot be read and will be left out.</template>
    </template>
  </ModalDialog>
</template>

<style scoped>
.panes {
  display: flex;
  min-height: 0;
}
.several {
  height: 580px;
}
ul {
  flex: none;
  width: 220px;
  padding: 8px;
  border-right: 1px solid var(--line);
  background: var(--canvas);
}
</style>
