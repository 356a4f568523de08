<script setup lang="ts">
defineProps<{ recording: object }>();
</script>

<template>
  <div />
</template>
