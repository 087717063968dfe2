<script setup lang="ts">
import type { Order } from "@api/types";

defineProps<{ order: Order }>();
</script>

<template>
  <h1>{{ order.customer }}</h1>
</template>
