<script setup lang="ts">
import { ref } from "vue";

// Call your API with a relative URL, as in fetch("api/orders"). That works under any context path.
const clicks = ref(0);
</script>

<template>
  <main>
    <h1>It works</h1>
    <p>Save a file in <code>src/main/assets</code>, and this page follows.</p>
    <button @click="clicks++">Clicks: {{ clicks }}</button>
  </main>
</template>
