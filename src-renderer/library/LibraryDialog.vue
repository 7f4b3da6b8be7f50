<script setup lang="ts">
import { ref } from 'vue';
import ModalDialog from '../controls/ModalDialog.vue';
import TextField from '../controls/TextField.vue';
import { appInfo } from '../state/appInfo.ts';
import type { LibraryPurpose } from '../state/dialog.ts';
import { actOnLibrary, fileNameOf } from './libraryFiles.ts';

const props = defineProps<{ purpose: LibraryPurpose }>();

const WORDS = {
  open: ['Open a library', 'Open'],
  create: ['New library', 'Create'],
  backup: ['Back up this library', 'Back up'],
};
const current = appInfo.value?.library.path ?? '';
const path = ref<string | undefined>(current.slice(0, current.length - fileNameOf(current).length));
const run = (): Promise<void> => actOnLibrary(props.purpose, path.value ?? '');
</script>

<template>
  <ModalDialog :title="WORDS[purpose][0]" :width="520" :action="{ label: WORDS[purpose][1], run }">
    <div class="section">
      <TextField v-model="path" label="Path on the machine where Interpoint runs" required autofocus />
      <p class="muted small">
        The open library is {{ current }}.
        <template v-if="purpose !== 'backup'">Its runs in progress will be interrupted.</template>
      </p>
    </div>
  </ModalDialog>
</template>
