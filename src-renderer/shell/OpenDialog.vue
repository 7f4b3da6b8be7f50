<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import LibraryDialog from '../library/LibraryDialog.vue';
import { dialog } from '../state/dialog.ts';
import ShortcutsDialog from './ShortcutsDialog.vue';

const ImportDialog = defineAsyncComponent(() => import('../importing/ImportDialog.vue'));
const PasteDialog = defineAsyncComponent(() => import('../importing/PasteDialog.vue'));
const GenerateDialog = defineAsyncComponent(() => import('../importing/GenerateDialog.vue'));
const ExperimentDialog = defineAsyncComponent(() => import('../experiments/ExperimentDialog.vue'));

function close(): void {
  dialog.value = undefined;
}
</script>

<template>
  <ImportDialog v-if="dialog?.kind === 'import'" :files="dialog.files" @close="close" />
  <PasteDialog v-else-if="dialog?.kind === 'paste'" :pasted="dialog.text" @close="close" />
  <GenerateDialog v-else-if="dialog?.kind === 'generate'" @close="close" />
  <LibraryDialog v-else-if="dialog?.kind === 'library'" :purpose="dialog.purpose" @close="close" />
  <ExperimentDialog v-else-if="dialog?.kind === 'experiment'" :like="dialog.like" @close="close" />
  <ShortcutsDialog v-else-if="dialog?.kind === 'shortcuts'" @close="close" />
</template>
