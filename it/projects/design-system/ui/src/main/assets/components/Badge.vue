<script setup lang="ts">
import { ref } from "vue";

const count = ref(0);
</script>

<template>
  <button class="badge" @click="count++">Badge {{ count }}</button>
</template>

<style scoped lang="scss">
@use "../styles/tokens";

.badge {
  color: tokens.$brand;
}
</style>
