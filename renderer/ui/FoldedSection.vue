<script setup lang="ts">
defineProps<{ title: string; open?: boolean }>();
</script>

<template>
  <details :open="open">
    <summary>{{ title }}</summary>
    <div class="section"><slot /></div>
  </details>
</template>

<style scoped>
details {
  flex: none;
  border-bottom: 1px solid var(--line);
}
summary {
  padding: 11px 12px;
  cursor: pointer;
}
summary:hover {
  color: var(--text);
}
.section {
  padding-top: 0;
  border: 0;
}
</style>
